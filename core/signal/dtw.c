#include "signal/dtw.h"

#include "base/simd.h"

#include <math.h>

/* What it costs to hold one series while the other goes on, beside the distance. */
#define HOLDING 1.0F
#define HOLDING_COSINE 0.4F

/* Series of different lengths cannot be matched without holding. This share of that is free. */
#define FORGIVEN 0.5

typedef enum
{
  BOTH,
  ONLY_FROM,
  ONLY_TO,
} Step;

static float
measure_distance (const float *a, const float *b, int width)
{
  float sum = 0;

#pragma omp simd reduction(+ : sum)
  for (int i = 0; i < width; i++)
    sum += (a[i] - b[i]) * (a[i] - b[i]);
  return sqrtf (sum);
}

/* For each pair of frames, the step by which it is best reached. */
static guint8 *
choose_steps (const MgSeries *from, const MgSeries *to)
{
  guint8 *steps = g_malloc0_n ((gsize) from->length, (gsize) to->length);
  g_autofree float *totals = g_new (float, to->length);

  for (int i = 0; i < from->length; i++)
    {
      float diagonal = i == 0 ? 0 : INFINITY;

      for (int j = 0; j < to->length; j++)
        {
          const float costs[] = { diagonal, i > 0 ? totals[j] + HOLDING : INFINITY,
                                  j > 0 ? totals[j - 1] + HOLDING : INFINITY };
          Step step = costs[ONLY_FROM] < costs[BOTH] ? ONLY_FROM : BOTH;

          if (costs[ONLY_TO] < costs[step])
            step = ONLY_TO;
          diagonal = i > 0 ? totals[j] : INFINITY;
          totals[j] =
              costs[step]
              + measure_distance (mg_series_at (from, i), mg_series_at (to, j), from->width);
          steps[(gssize) i * to->length + j] = step;
        }
    }
  return steps;
}

double *
mg_dtw (const MgSeries *from, const MgSeries *to)
{
  g_return_val_if_fail (from->length > 0 && to->length > 0, NULL);
  g_return_val_if_fail (from->width == to->width, NULL);

  g_autofree guint8 *steps = choose_steps (from, to);
  double *frames = g_new (double, from->length);

  for (int i = from->length - 1, j = to->length - 1; i >= 0; i--)
    {
      const guint8 *row = steps + (gssize) i * to->length;
      int last = j;

      while (j > 0 && row[j] == ONLY_TO)
        j--;
      frames[i] = (j + last) / 2.0;
      j -= row[j] == BOTH && j > 0;
    }
  return frames;
}

static float *
invert_norms (const MgSeries *series)
{
  float *inverses = g_new (float, series->length);

  for (int i = 0; i < series->length; i++)
    inverses[i] =
        1
        / sqrtf (mg_dot (mg_series_at (series, i), mg_series_at (series, i), series->width)
                 + 1e-6F);
  return inverses;
}

/* A diagonal step counts twice, so that every path to a cell has the same weight. */
double *
mg_dtw_measure (const MgSeries *from, const MgSeries *to)
{
  g_return_val_if_fail (from->length > 0 && to->length > 0, NULL);
  g_return_val_if_fail (from->width == to->width, NULL);

  g_autofree float *from_scales = invert_norms (from);
  g_autofree float *to_scales = invert_norms (to);
  g_autofree float *totals = g_new0 (float, to->length);
  double *costs = g_new (double, from->length);

  for (int i = 0; i < from->length; i++)
    {
      float diagonal = i == 0 ? 0 : INFINITY;
      float left = INFINITY;

      for (int j = 0; j < to->length; j++)
        {
          float above = i > 0 ? totals[j] : INFINITY;
          float distance =
              1
              - from_scales[i] * to_scales[j]
                    * mg_dot (mg_series_at (from, i), mg_series_at (to, j), from->width);
          float held = MIN (above, left) + HOLDING_COSINE;

          left = totals[j] = distance + MIN (diagonal + distance, held);
          diagonal = above;
        }
      costs[i] =
          (left - HOLDING_COSINE * FORGIVEN * fabs (i + 1.0 - to->length)) / (i + 1 + to->length);
    }
  return costs;
}
