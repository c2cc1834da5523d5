#include "signal/zero-crossings.h"

GArray *
mg_zero_crossings_find (const MgSound *sound, MgSpan span, GError **error)
{
  gint64 first = mg_sound_index (sound, span.start);
  gint64 length = mg_sound_index (sound, span.end) - first;
  g_autofree float *samples = g_new0 (float, length + 1);
  GArray *crossings = NULL;

  if (!mg_sound_read (sound, first, length, samples, error))
    return NULL;
  crossings = g_array_new (FALSE, FALSE, sizeof (double));
  for (gint64 i = 0; i + 1 < length; i++)
    if ((samples[i] < 0) != (samples[i + 1] < 0))
      {
        double time =
            ((double) (first + i) + samples[i] / (samples[i] - samples[i + 1])) / sound->rate;

        g_array_append_val (crossings, time);
      }
  return crossings;
}

double
mg_zero_crossings_snap (const GArray *crossings, double time, double reach)
{
  guint next = mg_search_times (crossings->data, crossings->len, sizeof (double), time);
  double nearest = time;

  for (guint i = MAX (next, 1) - 1; i <= next && i < crossings->len; i++)
    if (fabs (g_array_index (crossings, double, i) - time) <= reach)
      {
        nearest = g_array_index (crossings, double, i);
        reach = fabs (nearest - time);
      }
  return nearest;
}
