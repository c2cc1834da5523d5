/* The mean of each condition, and the differences between them. */
#include "listening/results.h"

#include <glib/gi18n.h>

/* More would make hundreds of pairs. */
#define MOST_COMPARED 15

void
mg_results_add_means (GPtrArray *report, const MgAnswers *answers, const MgMeanTable *table)
{
  MgSection *section = mg_report_add (report, table->title);
  g_autoptr (MgListenerMeans) scores = mg_listener_means_new (answers, 0);
  MgSpan axis = { table->least, table->most };
  guint fewest = G_MAXUINT;

  for (guint i = 0; i < answers->responses->len; i++)
    axis = mg_span_union (
        axis, (MgSpan){ mg_answers_get (answers, i)->value, mg_answers_get (answers, i)->value });
  mg_section_set_plot (section, table->axis, axis.start, axis.end, NAN);
  mg_section_add_row (section, _ ("Version"), _ ("Listeners"), _ ("Mean"),
                      mg_results_name_interval (), _ ("to"), NULL);
  for (guint i = 0; i < scores->n_conditions; i++)
    {
      const char *name = mg_answers_name (answers, MG_FACTOR_CONDITION, i);
      g_autoptr (GArray) means = mg_listener_means_list (scores, i, 0);
      MgEstimate mean = mg_estimate_mean ((const double *) means->data, means->len);

      mg_section_add_row (section, name, COUNT (means->len), FIGURE (mean.value), FIGURE (mean.low),
                          FIGURE (mean.high), NULL);
      mg_section_add_point (section, name, mean);
      fewest = MIN (fewest, means->len);
    }
  if (fewest > 1)
    mg_section_note (section, _ ("Intervals are by Student’s t, over the listeners’ own means."));
  else
    mg_section_note (section, _ ("An interval cannot be computed from fewer than two listeners."));
}

void
mg_results_add_pairs (GPtrArray *report, const MgAnswers *answers)
{
  g_autoptr (MgListenerMeans) scores = mg_listener_means_new (answers, 0);
  MgTTest tests[MOST_COMPARED * MOST_COMPARED / 2] = { { 0 } };
  double corrected[G_N_ELEMENTS (tests)] = { 0 };
  MgSection *section = NULL;
  guint count = 0;

  if (scores->n_conditions < 2 || scores->n_listeners < 2)
    return;
  section = mg_report_add (report, _ ("Pairs of versions"));
  if (scores->n_conditions > MOST_COMPARED)
    {
      mg_section_note (section, _ ("They are not compared for more than %d versions."),
                       MOST_COMPARED);
      return;
    }
  for (guint first = 0; first < scores->n_conditions; first++)
    for (guint second = first + 1; second < scores->n_conditions; second++, count++)
      {
        g_autoptr (GArray) differences = mg_listener_means_list_differences (scores, first, second);

        tests[count] = mg_t_test ((const double *) differences->data, differences->len);
        corrected[count] = tests[count].p;
      }
  mg_holm (corrected, count);

  mg_section_add_row (section, _ ("Pair"), _ ("Listeners"), _ ("Difference"),
                      mg_results_name_interval (), _ ("to"), "t", "p", _ ("p (Holm)"), "dz", NULL);
  count = 0;
  for (guint first = 0; first < scores->n_conditions; first++)
    for (guint second = first + 1; second < scores->n_conditions; second++, count++)
      {
        const MgTTest *test = &tests[count];
        g_autofree char *name =
            g_strdup_printf ("%s − %s", mg_answers_name (answers, MG_FACTOR_CONDITION, first),
                             mg_answers_name (answers, MG_FACTOR_CONDITION, second));

        mg_section_add_row (section, name, COUNT (test->count), FIGURE (test->mean.value),
                            FIGURE (test->mean.low), FIGURE (test->mean.high), FIGURE (test->t),
                            P_VALUE (test->p), P_VALUE (corrected[count]), FIGURE (test->d), NULL);
      }
  mg_section_note (
      section,
      _ ("Paired two-sided t-tests on the listeners’ own means. dz is Cohen’s effect size."));
}
