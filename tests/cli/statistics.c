/* The statistics of listening tests beside R's, on answers that R has simulated. */
#include "listening/inference.h"
#include "support/support.h"

#include <gsl/gsl_randist.h>

/* @code leaves figures in `due`: to two decimals, and those in `p` to three. All must be in the row
 * of the report that starts with @row, in the section that starts with @section. */
static void
assert_as_in_r (const char *section, const char *row, const char *code)
{
  const char *report = strstr (cli ("listening results t.csv"), section);
  const char *start =
      report != NULL ? strstr (report, keep (g_strconcat ("\n  ", row, " ", NULL))) : NULL;
  g_auto (GStrv) figures = g_strsplit (
      rscript (keep (g_strconcat (
          "t <- read.csv ('t.csv'); p <- NULL; ", code,
          "; cat (c (sprintf ('%.2f', due), ifelse (p < 0.0005, '<0.001', sprintf ('%.3f', p))))",
          NULL))),
      " ", -1);
  const char *line = NULL;

  g_assert_nonnull (start);
  line = keep (g_strconcat (keep (g_strndup (start + 1, strcspn (start + 1, "\n"))), " ", NULL));
  for (char **figure = figures; *figure != NULL; figure++)
    assert_contains (line, keep (g_strconcat (" ", *figure, " ", NULL)));
}

static void
simulate (const char *code)
{
  rscript (keep (
      g_strconcat ("set.seed (1); ", code, "; write.csv (t, 't.csv', row.names = FALSE)", NULL)));
}

/* Listeners differ most in what they make of the last version, so sphericity fails. */
static void
simulate_ratings (void)
{
  simulate (
      "t <- expand.grid (listener = 1:9, series = 1:3, stimulus = 1:3, version = 1:4);"
      "t$score <- round (10 + 0.4 * t$version + rnorm (9, 0, 2)[t$listener] * (t$version == 4) + rnorm (nrow (t), 0, 2));"
      "t$version <- paste0 ('v', t$version)");
}

#define MEANS "m <- tapply (t$score, t[c ('listener', 'version')], mean); "

static void
ratings_are_analysed_as_in_r (void)
{
  simulate_ratings ();
  assert_as_in_r (
      "repeated measures", "Version",
      MEANS
      "a <- anova (lm (m ~ 1), X = ~1, test = 'Spherical'); f <- a$F[1];"
      "e <- as.numeric (sub ('.*: *', '', grep ('Greenhouse', attr (a, 'heading'), value = TRUE)));"
      "due <- c (f, e, 3 * f / (3 * f + 24)); p <- unlist (a[1, c ('Pr(>F)', 'G-G Pr')])");
  assert_as_in_r (
      "repeated measures", "Version × series",
      "m <- matrix (tapply (t$score, t[c ('listener', 'version', 'series')], mean), 9);"
      "cells <- expand.grid (v = factor (1:4), s = factor (1:3));"
      "a <- anova (lm (m ~ 1), M = ~v * s, X = ~v + s, idata = cells, test = 'Spherical');"
      "due <- a$F[1]; p <- unlist (a[1, c ('Pr(>F)', 'G-G Pr')])");
  assert_as_in_r (
      "Pairs", "v1 − v3",
      MEANS
      "d <- m[, 1] - m[, 3]; a <- t.test (d); due <- c (a$statistic, a$conf.int, mean (d) / sd (d));"
      "p <- c (a$p.value, pairwise.t.test (c (m), c (col (m)), paired = TRUE)$p.value['3', '1'])");
  assert_as_in_r (
      "Friedman", "Version",
      MEANS
      "a <- friedman.test (round (m, 8)); due <- c (a$statistic, a$statistic / 27); p <- a$p.value");
  assert_as_in_r ("\nListeners\n", "7", MEANS "due <- m[7, ]");
  g_assert_true (g_regex_match_simple ("(?s)repeated measures.*as in 1991",
                                       cli ("listening results t.csv"), 0, 0));
}

static void
shares_are_tested_by_listener_as_in_r (void)
{
  simulate ("t <- expand.grid (listener = 1:8, stimulus = 1:20, pair = c ('a-b', 'a-c'));"
            "t$correct <- rbinom (nrow (t), 1, runif (8, 0.4, 0.8)[t$listener])");
  assert_as_in_r (
      "Telling", "a-c",
      "m <- tapply (t$correct, t[c ('listener', 'pair')], mean); a <- t.test (m[, 2], mu = 0.5);"
      "due <- c (a$statistic, a$conf.int); p <- apply (m, 2, function (x) t.test (x, mu = 0.5, alternative = 'greater')$p.value);"
      "p <- c (p[2], p.adjust (p, 'holm')[2])");
}

static void
simulate_identification (void)
{
  simulate (
      "t <- expand.grid (listener = 1:8, stimulus = 1:6, step = 1:11);"
      "t$answer <- ifelse (runif (nrow (t)) < plogis (0.8 * (t$step - rnorm (8, 6.5)[t$listener])), 'rise', 'fall')");
}

static void
curves_are_fitted_as_in_r (void)
{
  simulate_identification ();
  assert_as_in_r (
      "curves", "All, pooled",
      "b <- coef (glm (answer == 'rise' ~ step, binomial, t)); due <- c (-b[1] / b[2], b[2])");
  assert_as_in_r (
      "curves", "3",
      "b <- coef (glm (answer == 'rise' ~ step, binomial, t[t$listener == 3, ])); due <- c (-b[1] / b[2], b[2])");
  write_text ("t.csv", "listener,stimulus,step,answer\na,s,1,x\na,s,2,x\nb,s,1,x\nb,s,2,y\n");
  assert_contains (cli ("listening results t.csv"),
                   "no boundary within the steps, and are not in that mean: a.");
}

static const char *
fit_mixed_model (void)
{
  Outcome outcome;

  cli ("listening results t.csv --script model.R --force");
  outcome = run ("Rscript --vanilla model.R t.csv");
  g_assert_cmpstr (outcome.status == 0 ? "" : outcome.err, ==, "");
  return outcome.out;
}

static void
script_fits_a_mixed_model_to_each_kind_of_answer (void)
{
  simulate_ratings ();
  assert_contains (fit_mixed_model (),
                   "y ~ condition + (1 | listener) + (1 | listener:condition) + (1 |");
  simulate_identification ();
  assert_near (
      g_ascii_strtod (strstr (fit_mixed_model (), "Boundary: step ") + strlen ("Boundary: step "),
                      NULL),
      6.5, 0.7);
  simulate (
      "t <- expand.grid (listener = 1:8, stimulus = 1:20, pair = 'a-b'); t$correct <- rbinom (160, 1, 0.7)");
  assert_contains (fit_mixed_model (), "y ~ 1 + (1 | listener) + (1 | stimulus)");
  simulate (
      "t <- expand.grid (version = c ('a', 'b', 'c'), listener = 1:8, stimulus = 1:5); t$rank <- c (replicate (40, sample (3)))");
  assert_contains (fit_mixed_model (), "Likelihood-ratio");
}

static void
duplicates_and_gaps_are_named_and_expel_nobody (void)
{
  const char *whole = NULL;

  simulate_ratings ();
  whole = strstr (cli ("listening results t.csv"), "Scores");
  g_assert_cmpstr (strstr (cli ("listening results t.csv t.csv"), "Scores"), ==, whole);
  rscript (
      "t <- read.csv ('t.csv'); write.csv (t[c (seq_len (nrow (t)), 5), ], 'twice.csv'); write.csv (t[-5, ], 'gap.csv')");
  g_assert_cmpstr (strstr (cli ("listening results twice.csv"), "Scores"), ==, whole);
  assert_contains (cli ("listening results twice.csv"), "twice.csv (line 326)");
  assert_contains (cli ("listening results gap.csv"), "5 (35/36)");
  assert_contains (cli ("listening results gap.csv"), "F(3,24)");
}

static void
name_that_took_the_test_twice_is_named (void)
{
  const char *header = "listener,stimulus,pair,correct,order,answered_at\n";

  write_text ("a.csv",
              keep (g_strconcat (header, "Anna,s,a-b,1,79,09:00\nBen,s,a-b,1,2,09:00\n", NULL)));
  write_text ("b.csv",
              keep (g_strconcat (header, "Anna,s,a-b,0,13,10:00\nBen,s,a-b,1,2,10:00\n", NULL)));
  assert_contains (cli ("listening results a.csv b.csv"), "counts as one person: Anna.");
}

static void
check_that_was_saved_as_a_decimal_still_counts (void)
{
  write_text ("a.csv", "listener,stimulus,pair,correct,check\nAnna,s,a-b,1.0,\nAnna,,,,0.0\n");
  assert_contains (cli ("listening results a.csv"), "failed a check, and still count: Anna.");
}

/* Twelve listeners with tastes of their own, and no difference on average. Of 4,000 experiments,
 * the share that is significant has a standard error of 0.0035. */
static void
one_null_experiment_in_twenty_is_significant (void)
{
  enum
  {
    N_RUNS = 4000,
    N_LISTENERS = 12,
    N_VERSIONS = 4
  };
  gsl_rng *random = gsl_rng_alloc (gsl_rng_mt19937);
  double significant[4] = { 0 };

  for (int run = 0; run < N_RUNS; run++)
    {
      double shares[N_LISTENERS];
      double scores[N_LISTENERS][N_VERSIONS];
      double alike[N_LISTENERS][N_VERSIONS];
      double pairs[N_VERSIONS * (N_VERSIONS - 1) / 2];
      double least = 1;

      for (int i = 0; i < N_LISTENERS; i++)
        {
          shares[i] = gsl_ran_binomial (random, gsl_ran_flat (random, 0.2, 0.8), 20) / 20.0 - 0.5;
          for (int k = 0; k < N_VERSIONS; k++)
            {
              alike[i][k] = i + gsl_ran_gaussian (random, 1);
              scores[i][k] = alike[i][k] + gsl_ran_gaussian (random, k == 0 ? 2 : 0);
            }
        }
      for (int a = 0, pair = 0; a < N_VERSIONS; a++)
        for (int b = 0; b < a; b++)
          {
            double differences[N_LISTENERS];

            for (int i = 0; i < N_LISTENERS; i++)
              differences[i] = alike[i][a] - alike[i][b];
            pairs[pair++] = mg_t_test (differences, N_LISTENERS).p;
          }
      mg_holm (pairs, G_N_ELEMENTS (pairs));
      for (gsize i = 0; i < G_N_ELEMENTS (pairs); i++)
        least = MIN (least, pairs[i]);
      significant[0] += mg_t_test (shares, N_LISTENERS).one_sided_p < 0.05;
      significant[1] +=
          mg_anova (scores[0], N_LISTENERS, N_VERSIONS, 1).repeated[MG_EFFECT_VERSION].corrected_p
          < 0.05;
      significant[2] += mg_friedman (alike[0], N_LISTENERS, N_VERSIONS).p < 0.05;
      significant[3] += least < 0.05;
    }
  gsl_rng_free (random);
  for (gsize i = 0; i < G_N_ELEMENTS (significant); i++)
    {
      g_test_message ("%.3f", significant[i] / N_RUNS);
      assert_near (significant[i] / N_RUNS, 0.05, 0.012);
    }
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/statistics/ratings-are-analysed-as-in-r", ratings_are_analysed_as_in_r);
  add_test ("/statistics/shares-are-tested-by-listener-as-in-r",
            shares_are_tested_by_listener_as_in_r);
  add_test ("/statistics/curves-are-fitted-as-in-r", curves_are_fitted_as_in_r);
  add_test ("/statistics/script-fits-a-mixed-model-to-each-kind-of-answer",
            script_fits_a_mixed_model_to_each_kind_of_answer);
  add_test ("/statistics/duplicates-and-gaps-are-named-and-expel-nobody",
            duplicates_and_gaps_are_named_and_expel_nobody);
  add_test ("/statistics/one-null-experiment-in-twenty-is-significant",
            one_null_experiment_in_twenty_is_significant);
  add_test ("/statistics/name-that-took-the-test-twice-is-named",
            name_that_took_the_test_twice_is_named);
  add_test ("/statistics/check-that-was-saved-as-a-decimal-still-counts",
            check_that_was_saved_as_a_decimal_still_counts);
  return g_test_run ();
}
