#include "listening/results.h"

#include "listening/tasks.h"

#include <glib/gi18n.h>

#define COUNT(count) mg_number_fixed (count, 0).text
#define FIGURE(value) mg_results_figure (value).text

MgNumberText
mg_results_figure (double value)
{
  if (isnan (value))
    return (MgNumberText){ "–" };
  if (fabs (value) < 0.005)
    value = 0; /* never "-0.00" */
  return mg_number_fixed (value, 2);
}

MgNumberText
mg_results_p (double p)
{
  if (isnan (p))
    return mg_results_figure (p);
  if (p < 0.0005)
    return (MgNumberText){ "<0.001" };
  return mg_number_fixed (p, 3);
}

static const char *
name_interval (void)
{
  /* xgettext:no-c-format */
  return _ ("95% from");
}

/* Each listener counts once, with the mean of their answers. */
static MgEstimate
estimate_over_listeners (const MgAnswers *answers, guint condition, guint *n_listeners)
{
  guint most = mg_answers_count (answers, MG_FACTOR_LISTENER);
  g_autofree double *sums = g_new0 (double, most);
  g_autofree guint *counts = g_new0 (guint, most);

  for (guint i = 0; i < answers->responses->len; i++)
    {
      const MgResponse *response = &g_array_index (answers->responses, MgResponse, i);

      if (response->levels[MG_FACTOR_CONDITION] == condition)
        {
          sums[response->levels[MG_FACTOR_LISTENER]] += response->value;
          counts[response->levels[MG_FACTOR_LISTENER]]++;
        }
    }
  *n_listeners = 0;
  for (guint i = 0; i < most; i++)
    if (counts[i] > 0)
      sums[(*n_listeners)++] = sums[i] / counts[i];
  return mg_estimate_mean (sums, *n_listeners);
}

void
mg_results_add_means (GPtrArray *report, const MgAnswers *answers, const MgMeanTable *table)
{
  MgSection *section = mg_report_add (report, table->title);
  MgPlot *plot = &section->plot;
  guint fewest = G_MAXUINT;

  *plot = (MgPlot){ table->axis, table->least, table->most, NAN, FALSE, plot->points };
  for (guint i = 0; i < answers->responses->len; i++)
    {
      plot->least = MIN (plot->least, g_array_index (answers->responses, MgResponse, i).value);
      plot->most = MAX (plot->most, g_array_index (answers->responses, MgResponse, i).value);
    }

  mg_section_add_row (section, _ ("Version"), _ ("Listeners"), _ ("Mean"), name_interval (),
                      _ ("to"), NULL);
  for (guint i = 0; i < mg_answers_count (answers, MG_FACTOR_CONDITION); i++)
    {
      const char *name = mg_answers_name (answers, MG_FACTOR_CONDITION, i);
      guint count = 0;
      MgEstimate mean = estimate_over_listeners (answers, i, &count);

      mg_section_add_row (section, name, COUNT (count), FIGURE (mean.value), FIGURE (mean.low),
                          FIGURE (mean.high), NULL);
      mg_section_add_point (section, name, mean);

      fewest = MIN (fewest, count);
    }
  if (fewest > 1)
    mg_section_note (section, _ ("Intervals are by Student’s t, over the listeners’ own means."));
  else
    mg_section_note (section, _ ("An interval cannot be computed from fewer than two listeners."));
}

static MgTally
count_successes (const MgAnswers *answers, guint condition)
{
  MgTally tally = { 0 };

  for (guint i = 0; i < answers->responses->len; i++)
    {
      const MgResponse *response = &g_array_index (answers->responses, MgResponse, i);

      if (response->levels[MG_FACTOR_CONDITION] != condition)
        continue;
      tally.count++;
      tally.successes += response->value > 0;
      tally.flagged += response->flag;
      tally.flagged_successes += response->flag && response->value > 0;
    }
  return tally;
}

void
mg_results_add_shares (GPtrArray *report, const MgAnswers *answers, const MgShareTable *table)
{
  MgSection *section = NULL;
  double chance = 1.0 / table->n_alternatives;
  g_autofree char *fraction = g_strdup_printf ("1/%u", table->n_alternatives);
  gboolean with_d_prime = table->find_d_prime != NULL;
  gboolean lacks_d_prime = FALSE;

  g_return_if_fail (table->n_alternatives >= 2);

  section = mg_report_add (report, table->title);
  section->plot = (MgPlot){ table->axis, 0, 1, chance, FALSE, section->plot.points };
  mg_section_add_row (section, table->condition, table->successes, _ ("Trials"), _ ("Share"),
                      name_interval (), _ ("to"), "p", with_d_prime ? "d′" : NULL, NULL);
  for (guint i = 0; i < mg_answers_count (answers, MG_FACTOR_CONDITION); i++)
    {
      const char *name = mg_answers_name (answers, MG_FACTOR_CONDITION, i);
      MgTally tally = count_successes (answers, i);
      MgEstimate share = mg_estimate_share (tally.successes, tally.count);
      double p = mg_binomial_p (tally.successes, tally.count, chance);
      double d_prime = with_d_prime ? table->find_d_prime (&tally) : NAN;
      MgNumberText d_prime_text = mg_results_figure (d_prime);

      mg_section_add_row (section, name, COUNT (tally.successes), COUNT (tally.count),
                          FIGURE (share.value), FIGURE (share.low), FIGURE (share.high),
                          mg_results_p (p).text, with_d_prime ? d_prime_text.text : NULL, NULL);
      mg_section_add_point (section, name, share);
      lacks_d_prime |= isnan (d_prime);
    }
  mg_section_note (
      section,
      _ ("Listeners are pooled. Intervals are exact, and p is exact and one-sided against a chance of %s."),
      fraction);
  if (with_d_prime && lacks_d_prime)
    mg_section_note (section, _ ("d′ cannot be computed from fewer than two trials of each kind."));
  else if (with_d_prime)
    mg_section_note (section, _ ("d′ is for a listener who observes each sound independently."));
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

/* To show who has not finished, and under what name they can go on. */
static void
add_listeners (GPtrArray *report, const MgAnswers *answers)
{
  MgSection *section = mg_report_add (report, _ ("Listeners"));
  g_autofree guint *counts = g_new0 (guint, mg_answers_count (answers, MG_FACTOR_LISTENER));

  for (guint i = 0; i < answers->responses->len; i++)
    counts[g_array_index (answers->responses, MgResponse, i).levels[MG_FACTOR_LISTENER]]++;
  mg_section_add_row (section, _ ("Name"), _ ("Rows that count"), NULL);
  for (guint i = 0; i < mg_answers_count (answers, MG_FACTOR_LISTENER); i++)
    mg_section_add_row (section, mg_answers_name (answers, MG_FACTOR_LISTENER, i),
                        COUNT (counts[i]), NULL);
}

GPtrArray *
mg_results_report (const MgAnswers *answers)
{
  GPtrArray *report = mg_report_new ();
  MgSection *counts = mg_report_add (report, _ ("Answers"));

  mg_section_note (counts, _ ("Listeners: %u. Stimuli: %u. Rows that count: %u."),
                   mg_answers_count (answers, MG_FACTOR_LISTENER),
                   mg_answers_count (answers, MG_FACTOR_STIMULUS), answers->responses->len);
  if (answers->n_practice + answers->n_blank > 0)
    mg_section_note (counts, _ ("Left out as practice: %u. Left out as blank: %u."),
                     answers->n_practice, answers->n_blank);
  if (answers->n_disturbed > 0)
    mg_section_note (
        counts,
        _ ("Rows that count although the sound had a gap or came from another device: %u. See the columns “underrun” and “other_device”."),
        answers->n_disturbed);
  if (answers->responses->len == 0)
    mg_section_note (counts, _ ("Nothing can be computed yet."));
  else
    {
      answers->task->add_results (report, answers);
      add_listeners (report, answers);
    }
  return report;
}
