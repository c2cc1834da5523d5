/* Choosing how to train a classifier, by cross-validation. */
#pragma once

#include "base/job.h"
#include "prosody/classifier.h"

typedef struct
{
  double accuracy;
  double f; /* with two labels, of the second; else the mean of the labels' by their numbers */
  double baseline; /* the accuracy of always choosing the commonest */
} MgMerit;

/* @confusion has a row for each true label. */
MgMerit mg_merit_of (const guint *confusion, guint n_labels, gboolean of_second);

/* Tries each of @recipes on five stretches of @samples in turn, and gives the one with the best F.
 */
gboolean mg_cross_validate (const GPtrArray *samples, guint n_labels, gboolean of_second,
                            const GArray *recipes, MgRecipe *best, MgMerit *merit, const MgJob *job,
                            GError **error);
