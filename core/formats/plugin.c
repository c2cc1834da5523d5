#include "formats/plugin.h"

#include "base/input.h"
#include "base/limits.h"
#include "base/number.h"
#include "config.h"
#include "formats/table.h"

#include <string.h>

/* By which a target is put after another that a file gives the same time. */
#define NUDGE 0.0001

MgTrack *
mg_hz_read (const char *path, double step, GError **error)
{
  g_autofree char *text = mg_input_read_text (path, error);
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (float));
  MgTable table = mg_table_begin (text, path, 1);
  MgTrack *track = NULL;

  if (text == NULL)
    return NULL;
  while (values->len * step <= MG_MAX_SECONDS && mg_table_next (&table))
    {
      float hz = mg_table_is_undefined (&table, 0)
                     ? 0
                     : (float) mg_table_number (&table, 0, 0, MG_MAX_HZ,
                                                _("an F0 in hertz, or 0 for none"));

      g_array_append_val (values, hz);
    }
  if (!mg_table_end (&table, error))
    return NULL;

  if (values->len == 0)
    mg_set_file_error (error, MG_ERROR_INVALID, path, 0,
                       _("there is no F0 in it. It should have one value a line."));
  else if (values->len * step > MG_MAX_SECONDS)
    mg_set_file_error (error, MG_ERROR_LIMIT, path, 0,
                       _("it lasts over %d hours, which is the limit. Cut it into parts."),
                          MG_MAX_HOURS);
  else
    {
      track = mg_track_new (0, step, (int) values->len);
      memcpy (track->hz, values->data, sizeof (float) * values->len);
    }
  return track;
}

static void
put_in_order (MgTargets *targets)
{
  mg_targets_sort (targets);
  for (guint i = 1; i < targets->len; i++)
    if (targets->at[i].time <= targets->at[i - 1].time)
      targets->at[i].time = targets->at[i - 1].time + NUDGE;
}

MgTargets *
mg_momel_read (const char *path, GError **error)
{
  g_autofree char *text = mg_input_read_text (path, error);
  g_autoptr (MgTargets) targets = mg_targets_new ();
  MgTable table = mg_table_begin (text, path, 2);

  if (text == NULL)
    return NULL;
  while (mg_table_next (&table))
    {
      MgTarget target = { 0 };

      target.time = mg_table_number (&table, 0, -1000 * MG_MAX_SECONDS, 1000 * MG_MAX_SECONDS,
                                     _("a time in milliseconds")) / 1000;
      target.hz =
          mg_table_number (&table, 1, MG_MIN_HZ, MG_MAX_HZ, _("a positive pitch in hertz"));
      mg_targets_append (targets, target);
    }
  if (!mg_table_end (&table, error))
    return NULL;
  if (targets->len == 0 && table.n_headings > 0)
    {
      mg_set_file_error (
          error, MG_ERROR_INVALID, path, 0,
          _("there are no targets in it. Each line should have milliseconds and hertz."));
      return NULL;
    }
  put_in_order (targets);
  return g_steal_pointer (&targets);
}

char *
mg_momel_format (const MgTargets *targets)
{
  GString *text = g_string_new (NULL);

  for (const MgTarget *target = targets->at; target < targets->at + targets->len; target++)
    g_string_append_printf (text, "%s %s\n", mg_number_fixed (1000 * target->time, 2).text,
                            mg_number_fixed (target->hz, 2).text);
  return g_string_free (text, FALSE);
}

char *
mg_intsint_format (const MgTargets *targets, MgRegister voice, const char *source)
{
  g_autofree char *name = g_strdelimit (g_filename_display_basename (source), "\r\n", ' ');
  GString *text = g_string_new ("; INTSINT coding by Melograph " MG_VERSION "\n");

  g_string_append_printf (text, "; from %s\n;    %u values  mean = %s\n", name, targets->len,
                          mg_number_fixed (mg_targets_mean (&targets, 1), 0).text);
  g_string_append_printf (text, "<parameter range=%s>\n<parameter key=%s>\n",
                          mg_number_exact (voice.range).text, mg_number_exact (voice.key).text);
  for (const MgTarget *target = targets->at; target < targets->at + targets->len; target++)
    g_string_append_printf (text, "%s %s %s %s\n", mg_number_fixed (target->time, 3).text,
                            mg_tone_letter (target->tone), mg_number_fixed (target->hz, 0).text,
                            mg_number_fixed (target->estimate, 0).text);
  return g_string_free (text, FALSE);
}
