#include "formats/praat-pitch.h"

#include "base/limits.h"
#include "formats/pitch-table.h"
#include "formats/praat-reader.h"
#include "formats/praat-writer.h"
#include "formats/table.h"

#include <string.h>

/* A PitchTier with this many points, mostly this close, is a track: no targets are so dense. */
#define TRACK_POINTS 8
#define TRACK_STEP 0.0205

/* As in Praat, a frequency at or above the ceiling means unvoiced. */
static float
read_frame (MgPraatReader *reader, double ceiling)
{
  double hz = 0;
  guint n_candidates = 0;

  mg_praat_real (reader); /* intensity */
  n_candidates = mg_praat_count (reader, 4);
  for (guint i = 0; i < n_candidates && reader->error == NULL; i++)
    {
      double frequency = mg_praat_real (reader);

      if (i == 0)
        hz = frequency;
      mg_praat_real (reader); /* strength */
    }
  return hz >= MG_MIN_HZ && hz < ceiling && hz <= MG_MAX_HZ ? (float) hz : 0;
}

static MgTrack *
read_listing (const char *text, const char *path, double *duration, GError **error)
{
  MgTrack *track = mg_pitch_table_parse (text, path, error);

  if (track != NULL && duration != NULL)
    *duration = mg_track_time (track, track->length);
  return track;
}

MgTrack *
mg_pitch_read (const char *path, double *duration, GError **error)
{
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (float));
  g_auto (MgPraatReader) reader = { 0 };

  if (!mg_praat_open (&reader, path, "Pitch", NULL, error))
    return NULL;
  if (reader.class_name == NULL && mg_pitch_table_has_rows (reader.text))
    return read_listing (reader.text, path, duration, error);
  if (reader.class_name == NULL)
    mg_praat_reject (&reader, MG_ERROR_INVALID,
                     _ ("this is not a Pitch file: Praat’s header is missing."));
  if (reader.text == NULL && reader.version < 1)
    mg_praat_reject (
        &reader, MG_ERROR_INVALID,
        _ ("this binary form is from a very old Praat. Open it in Praat, and save it again."));

  MgSpan domain = mg_praat_span (&reader);
  guint n_frames = mg_praat_count (&reader, 4);
  double step = mg_praat_real (&reader);
  double start = mg_praat_time (&reader);
  double ceiling = mg_praat_real (&reader);

  mg_praat_count (&reader, 2); /* the most candidates in a frame */
  if (!(step >= MG_MIN_STEP && step <= MG_MAX_STEP && start + n_frames * step <= MG_MAX_SECONDS))
    mg_praat_reject (&reader, MG_ERROR_LIMIT,
                     _ ("frames must be %g to %g s apart, and last at most %d hours."), MG_MIN_STEP,
                     MG_MAX_STEP, MG_MAX_HOURS);
  reader.place = g_strdup_printf (_ ("before the last of its %u frames"), n_frames);
  while (values->len < n_frames && reader.error == NULL)
    {
      float hz = read_frame (&reader, ceiling);

      g_array_append_val (values, hz);
    }
  if (duration != NULL)
    *duration = domain.end;
  if (!mg_praat_finish (&reader, error))
    return NULL;
  return mg_track_new_from (start, step, values);
}

char *
mg_pitch_format (const MgTrack *track, double duration, double ceiling)
{
  GString *text = mg_praat_begin ("Pitch 1", (MgSpan){ MIN (0, track->start), duration });

  for (int i = 0; i < track->length; i++)
    ceiling = MAX (ceiling, floor (track->hz[i] + 1.0));
  mg_praat_put_number (text, 0, "nx", track->length);
  mg_praat_put_number (text, 0, "dx", track->step);
  mg_praat_put_number (text, 0, "x1", track->start);
  mg_praat_put_number (text, 0, "ceiling", ceiling);
  mg_praat_put_line (text, 0, "maxnCandidates = 2 \nframes []: ");

  /* A voiced frame also offers "unvoiced", so that it can be unvoiced in Praat's editor. */
  for (int i = 0; i < track->length; i++)
    {
      int n_candidates = track->hz[i] > 0 ? 2 : 1;

      mg_praat_put_line (text, 1, "frames [%d]:", i + 1);
      mg_praat_put_line (text, 2,
                         "intensity = %d \n        nCandidates = %d \n        candidates []: ",
                         n_candidates - 1, n_candidates);
      for (int k = 1; k <= n_candidates; k++)
        {
          mg_praat_put_line (text, 3, "candidates [%d]:", k);
          mg_praat_put_number (text, 4, "frequency", k < n_candidates ? track->hz[i] : 0);
          mg_praat_put_number (text, 4, "strength", k < n_candidates ? 0.9 : 0);
        }
    }
  return g_string_free (text, FALSE);
}

/* Points as they stand in the file. One without a pitch is an unvoiced frame in a track, and a
 * fault among targets, which cannot be told until all are read. */
typedef struct
{
  MgTargets *list;
  gboolean has_gap;
  guint gap_line;
} Points;

static void
add_point (Points *points, double time, double hz, guint line)
{
  gboolean valid = hz >= MG_MIN_HZ && hz <= MG_MAX_HZ;

  if (!valid && !points->has_gap)
    {
      points->has_gap = TRUE;
      points->gap_line = line;
    }
  mg_targets_append (points->list, (MgTarget){ .time = time, .hz = valid ? hz : 0 });
}

static gboolean
read_points (MgPraatReader *reader, Points *points, GError **error)
{
  guint count = 0;

  mg_praat_span (reader);
  count = mg_praat_count (reader, 4);
  reader->place = g_strdup_printf (_ ("before the last of its %u points"), count);
  for (guint i = 0; i < count && reader->error == NULL; i++)
    {
      double time = mg_praat_time (reader);
      double hz = mg_praat_real (reader);

      add_point (points, time, hz, reader->line);
    }
  if (!mg_praat_at_end (reader))
    mg_praat_reject (
        reader, MG_ERROR_INVALID,
        _ ("the file says that it has %u points, but it has more. Correct the count, so that nothing is lost."),
        count);
  return mg_praat_finish (reader, error);
}

/* Praat's "headerless spreadsheet file". */
static gboolean
read_rows (char *text, const char *path, Points *points, GError **error)
{
  MgTable table = mg_table_begin (text, path, 2);

  while (mg_table_next (&table))
    {
      double time = mg_table_time (&table, 1);
      double hz = 0;

      if (!mg_table_is_undefined (&table, 1 - table.time_column))
        hz = mg_table_number (&table, 1 - table.time_column, 0, MG_MAX_HZ,
                              _ ("a positive pitch in hertz"));
      add_point (points, time, hz, table.line);
    }
  return mg_table_end (&table, error)
         && (points->list->len > 0
             || mg_fail (
                 error, MG_ERROR_INVALID, path, 0,
                 _ ("this is not a PitchTier: it has neither Praat’s header nor rows of numbers.")));
}

/* The mean of the gaps that are near the median one; 0 if the points are too few or far apart. */
static double
find_step (const MgTargets *points)
{
  g_autoptr (GArray) gaps = g_array_new (FALSE, FALSE, sizeof (float));
  double median = 0;
  double sum = 0;
  int count = 0;

  for (guint i = 1; i < points->len; i++)
    {
      float gap = (float) (points->at[i].time - points->at[i - 1].time);

      g_array_append_val (gaps, gap);
    }
  mg_sort_floats (gaps);
  median = mg_quantile (gaps, 0.5);
  if (points->len < TRACK_POINTS || median > TRACK_STEP)
    return 0;
  for (guint i = 1; i < points->len; i++)
    if (fabs (points->at[i].time - points->at[i - 1].time - median) < median / 4)
      {
        sum += points->at[i].time - points->at[i - 1].time;
        count++;
      }
  if (4 * count >= 3 * (int) gaps->len && sum / count >= MG_MIN_STEP)
    return sum / count;
  return MG_FRAME_STEP;
}

static MgTrack *
to_track (const MgTargets *points, double step)
{
  double start = points->at[0].time - step * MAX (0, floor (points->at[0].time / step + 1e-6));
  MgTrack *track = mg_track_new (
      start, step, (int) lround ((points->at[points->len - 1].time - start) / step) + 1);

  for (guint i = 0; i < points->len; i++)
    track->hz[lround ((points->at[i].time - start) / step)] = (float) points->at[i].hz;
  return track;
}

gboolean
mg_pitchtier_read (const char *path, MgTargets **targets, MgTrack **track, GError **error)
{
  g_autoptr (MgTargets) list = mg_targets_new ();
  g_auto (MgPraatReader) reader = { 0 };
  Points points = { list, FALSE, 0 };
  double step = 0;

  if (!mg_praat_open (&reader, path, "PitchTier", NULL, error))
    return FALSE;
  if (reader.class_name != NULL && !read_points (&reader, &points, error))
    return FALSE;
  if (reader.class_name == NULL && !read_rows (reader.text, path, &points, error))
    return FALSE;
  mg_targets_put_in_order (list);
  step = find_step (list);
  if (step > 0)
    *track = to_track (list, step);
  else if (points.has_gap)
    return mg_fail (
        error, MG_ERROR_INVALID, path, points.gap_line,
        _ ("a target’s pitch must be a positive number of hertz. Correct or remove it."));
  else
    *targets = g_steal_pointer (&list);
  return TRUE;
}

char *
mg_pitchtier_format (const MgTargets *targets, double duration)
{
  GString *text = mg_praat_begin ("PitchTier", mg_targets_widen (targets, (MgSpan){ 0, duration }));

  mg_praat_put_line (text, 0, "points: size = %u ", targets->len);
  for (guint i = 0; i < targets->len; i++)
    {
      mg_praat_put_line (text, 0, "points [%u]:", i + 1);
      mg_praat_put_number (text, 1, "number", targets->at[i].time);
      mg_praat_put_number (text, 1, "value", targets->at[i].hz);
    }
  return g_string_free (text, FALSE);
}
