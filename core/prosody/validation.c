#include "prosody/validation.h"

#define N_FOLDS 5

MgMerit
mg_merit_of (const guint *confusion, guint n_labels, gboolean of_second)
{
  MgMerit merit = { 0 };
  double total = 0;

  for (guint i = 0; i < n_labels * n_labels; i++)
    total += confusion[i];
  for (guint label = 0; label < n_labels; label++)
    {
      double right = confusion[label * n_labels + label];
      double present = 0;
      double chosen = 0;

      for (guint other = 0; other < n_labels; other++)
        {
          present += confusion[label * n_labels + other];
          chosen += confusion[other * n_labels + label];
        }
      merit.accuracy += right / total;
      merit.baseline = MAX (merit.baseline, present / total);
      merit.f += (of_second ? label == 1 : present / total) * 2 * right / MAX (1, present + chosen);
    }
  return merit;
}

typedef struct
{
  const GPtrArray *samples;
  guint n_labels;
  gboolean of_second;
  const GArray *recipes;
  MgMerit *merits;
} Trial;

/* A fold is a stretch, so that neighbouring words are seldom on both sides. */
static gboolean
try_recipe (guint index, gpointer data, G_GNUC_UNUSED GError **error)
{
  const Trial *trial = data;
  const GPtrArray *samples = trial->samples;
  g_autofree guint *confusion = g_new0 (guint, (gsize) trial->n_labels * trial->n_labels);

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
                                        g_array_index (trial->recipes, MgRecipe, index));
      for (guint i = first; i < end; i++)
        {
          const MgSample *sample = samples->pdata[i];

          confusion[sample->label * trial->n_labels
                    + mg_classifier_choose (classifier, &sample->features, NULL)]++;
        }
    }
  trial->merits[index] = mg_merit_of (confusion, trial->n_labels, trial->of_second);
  return TRUE;
}

gboolean
mg_cross_validate (const GPtrArray *samples, guint n_labels, gboolean of_second,
                   const GArray *recipes, MgRecipe *best, MgMerit *merit, const MgJob *job,
                   GError **error)
{
  g_autofree MgMerit *merits = g_new (MgMerit, recipes->len);

  if (!mg_job_run_parts (job, recipes->len, try_recipe,
                         &(Trial){ samples, n_labels, of_second, recipes, merits }, error))
    return FALSE;
  for (guint i = 0; i < recipes->len; i++)
    if (i == 0 || merits[i].f > merit->f)
      {
        *best = g_array_index (recipes, MgRecipe, i);
        *merit = merits[i];
      }
  return TRUE;
}
