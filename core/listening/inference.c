#include "listening/inference.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

/* Where a rising function reaches @wanted, by halving. GSL's own inverses abort on large counts. */
static double
solve (double (*function) (double x, double a, double b), double a, double b, double wanted,
       double most)
{
  double least = 0;

  for (int i = 0; i < 60; i++)
    {
      double middle = (least + most) / 2;

      if (function (middle, a, b) < wanted)
        least = middle;
      else
        most = middle;
    }
  return least;
}

MgEstimate
mg_estimate_share (guint successes, guint count)
{
  double failures = count - successes;
  MgEstimate share = { (double) successes / count, 0, 1 };

  if (successes > 0)
    share.low = solve (gsl_cdf_beta_P, successes, failures + 1, MG_ESTIMATE_TAIL, 1);
  if (failures > 0)
    share.high = solve (gsl_cdf_beta_P, successes + 1, failures, 1 - MG_ESTIMATE_TAIL, 1);
  return share;
}

double
mg_binomial_p (guint successes, guint count, double chance)
{
  return successes > 0 ? gsl_cdf_binomial_Q (successes - 1, chance, count) : 1;
}

static double
find_share (guint successes, guint count)
{
  return CLAMP (successes, 0.5, count - 0.5) / count;
}

/* The share of right answers when two decisions, with d′ divided by @first and by @second, must be
 * both right or both wrong. */
static double
predict_correct (double d_prime, double first, double second)
{
  double a = gsl_cdf_ugaussian_P (d_prime / first);
  double b = gsl_cdf_ugaussian_P (d_prime / second);

  return a * b + (1 - a) * (1 - b);
}

static double
invert (double correct, double first, double second)
{
  if (correct == 0.5)
    return 0;
  return copysign (solve (predict_correct, first, second, 0.5 + fabs (correct - 0.5), 20),
                   correct - 0.5);
}

double
mg_d_prime_abx (guint correct, guint count)
{
  return count > 1 ? invert (find_share (correct, count), G_SQRT2, 2) : NAN;
}

double
mg_d_prime_same (guint hits, guint n_different, guint false_alarms, guint n_same)
{
  if (n_different < 2 || n_same < 2)
    return NAN;
  return invert (gsl_cdf_ugaussian_P ((gsl_cdf_ugaussian_Pinv (find_share (hits, n_different))
                                       - gsl_cdf_ugaussian_Pinv (find_share (false_alarms, n_same)))
                                      / 2),
                 2, 2);
}

/* A term of the model is a set of these. */
enum
{
  SERIES = 1,
  VERSION = 2,
  LISTENER = 4,
  N_TERMS = 8
};

typedef struct
{
  double squares;
  guint df;
} Term;

/* The sum of squares, about the grand mean, of the means for each combination of @factors. */
static double
sum_squares_of_means (const double *scores, const guint *levels, guint factors)
{
  guint n = levels[0] * levels[1] * levels[2];
  double grand = gsl_stats_mean (scores, 1, n);
  g_autofree double *sums = g_new0 (double, n);
  double n_cells = 1;
  double total = 0;

  for (guint i = 0; i < n; i++)
    {
      guint cell = 0;

      for (guint factor = 0, stride = 1; factor < 3; stride *= levels[factor++])
        if (factors & 1U << factor)
          cell += i / stride % levels[factor] * stride;
      sums[cell] += scores[i] - grand;
    }
  for (guint factor = 0; factor < 3; factor++)
    if (factors & 1U << factor)
      n_cells *= levels[factor];
  for (guint i = 0; i < n; i++)
    total += sums[i] * sums[i] * n_cells / n;
  return total;
}

static MgEffect
test_effect (Term effect, Term error)
{
  MgEffect result = { effect.df, error.df, NAN, NAN };

  if (effect.df > 0 && error.df > 0 && error.squares > 1e-9)
    {
      result.f = MAX (0, effect.squares) / effect.df / (error.squares / error.df);
      result.p = gsl_cdf_fdist_Q (result.f, effect.df, error.df);
    }
  return result;
}

MgAnova
mg_anova (const double *scores, guint n_listeners, guint n_versions, guint n_series)
{
  static const guint effects[MG_N_EFFECTS] = { VERSION, SERIES, VERSION | SERIES };
  const guint levels[] = { n_series, n_versions, n_listeners };
  Term terms[N_TERMS] = { { 0, 1 } };
  Term within = { 0 };
  MgAnova anova;

  /* Each term is what its cells' means hold beyond the terms that it contains. */
  for (guint term = 1; term < N_TERMS; term++)
    {
      terms[term] = (Term){ sum_squares_of_means (scores, levels, term), 1 };
      for (guint part = 1; part < term; part++)
        if ((part & term) == part)
          terms[term].squares -= terms[part].squares;
      for (guint factor = 0; factor < 3; factor++)
        if (term & 1U << factor)
          terms[term].df *= levels[factor] - 1;
      if (term & LISTENER)
        within = (Term){ within.squares + terms[term].squares, within.df + terms[term].df };
    }
  for (int i = 0; i < MG_N_EFFECTS; i++)
    {
      anova.between[i] = test_effect (terms[effects[i]], within);
      anova.repeated[i] = test_effect (terms[effects[i]], terms[effects[i] | LISTENER]);
    }
  return anova;
}
