#include "melody/momel-stages.h"

/* Targets closer than this in time are merged if they are also this close in pitch. */
#define LEAST_DISTANCE 0.05
#define LEAST_RATIO 0.05

/* The mean of the candidates in @first to @end, with their number as its weight. */
static MgMomelPoint
average (const MgMomelPoint *candidates, int first, int end)
{
  MgMomelPoint sum = { 0 };

  for (int i = first; i < end; i++)
    {
      sum.time += candidates[i].time;
      sum.hz += candidates[i].hz;
      sum.weight += candidates[i].weight;
    }
  if (sum.weight == 0)
    return sum;
  return (MgMomelPoint){ sum.time / sum.weight, sum.hz / sum.weight, sum.weight };
}

/* For each frame, how far the candidates before it are from those after it; weight 0 if a side
 * has none. */
static MgMomelPoint *
measure_contrasts (const MgStretch *stretch, const MgMomelPoint *candidates)
{
  int half = mg_stretch_frames (stretch, stretch->options->reduce_window) / 2;
  MgMomelPoint *contrasts = g_new0 (MgMomelPoint, stretch->length);

  for (int i = 0; i < stretch->length - 1; i++)
    {
      MgMomelPoint left = average (candidates, MAX (0, i - half), i + 1);
      MgMomelPoint right = average (candidates, i + 1, MIN (i + half, stretch->length - 1));

      if (left.weight > 0 && right.weight > 0)
        contrasts[i] =
            (MgMomelPoint){ fabs (left.time - right.time), fabs (left.hz - right.hz), 1 };
    }
  return contrasts;
}

GArray *
mg_momel_partition (const MgStretch *stretch, const MgMomelPoint *candidates)
{
  g_autofree MgMomelPoint *contrasts = measure_contrasts (stretch, candidates);
  MgMomelPoint mean = average (contrasts, 0, stretch->length);
  GArray *boundaries = g_array_new (FALSE, FALSE, sizeof (int));
  double highest = 0;
  int boundary = 0;

  g_array_append_val (boundaries, boundary);
  for (int i = 0; i < stretch->length; i++)
    {
      double distance = 0;

      /* Each contrast in units of its mean: a run above the two means gives one boundary. */
      if (contrasts[i].time > 0 && mean.hz > 0)
        distance = contrasts[i].time / mean.time + contrasts[i].hz / mean.hz;

      if (distance > 2 && distance > highest)
        {
          highest = distance;
          boundary = i;
        }
      else if (distance <= 2 && highest > 0)
        {
          g_array_append_val (boundaries, boundary);
          highest = 0;
        }
    }
  g_array_append_val (boundaries, stretch->length);
  return boundaries;
}

/* The mean of the candidates that lie within one standard deviation, in time and in pitch. */
static MgMomelPoint
reduce_partition (const MgMomelPoint *candidates, int first, int end)
{
  const double rounding = 1 + 1e-9; /* two candidates are both exactly one deviation away */
  MgMomelPoint mean = average (candidates, first, end);
  g_autofree MgMomelPoint *kept = g_new0 (MgMomelPoint, end - first);
  double time_variance = 0;
  double hz_variance = 0;

  for (const MgMomelPoint *point = candidates + first; point < candidates + end; point++)
    if (point->weight > 0)
      {
        time_variance += pow (point->time - mean.time, 2) / mean.weight;
        hz_variance += pow (point->hz - mean.hz, 2) / mean.weight;
      }
  for (int i = first; i < end; i++)
    if (pow (candidates[i].time - mean.time, 2) <= time_variance * rounding
        && pow (candidates[i].hz - mean.hz, 2) <= hz_variance * rounding)
      kept[i - first] = candidates[i];
  return average (kept, 0, end - first);
}

static MgMomelPoint *
last_of (GArray *targets)
{
  return targets->len > 0 ? &g_array_index (targets, MgMomelPoint, targets->len - 1) : NULL;
}

static GArray *
merge_close_targets (const GArray *targets, double least_distance)
{
  GArray *merged = g_array_new (FALSE, FALSE, sizeof (MgMomelPoint));

  for (guint i = 0; i < targets->len; i++)
    {
      MgMomelPoint target = g_array_index (targets, MgMomelPoint, i);
      MgMomelPoint *last = last_of (merged);

      if (last == NULL || target.time - last->time >= least_distance)
        g_array_append_val (merged, target);
      else if (fabs (target.hz - last->hz) < LEAST_RATIO * last->hz)
        *last = (MgMomelPoint){ (last->time + target.time) / 2, (last->hz + target.hz) / 2,
                                last->weight + target.weight };
      else if (target.weight > last->weight)
        *last = target;
    }
  return merged;
}

GArray *
mg_momel_reduce (const MgStretch *stretch, const MgMomelPoint *candidates, const GArray *boundaries)
{
  g_autoptr (GArray) targets = g_array_new (FALSE, FALSE, sizeof (MgMomelPoint));

  for (guint i = 0; i + 1 < boundaries->len; i++)
    {
      MgMomelPoint target = reduce_partition (candidates, g_array_index (boundaries, int, i),
                                              g_array_index (boundaries, int, i + 1));
      MgMomelPoint *last = last_of (targets);

      if (target.weight == 0)
        continue;
      if (last == NULL || target.time > last->time)
        g_array_append_val (targets, target);
      else if (target.weight > last->weight)
        *last = target;
    }
  return merge_close_targets (targets, LEAST_DISTANCE / stretch->step);
}
