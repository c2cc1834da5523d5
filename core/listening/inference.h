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
