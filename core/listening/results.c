#include "listening/results.h"

#include <glib/gi18n.h>

#define COUNT(count) mg_number_fixed (count, 0).text
#define FIGURE(value) mg_results_figure (value).text

MgNumberText
mg_results_figure (double value)
{
  return isnan (value) ? (MgNumberText){ "–" }
                       : mg_number_fixed (fabs (value) < 0.005 ? 0 : value, 2);
}

MgNumberText
mg_results_p (double p)
{
  if (isnan (p))
    return mg_results_figure (p);
  return p < 0.0005 ? (MgNumberText){ "<0.001" } : mg_number_fixed (p, 3);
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

static void
add_means (GPtrArray *report, const MgAnswers *answers)
{
  gboolean ranks = answers->task == MG_LISTENING_RANKING;
  MgSection *section = mg_report_add (report, ranks ? _ ("Ranks; 1 is the best") : _ ("Scores"));
  MgPlot *plot = &section->plot;
  guint fewest = G_MAXUINT;

  *plot = (MgPlot){ ranks ? _ ("Mean rank") : _ ("Mean score"),
                    ranks ? 1 : 0,
                    ranks ? 3 : MG_MAX_SCORE,
                    NAN,
                    FALSE,
                    plot->points };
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
  mg_section_note (section, "%s",
                   fewest > 1
                       ? _ ("Intervals are by Student’s t, over the listeners’ own means.")
                       : _ ("An interval cannot be computed from fewer than two listeners."));
}

/* By whether the sounds were the same, and then whether the answer was right or chosen. */
typedef struct
{
  guint counts[2][2];
} Tally;

static Tally
tally (const MgAnswers *answers, guint condition)
{
  Tally result = { 0 };

  for (guint i = 0; i < answers->responses->len; i++)
    {
      const MgResponse *response = &g_array_index (answers->responses, MgResponse, i);

      result.counts[response->same][response->value > 0] +=
          response->levels[MG_FACTOR_CONDITION] == condition;
    }
  return result;
}

static double
find_d_prime (const Tally *tally, MgListeningTask task)
{
  const guint *different = tally->counts[0];
  const guint *same = tally->counts[1];

  if (task == MG_LISTENING_SAME)
    return mg_d_prime_same (different[1], different[0] + different[1], same[0], same[0] + same[1]);
  return mg_d_prime_abx (different[1], different[0] + different[1]);
}

static void
add_shares (GPtrArray *report, const MgAnswers *answers)
{
  gboolean choice = answers->task == MG_LISTENING_CHOICE;
  MgSection *section =
      mg_report_add (report, choice ? _ ("Choices") : _ ("Telling the versions apart"));
  double chance = choice ? 1.0 / 3 : 0.5;
  gboolean lacks_d_prime = FALSE;

  section->plot = (MgPlot){
    choice ? _ ("Share chosen") : _ ("Share correct"), 0, 1, chance, FALSE, section->plot.points
  };
  mg_section_add_row (section, choice ? _ ("Version") : _ ("Pair"),
                      choice ? _ ("Chosen") : _ ("Correct"), _ ("Trials"), _ ("Share"),
                      name_interval (), _ ("to"), "p", choice ? NULL : "d′", NULL);
  for (guint i = 0; i < mg_answers_count (answers, MG_FACTOR_CONDITION); i++)
    {
      const char *name = mg_answers_name (answers, MG_FACTOR_CONDITION, i);
      Tally found = tally (answers, i);
      guint successes = found.counts[0][1] + found.counts[1][1];
      guint count = successes + found.counts[0][0] + found.counts[1][0];
      MgEstimate share = mg_estimate_share (successes, count);
      double d_prime = find_d_prime (&found, answers->task);

      mg_section_add_row (section, name, COUNT (successes), COUNT (count), FIGURE (share.value),
                          FIGURE (share.low), FIGURE (share.high),
                          mg_results_p (mg_binomial_p (successes, count, chance)).text,
                          choice ? NULL : FIGURE (d_prime), NULL);
      mg_section_add_point (section, name, share);
      lacks_d_prime |= !choice && isnan (d_prime);
    }
  mg_section_note (
      section,
      _ ("Listeners are pooled. Intervals are exact, and p is exact and one-sided against a chance of %s."),
      choice ? "1/3" : "1/2");
  if (!choice)
    mg_section_note (section, "%s",
                     lacks_d_prime
                         ? _ ("d′ cannot be computed from fewer than two trials of each kind.")
                         : _ ("d′ is for a listener who observes each sound independently."));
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
  else if (answers->task <= MG_LISTENING_CHOICE)
    add_shares (report, answers);
  else
    add_means (report, answers);
  if (answers->responses->len > 0 && answers->task == MG_LISTENING_RATING)
    {
      mg_results_add_anova (report, answers);
      mg_results_add_marks (report, answers);
    }
  if (answers->responses->len > 0)
    add_listeners (report, answers);
  return report;
}
