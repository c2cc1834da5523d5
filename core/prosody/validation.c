#include "prosody/validation.h"

#define N_FOLDS 5

MgScores
mg_scores_from_confusion (const guint *confusion, guint n_labels, gboolean of_second)
{
  MgScores scores = { 0 };
  double total = 0;

  for (guint i = 0; i < n_labels * n_labels; i++)
    total += confusion[i];
  for (guint label = 0; label < n_labels; label++)
    {
      double right = confusion[label * n_labels + label];
      double present = 0;
      double chosen = 0;
      double weight = 0;

      for (guint other = 0; other < n_labels; other++)
        {
          present += confusion[label * n_labels + other];
          chosen += confusion[other * n_labels + label];
        }
      scores.accuracy += right / total;
      scores.baseline = MAX (scores.baseline, present / total);
      weight = of_second ? label == 1 : present / total;
      scores.f += weight * 2 * right / MAX (1, present + chosen);
    }
  return scores;
}

typedef struct
{
  const GPtrArray *samples;
  guint n_labels;
  gboolean of_second;
  const GArray *grid;
  MgScores *scores;
} Trial;

/* A fold is a stretch, so that neighbouring words are seldom on both sides. */
static gboolean
try_hyperparameters (guint index, gpointer data, G_GNUC_UNUSED GError **error)
{
  const Trial *trial = data;
  const GPtrArray *samples = trial->samples;
  g_autofree guint *confusion = g_new0 (guint, (gsize) trial->n_labels * trial->n_labels);
  double counts[2][2] = { 0 }; /* by whether it was unsure, and whether it was right */

  for (guint fold = 0; fold < N_FOLDS; fold++)
    {
      guint first = samples->len * fold / N_FOLDS;
      guint end = samples->len * (fold + 1) / N_FOLDS;
      g_autoptr (GPtrArray) others = g_ptr_array_new ();
      g_autoptr (MgClassifier) classifier = NULL;

      for (guint i = 0; i < samples->len; i++)
        if (i < first || i >= end)
          g_ptr_array_add (others, samples->pdata[i]);
      classifier = mg_classifier_train (others, trial->n_labels,
                                        g_array_index (trial->grid, MgHyperparameters, index));
      for (guint i = first; i < end; i++)
        {
          const MgSample *sample = samples->pdata[i];
          bool unsure = false;
          guint chosen = mg_classifier_choose (classifier, &sample->features, &unsure);

          confusion[sample->label * trial->n_labels + chosen]++;
          counts[unsure][chosen == sample->label]++;
        }
    }
  trial->scores[index] = mg_scores_from_confusion (confusion, trial->n_labels, trial->of_second);
  trial->scores[index].when_sure = counts[0][1] / (counts[0][0] + counts[0][1]);
  trial->scores[index].when_unsure = counts[1][1] / (counts[1][0] + counts[1][1]);
  return TRUE;
}

gboolean
mg_cross_validate (const GPtrArray *samples, guint n_labels, gboolean of_second, const GArray *grid,
                   MgHyperparameters *best, MgScores *best_scores, const MgJob *job, GError **error)
{
  g_autofree MgScores *scores = g_new (MgScores, grid->len);

  g_return_val_if_fail (grid->len > 0, FALSE);

  if (!mg_job_run_parts (job, grid->len, try_hyperparameters,
                         &(Trial){ samples, n_labels, of_second, grid, scores }, error))
    return FALSE;
  for (guint i = 0; i < grid->len; i++)
    if (i == 0 || scores[i].f > best_scores->f)
      {
        *best = g_array_index (grid, MgHyperparameters, i);
        *best_scores = scores[i];
      }
  return TRUE;
}
