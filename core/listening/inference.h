/* The statistics of listening tests. What cannot be computed is NaN. */
#pragma once

#include "base/estimate.h"

/* By Clopper and Pearson. */
MgEstimate mg_estimate_share (guint successes, guint count);

/* Exact and one-sided: the chance of as many successes, or more. */
double mg_binomial_p (guint successes, guint count, double chance);

/* Both are for an unbiased listener who observes each sound independently. A share of 0 or 1 is
 * moved by half an answer, and a result below chance is negative. */
double mg_d_prime_abx (guint correct, guint count);
double mg_d_prime_same (guint hits, guint n_different, guint false_alarms, guint n_same);

typedef struct
{
  guint df;
  guint error_df;
  double f;
  double p;
  double eta_squared; /* partial */

  /* Of a repeated measure: Greenhouse and Geisser's correction, and the p that it gives. */
  double epsilon;
  double corrected_p;
} MgEffect;

typedef enum
{
  MG_EFFECT_VERSION,
  MG_EFFECT_SERIES,
  MG_EFFECT_INTERACTION,
} MgEffectKind;

#define MG_N_EFFECTS 3

typedef struct
{
  MgEffect between[MG_N_EFFECTS];  /* as if each score came from another person */
  MgEffect repeated[MG_N_EFFECTS]; /* each against its interaction with the listeners */
} MgAnova;

/* @scores is indexed by listener, then version, then series. */
MgAnova mg_anova (const double *scores, guint n_listeners, guint n_versions, guint n_series);

typedef struct
{
  guint count;
  MgEstimate mean;
  double t;
  double p;           /* two-sided */
  double one_sided_p; /* that the mean is above 0 */
  double d;           /* Cohen's: the mean in standard deviations */
} MgTTest;

/* Whether the mean of @values is 0. If they are all the same, there is no t, and p is that of the
 * sign test. */
MgTTest mg_t_test (const double *values, guint count);

/* Holm's correction, in place. What is NaN stays so, and does not count. */
void mg_holm (double *p, guint count);

typedef struct
{
  double chi_squared; /* corrected for ties */
  guint df;
  double p;
  double w; /* Kendall's */
} MgFriedman;

/* @scores is indexed by listener, then version. */
MgFriedman mg_friedman (const double *scores, guint n_listeners, guint n_versions);
