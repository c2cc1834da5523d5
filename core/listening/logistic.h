/* The identification curve: a logistic function of the step, fitted by maximum likelihood. */
#pragma once

#include <glib.h>

typedef struct
{
  double step;
  guint count; /* may be 0 */
  guint successes;
} MgStepTally;

/* Both are NaN if the answers do not change with the step. Where the answers change over all at
 * once, the slope is infinite, and the boundary is in the middle of the change. */
typedef struct
{
  double boundary; /* the step at which it crosses one half */
  double slope;    /* in logits a step */
} MgLogistic;

MgLogistic mg_logistic_fit (const MgStepTally *tallies, guint count);

/* The share of successes. */
double mg_logistic_at (MgLogistic curve, double step);
