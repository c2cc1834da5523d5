/* The expected values are from SciPy 1.10, and the sums of squares from NumPy's least squares. */
#include "listening/inference.h"

#include "support/support.h"

static void
intervals_are_as_in_scipy (void)
{
  MgEstimate mean = mg_estimate_mean ((const double[]){ 12, 15, 9, 17, 14 }, 5);
  MgEstimate share = mg_estimate_share (13, 20);

  assert_near (mean.low, 9.6134337, 1e-6);
  assert_near (mean.high, 17.1865663, 1e-6);
  assert_near (share.low, 0.4078115, 1e-6);
  assert_near (share.high, 0.8460908, 1e-6);
  g_assert_true (isnan (mg_estimate_mean ((const double[]){ 12 }, 1).low));
}

static void
binomial_p_is_exact (void)
{
  assert_near (mg_binomial_p (13, 20, 0.5), 0.13158798, 1e-8);
  assert_near (mg_binomial_p (9, 15, 1.0 / 3), 0.03082792, 1e-8);
  assert_near (mg_binomial_p (0, 15, 0.5), 1, 1e-12);
}

static void
d_prime_inverts_the_model (void)
{
  assert_near (mg_d_prime_abx (13, 20), 1.2716297, 1e-6);
  assert_near (mg_d_prime_abx (7, 20), -1.2716297, 1e-6);
  assert_near (mg_d_prime_same (8, 10, 3, 10), 2.1202617, 1e-6);
  g_assert_cmpfloat (mg_d_prime_abx (20, 20), <, 5);
}

static void
anova_is_as_by_least_squares (void)
{
  const double scores[] = { 0, 3, 7, 10, 13, 5, 7,  10, 4,  8, 11, 5,
                            3, 6, 3, 8,  8,  4, 10, 2,  10, 5, 4,  13 };
  const MgAnova expected = {
    { { 2, 18, 1.1710388, 0.3325790 },
      { 1, 18, 0.0031480, 0.9558750 },
      { 2, 18, 0.6169990, 0.5505877 } },
    { { 2, 6, 1.6909091, 0.2615729 },
      { 1, 3, 0.0204082, 0.8954583 },
      { 2, 6, 0.3081761, 0.7457580 } },
  };
  MgAnova anova = mg_anova (scores, 4, 3, 2);

  for (int i = 0; i < 2 * MG_N_EFFECTS; i++)
    {
      MgEffect found = (i % 2 == 0 ? anova.between : anova.repeated)[i / 2];
      MgEffect wanted = (i % 2 == 0 ? expected.between : expected.repeated)[i / 2];

      g_assert_cmpuint (found.df, ==, wanted.df);
      g_assert_cmpuint (found.error_df, ==, wanted.error_df);
      assert_near (found.f, wanted.f, 1e-6);
      assert_near (found.p, wanted.p, 1e-6);
    }
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/inference/intervals-are-as-in-scipy", intervals_are_as_in_scipy);
  add_test ("/inference/binomial-p-is-exact", binomial_p_is_exact);
  add_test ("/inference/d-prime-inverts-the-model", d_prime_inverts_the_model);
  add_test ("/inference/anova-is-as-by-least-squares", anova_is_as_by_least_squares);
  return g_test_run ();
}
