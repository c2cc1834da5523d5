/* Choosing how to train a classifier, by cross-validation. */
#pragma once

#include "base/job.h"
#include "prosody/classifier.h"

typedef struct
{
  double accuracy;
  double f; /* with two labels, of the second; else the mean of the labels' by their numbers */
  double baseline; /* the accuracy of always choosing the commonest */

  /* From cross-validation: the accuracy of each sort of choice; NaN if there was none. */
  double when_sure;
  double when_unsure;
} MgScores;

/* @confusion has a row for each true label. */
MgScores mg_scores_from_confusion (const guint *confusion, guint n_labels, gboolean of_second);

/* Five-fold cross-validation of each set of hyperparameters in @grid, an array of MgHyperparameters
 * that must not be empty. Gives the first with the best F. Each fold is a stretch of @samples. */
gboolean mg_cross_validate (const GPtrArray *samples, guint n_labels, gboolean of_second,
                            const GArray *grid, MgHyperparameters *best, MgScores *best_scores,
                            const MgJob *job, GError **error);
