/* Choosing how to train a classifier, by cross-validation. */
#pragma once

#include "base/job.h"
#include "prosody/classifier.h"

typedef struct
{
  double accuracy;
  double f; /* with two labels, of the second; else the mean of the labels' by their numbers */
  double baseline; /* the accuracy of always choosing the commonest */
} MgScores;

/* @confusion has a row for each true label. */
MgScores mg_scores_from_confusion (const guint *confusion, guint n_labels, gboolean of_second);

/* Tries each MgHyperparameters of @grid on five stretches of @samples in turn, and gives the one
 * with the best F.
 */
gboolean mg_cross_validate (const GPtrArray *samples, guint n_labels, gboolean of_second,
                            const GArray *grid, MgHyperparameters *best, MgScores *best_scores,
                            const MgJob *job, GError **error);
