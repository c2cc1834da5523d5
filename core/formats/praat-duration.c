#include "formats/praat-duration.h"

#include "formats/praat-reader.h"
#include "formats/praat-writer.h"

static void
read_points (MgPraatReader *reader, GArray *points)
{
  guint count = 0;

  mg_praat_span (reader);
  count = mg_praat_count (reader, 4);
  reader->place = g_strdup_printf (_ ("before the last of its %u points"), count);
  while (points->len < count && reader->error == NULL)
    {
      MgRhythmPoint point = { .time = mg_praat_time (reader) };

      point.factor = mg_praat_real (reader);
      if (!(point.factor >= MG_LEAST_STRETCH && point.factor <= MG_MOST_STRETCH))
        mg_praat_reject (reader, MG_ERROR_LIMIT, _ ("a factor of duration must be from %g to %g."),
                         MG_LEAST_STRETCH, MG_MOST_STRETCH);
      g_array_append_val (points, point);
    }
  if (!mg_praat_at_end (reader))
    mg_praat_reject (
        reader, MG_ERROR_INVALID,
        _ ("the file says that it has %u points, but it has more. Correct the count, so that nothing is lost."),
        count);
}

gboolean
mg_durationtier_read (const char *path, MgRhythm **rhythm, GError **error)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (MgRhythmPoint));
  g_auto (MgPraatReader) reader = { 0 };

  if (!mg_praat_open (&reader, path, "DurationTier", NULL, error))
    return FALSE;
  if (reader.class_name == NULL)
    return mg_fail (error, MG_ERROR_INVALID, path, 0,
                    _ ("this is not a DurationTier: Praat’s header is missing."));
  read_points (&reader, points);
  if (!mg_praat_finish (&reader, error))
    return FALSE;
  *rhythm = mg_rhythm_new (points);
  return TRUE;
}

char *
mg_durationtier_format (const MgRhythm *rhythm, double duration)
{
  GString *text = mg_praat_begin ("DurationTier", (MgSpan){ 0, duration });

  mg_praat_put_line (text, 0, "points: size = %u ", mg_rhythm_count (rhythm));
  for (guint i = 0; i < mg_rhythm_count (rhythm); i++)
    {
      mg_praat_put_line (text, 0, "points [%u]:", i + 1);
      mg_praat_put_number (text, 1, "number", mg_rhythm_point (rhythm, i).time);
      mg_praat_put_number (text, 1, "value", mg_rhythm_point (rhythm, i).factor);
    }
  return g_string_free (text, FALSE);
}
