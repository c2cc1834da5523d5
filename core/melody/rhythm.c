#include "melody/rhythm.h"

#include <string.h>

/* A step takes two points, this many seconds before and after it, since Praat keeps only one point
 * at a time. */
#define HALF_STEP 0.00005

static guint
search (const MgRhythm *rhythm, double time)
{
  return mg_search_times (rhythm->points->data, rhythm->points->len, sizeof (MgRhythmPoint), time);
}

MgRhythm *
mg_rhythm_new (const GArray *points)
{
  gboolean changes = FALSE;
  MgRhythm *rhythm = NULL;

  for (guint i = 0; i < points->len; i++)
    changes |= g_array_index (points, MgRhythmPoint, i).factor != 1;
  if (!changes)
    return NULL;

  rhythm = g_atomic_rc_box_new (MgRhythm);
  *rhythm = (MgRhythm){ g_array_copy ((GArray *) points), g_new0 (double, points->len) };
  g_array_sort (rhythm->points, mg_compare_keys);
  for (guint i = 1; i < points->len; i++)
    {
      MgRhythmPoint a = mg_rhythm_point (rhythm, i - 1);
      MgRhythmPoint b = mg_rhythm_point (rhythm, i);

      rhythm->reached[i] = rhythm->reached[i - 1] + (b.time - a.time) * (a.factor + b.factor) / 2;
    }
  return rhythm;
}

MgRhythm *
mg_rhythm_ref (const MgRhythm *rhythm)
{
  return rhythm != NULL ? g_atomic_rc_box_acquire ((MgRhythm *) rhythm) : NULL;
}

static void
clear (gpointer data)
{
  g_array_unref (((MgRhythm *) data)->points);
  g_free (((MgRhythm *) data)->reached);
}

void
mg_rhythm_unref (MgRhythm *rhythm)
{
  g_atomic_rc_box_release_full (rhythm, clear);
}

gboolean
mg_rhythm_equal (const MgRhythm *a, const MgRhythm *b)
{
  if (a == NULL || b == NULL)
    return a == b;
  return a->points->len == b->points->len
         && memcmp (a->points->data, b->points->data, a->points->len * sizeof (MgRhythmPoint)) == 0;
}

double
mg_rhythm_factor_at (const MgRhythm *rhythm, double time)
{
  guint next = 0;
  MgRhythmPoint a;
  MgRhythmPoint b;

  if (rhythm == NULL)
    return 1;
  next = search (rhythm, time);
  if (next == 0 || next == rhythm->points->len)
    return mg_rhythm_point (rhythm, next == 0 ? 0 : next - 1).factor;
  a = mg_rhythm_point (rhythm, next - 1);
  b = mg_rhythm_point (rhythm, next);
  return a.factor + (b.factor - a.factor) * (time - a.time) / (b.time - a.time);
}

/* From the first point. */
static double
integrate (const MgRhythm *rhythm, double time)
{
  guint before = MAX (search (rhythm, time), 1) - 1;
  MgRhythmPoint point = mg_rhythm_point (rhythm, before);

  return rhythm->reached[before]
         + (time - point.time) * (point.factor + mg_rhythm_factor_at (rhythm, time)) / 2;
}

double
mg_rhythm_map (const MgRhythm *rhythm, double time)
{
  return rhythm != NULL ? integrate (rhythm, time) - integrate (rhythm, 0) : time;
}

MgSpan
mg_rhythm_map_span (const MgRhythm *rhythm, MgSpan span)
{
  return (MgSpan){ mg_rhythm_map (rhythm, span.start), mg_rhythm_map (rhythm, span.end) };
}

static void
add_point (GArray *points, double time, double factor)
{
  g_array_append_vals (points, &((MgRhythmPoint){ time, factor }), 1);
}

MgRhythm *
mg_rhythm_stretch (const MgRhythm *rhythm, MgSpan span, double factor)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (MgRhythmPoint));
  MgSpan outer = { span.start - HALF_STEP, span.end + HALF_STEP };

  if (mg_span_length (span) <= 2 * HALF_STEP)
    return mg_rhythm_ref (rhythm);
  factor = mg_clamp (factor, MG_LEAST_STRETCH, MG_MOST_STRETCH);
  for (guint i = 0; i < mg_rhythm_count (rhythm); i++)
    if (!mg_span_contains (outer, mg_rhythm_point (rhythm, i).time))
      add_point (points, mg_rhythm_point (rhythm, i).time, mg_rhythm_point (rhythm, i).factor);
  add_point (points, outer.start, mg_rhythm_factor_at (rhythm, outer.start));
  add_point (points, span.start + HALF_STEP, factor);
  add_point (points, span.end - HALF_STEP, factor);
  add_point (points, outer.end, mg_rhythm_factor_at (rhythm, outer.end));
  return mg_rhythm_new (points);
}

MgRhythm *
mg_rhythm_blend (const MgRhythm *a, const MgRhythm *b, double share)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (MgRhythmPoint));

  for (guint i = 0, j = 0; i < mg_rhythm_count (a) || j < mg_rhythm_count (b);)
    {
      double in_a = i < mg_rhythm_count (a) ? mg_rhythm_point (a, i).time : G_MAXDOUBLE;
      double in_b = j < mg_rhythm_count (b) ? mg_rhythm_point (b, j).time : G_MAXDOUBLE;
      double time = MIN (in_a, in_b);
      double from = mg_rhythm_factor_at (a, time);

      add_point (points, time, from + share * (mg_rhythm_factor_at (b, time) - from));
      i += in_a == time;
      j += in_b == time;
    }
  return mg_rhythm_new (points);
}
