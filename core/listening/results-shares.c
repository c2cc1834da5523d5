/* The share of successes in each condition, against chance. */
#include "listening/results.h"

#include <glib/gi18n.h>

static MgTally
count_successes (const MgAnswers *answers, guint condition)
{
  MgTally tally = { 0 };

  for (guint i = 0; i < answers->responses->len; i++)
    {
      const MgResponse *response = mg_answers_get (answers, i);

      if (response->levels[MG_FACTOR_CONDITION] != condition)
        continue;
      tally.count++;
      tally.successes += response->value > 0;
      tally.flagged += response->flag;
      tally.flagged_successes += response->flag && response->value > 0;
    }
  return tally;
}

typedef struct
{
  MgTally tally;
  MgTTest test; /* of the share less chance; its p is the one to report */
  MgEstimate share;
} Result;

/* A single listener's own trials are the only unit that there is. */
static void
test_exactly (Result *result, const MgShareTable *table)
{
  MgTally tally = result->tally;
  double chance = 1.0 / table->n_alternatives;
  double above = mg_binomial_p (tally.successes, tally.count, chance);
  double below = mg_binomial_p (tally.count - tally.successes, tally.count, 1 - chance);

  result->share = mg_estimate_share (tally.successes, tally.count);
  result->test.p = table->two_sided ? MIN (1, 2 * MIN (above, below)) : above;
}

static Result
test_condition (const MgAnswers *answers, const MgListenerMeans *scores, guint condition,
                const MgShareTable *table)
{
  double chance = 1.0 / table->n_alternatives;
  g_autoptr (GArray) shares = mg_listener_means_list (scores, condition, chance);
  Result result = { count_successes (answers, condition),
                    mg_t_test ((const double *) shares->data, shares->len) };
  MgEstimate mean = result.test.mean;

  result.share = (MgEstimate){ chance + mean.value, mg_clamp (chance + mean.low, 0, 1),
                               mg_clamp (chance + mean.high, 0, 1) };
  if (scores->n_listeners == 1)
    test_exactly (&result, table);
  else if (!table->two_sided)
    result.test.p = result.test.one_sided_p;
  return result;
}

static void
note_method (MgSection *section, const MgShareTable *table, guint n_listeners)
{
  if (n_listeners == 1)
    mg_section_note (section,
                     _ ("The intervals and p are exact, and hold for this one listener only."));
  else
    mg_section_note (
        section,
        _ ("Each listener counts once, with their own share. Intervals and p are by Student’s t; where all have the same share, p is by the sign test. d is Cohen’s effect size."));
  mg_section_note (section,
                   table->two_sided ? _ ("p is two-sided, against a chance of 1/%u.")
                                    : _ ("p is one-sided, against a chance of 1/%u."),
                   table->n_alternatives);
  if (table->find_d_prime != NULL)
    mg_section_note (
        section,
        _ ("d′ is of all trials together, for a listener who observes each sound independently. It needs two trials of each kind."));
}

static void
add_row (MgSection *section, const char *name, const Result *result, double corrected,
         const MgShareTable *table)
{
  g_autoptr (GStrvBuilder) row = g_strv_builder_new ();

  g_strv_builder_add_many (row, name, COUNT (result->tally.successes), COUNT (result->tally.count),
                           FIGURE (result->share.value), FIGURE (result->share.low),
                           FIGURE (result->share.high), P_VALUE (result->test.p), NULL);
  if (table->find_d_prime != NULL)
    g_strv_builder_add (row, FIGURE (table->find_d_prime (&result->tally)));
  g_strv_builder_add_many (row, P_VALUE (corrected), COUNT (result->test.count),
                           FIGURE (result->test.t), FIGURE (result->test.d), NULL);
  g_ptr_array_add (section->rows, g_strv_builder_end (row));
  mg_section_add_point (section, name, result->share);
}

void
mg_results_add_shares (GPtrArray *report, const MgAnswers *answers, const MgShareTable *table)
{
  g_return_if_fail (table->n_alternatives >= 2);

  MgSection *section = mg_report_add (report, table->title);
  g_autoptr (MgListenerMeans) scores = mg_listener_means_new (answers, 0);
  g_autofree Result *results = g_new0 (Result, scores->n_conditions);
  g_autofree double *corrected = g_new0 (double, scores->n_conditions);
  g_autoptr (GStrvBuilder) header = g_strv_builder_new ();

  for (guint i = 0; i < scores->n_conditions; i++)
    {
      results[i] = test_condition (answers, scores, i, table);
      corrected[i] = results[i].test.p;
    }
  mg_holm (corrected, scores->n_conditions);

  g_strv_builder_add_many (header, table->condition, table->successes, _ ("Trials"), _ ("Share"),
                           mg_results_name_interval (), _ ("to"), "p",
                           table->find_d_prime != NULL ? "d′" : NULL, NULL);
  g_strv_builder_add_many (header, _ ("p (Holm)"), _ ("Listeners"), "t", "d", NULL);
  g_ptr_array_add (section->rows, g_strv_builder_end (header));
  mg_section_set_plot (section, table->axis, 0, 1, 1.0 / table->n_alternatives);
  for (guint i = 0; i < scores->n_conditions; i++)
    add_row (section, mg_answers_name (answers, MG_FACTOR_CONDITION, i), &results[i], corrected[i],
             table);
  note_method (section, table, scores->n_listeners);
}

void
mg_results_add_discrimination (GPtrArray *report, const MgAnswers *answers,
                               MgDPrimeFunc find_d_prime)
{
  const MgShareTable table = { .title = _ ("Telling the versions apart"),
                               .axis = _ ("Share correct"),
                               .condition = _ ("Pair"),
                               .successes = _ ("Correct"),
                               .n_alternatives = 2,
                               .find_d_prime = find_d_prime };

  mg_results_add_shares (report, answers, &table);
}
