#include "prosody/adaboost.h"

/* A stump without errors would get an endless vote. */
#define LEAST_ERROR 1e-6

typedef struct
{
  double value;
  guint sample;
} Entry;

/* Its vote is the weight that it gets right less the weight that it gets wrong. @signs are the
 * weights, negative for the first label. */
static MgStump
find_stump (const Entry *sorted, guint feature, const double *signs, guint n_samples)
{
  MgStump best = { -G_MAXFLOAT, 0, feature };
  double edge = 0;

  for (guint i = 0; i < n_samples; i++)
    edge += signs[i];
  best.vote = edge;
  for (guint i = 0; i + 1 < n_samples; i++)
    {
      edge -= 2 * signs[sorted[i].sample];
      if (sorted[i].value < sorted[i + 1].value && fabs (edge) > fabs (best.vote) + 1e-12)
        best = (MgStump){ (sorted[i].value + sorted[i + 1].value) / 2, edge, feature };
    }
  return best;
}

static void
reweigh (double *signs, const float *values, guint n_samples, MgStump stump)
{
  double sum = 0;

  for (guint i = 0; i < n_samples; i++)
    {
      gboolean right = (values[i] > stump.threshold) == (signs[i] > 0);

      signs[i] *= exp (right ? -stump.vote : stump.vote);
      sum += fabs (signs[i]);
    }
  for (guint i = 0; i < n_samples; i++)
    signs[i] /= sum;
}

void
mg_adaboost (const float *values, guint n_features, const bool *labels, guint n_samples,
             guint n_rounds, GArray *stumps)
{
  g_autofree Entry *sorted = g_new (Entry, (gsize) n_features * n_samples);
  g_autofree double *signs = g_new (double, n_samples);
  double error = 0.5;

  for (gsize k = 0; k < n_features; k++)
    {
      for (guint i = 0; i < n_samples; i++)
        sorted[k * n_samples + i] = (Entry){ values[k * n_samples + i], i };
      qsort (sorted + k * n_samples, n_samples, sizeof (Entry), mg_compare_keys);
    }
  for (guint i = 0; i < n_samples; i++)
    signs[i] = (labels[i] ? 1.0 : -1.0) / n_samples;

  for (guint round = 0; round < n_rounds && error > LEAST_ERROR; round++)
    {
      MgStump best = { 0 };

      for (guint k = 0; k < n_features; k++)
        {
          MgStump stump = find_stump (sorted + (gsize) k * n_samples, k, signs, n_samples);

          if (fabs (stump.vote) > fabs (best.vote))
            best = stump;
        }
      error = MAX (LEAST_ERROR, (1 - fabs (best.vote)) / 2);
      best.vote = copysign (log ((1 - error) / error) / 2, best.vote);
      g_array_append_val (stumps, best);
      reweigh (signs, values + (gsize) best.feature * n_samples, n_samples, best);
    }
}
