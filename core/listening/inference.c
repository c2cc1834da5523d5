#include "listening/inference.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort.h>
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
  MgEffect result = { effect.df, error.df, NAN, NAN, NAN, NAN, NAN };

  if (effect.df > 0 && error.df > 0 && error.squares > 1e-9)
    {
      result.f = MAX (0, effect.squares) / effect.df / (error.squares / error.df);
      result.p = gsl_cdf_fdist_Q (result.f, effect.df, error.df);
      result.eta_squared = MAX (0, effect.squares) / (effect.squares + error.squares);
    }
  return result;
}

/* Along one factor, whose levels are @stride apart: takes out the mean over it, or keeps just that.
 */
static void
project (double *scores, guint length, guint stride, guint n_levels, gboolean keep_mean)
{
  for (guint first = 0; first < length; first++)
    if (first / stride % n_levels == 0)
      {
        double mean = gsl_stats_mean (scores + first, stride, n_levels);

        for (guint i = first; i < first + stride * n_levels; i += stride)
          scores[i] = keep_mean ? mean : scores[i] - mean;
      }
}

/* tr(S)² / (df tr(S²)), where S is the covariance of the effect's terms over the listeners. */
static double
find_epsilon (const double *scores, const guint *levels, guint effect, guint df)
{
  guint n_cells = levels[0] * levels[1];
  guint length = n_cells * levels[2];
  g_autofree double *residuals = g_memdup2 (scores, length * sizeof (double));
  gsl_matrix_view matrix = gsl_matrix_view_array (residuals, levels[2], n_cells);
  guint size = MIN (n_cells, levels[2]);
  g_autofree double *products = g_new0 (double, (gsize) size *size);
  gsl_matrix_view square = gsl_matrix_view_array (products, size, size);
  gboolean by_cells = size == n_cells;
  double trace = 0;
  double trace_of_square = 0;

  for (guint factor = 0, stride = 1; factor < 3; stride *= levels[factor++])
    project (residuals, length, stride, levels[factor], !((effect | LISTENER) & 1U << factor));

  /* Both products of the matrix with itself have the same traces, so the smaller will do. */
  gsl_blas_dgemm (by_cells ? CblasTrans : CblasNoTrans, by_cells ? CblasNoTrans : CblasTrans, 1,
                  &matrix.matrix, &matrix.matrix, 0, &square.matrix);
  for (gsize i = 0; i < (gsize) size * size; i++)
    {
      trace += i % (size + 1) == 0 ? products[i] : 0;
      trace_of_square += products[i] * products[i];
    }
  return MIN (1, trace * trace / (df * trace_of_square));
}

static void
correct (MgEffect *test, const double *scores, const guint *levels, guint effect)
{
  if (isnan (test->f))
    return;
  test->epsilon = find_epsilon (scores, levels, effect, test->df);
  test->corrected_p =
      gsl_cdf_fdist_Q (test->f, test->epsilon * test->df, test->epsilon * test->error_df);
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
      correct (&anova.repeated[i], scores, levels, effects[i]);
    }
  return anova;
}

MgTTest
mg_t_test (const double *values, guint count)
{
  MgTTest test = { count, mg_estimate_mean (values, count), NAN, NAN, NAN, NAN };
  double deviation = count > 1 ? gsl_stats_sd (values, 1, count) : NAN;

  if (deviation > 1e-9)
    {
      test.d = test.mean.value / deviation;
      test.t = test.d * sqrt (count);
      test.one_sided_p = gsl_cdf_tdist_Q (test.t, count - 1);
      test.p = 2 * gsl_cdf_tdist_Q (fabs (test.t), count - 1);
    }
  else if (count > 1)
    {
      test.one_sided_p = test.mean.value > 1e-9 ? pow (0.5, count) : 1;
      test.p = fabs (test.mean.value) > 1e-9 ? pow (0.5, count - 1) : 1;
    }
  return test;
}

void
mg_holm (double *p, guint count)
{
  g_autofree double *keys = g_new (double, count + 1);
  g_autofree size_t *order = g_new (size_t, count + 1);
  guint n_tests = 0;
  double highest = 0;

  for (guint i = 0; i < count; i++)
    {
      keys[i] = isnan (p[i]) ? INFINITY : p[i];
      n_tests += !isnan (p[i]);
    }
  gsl_sort_index (order, keys, 1, count);
  for (guint i = 0; i < n_tests; i++)
    {
      highest = MAX (highest, MIN (1, (n_tests - i) * p[order[i]]));
      p[order[i]] = highest;
    }
}

/* Counted from the middle rank, and with ties sharing theirs. */
static double
find_rank (const double *scores, guint count, guint index)
{
  double rank = 0;

  for (guint i = 0; i < count; i++)
    if (fabs (scores[index] - scores[i]) > 1e-9)
      rank += scores[index] > scores[i] ? 0.5 : -0.5;
  return rank;
}

MgFriedman
mg_friedman (const double *scores, guint n_listeners, guint n_versions)
{
  MgFriedman test = { NAN, n_versions - 1, NAN, NAN };
  double between = 0;
  double total = 0;

  for (guint version = 0; version < n_versions; version++)
    {
      double sum = 0;

      for (guint listener = 0; listener < n_listeners; listener++)
        {
          double rank = find_rank (scores + (gsize) listener * n_versions, n_versions, version);

          sum += rank;
          total += rank * rank;
        }
      between += sum * sum;
    }
  if (total > 0)
    {
      test.chi_squared = test.df * between / total;
      test.p = gsl_cdf_chisq_Q (test.chi_squared, test.df);
      test.w = test.chi_squared / n_listeners / test.df;
    }
  return test;
}
