#include "listening/listener-means.h"

#include "listening/tasks.h"

MgListenerMeans *
mg_listener_means_new (const MgAnswers *answers, guint category)
{
  MgListenerMeans scores = { mg_answers_count (answers, MG_FACTOR_LISTENER),
                             mg_answers_count (answers, MG_FACTOR_CONDITION) };
  gsize n_cells = (gsize) scores.n_listeners * scores.n_conditions;

  scores.means = g_new0 (double, n_cells);
  scores.counts = g_new0 (guint, n_cells);
  for (guint i = 0; i < answers->responses->len; i++)
    {
      const MgResponse *response = mg_answers_get (answers, i);
      gsize cell = mg_listener_means_locate (&scores, response->levels[MG_FACTOR_LISTENER],
                                             response->levels[MG_FACTOR_CONDITION]);

      scores.means[cell] +=
          answers->task->columns.categorical ? response->value == category : response->value;
      scores.counts[cell]++;
    }
  for (gsize cell = 0; cell < n_cells; cell++)
    scores.means[cell] = scores.counts[cell] > 0 ? scores.means[cell] / scores.counts[cell] : NAN;
  return g_memdup2 (&scores, sizeof scores);
}

void
mg_listener_means_free (MgListenerMeans *scores)
{
  g_free (scores->means);
  g_free (scores->counts);
  g_free (scores);
}

static void
append_known (GArray *values, double value)
{
  if (!isnan (value))
    g_array_append_val (values, value);
}

GArray *
mg_listener_means_list (const MgListenerMeans *scores, guint condition, double baseline)
{
  GArray *values = g_array_new (FALSE, FALSE, sizeof (double));

  for (guint i = 0; i < scores->n_listeners; i++)
    append_known (values,
                  scores->means[mg_listener_means_locate (scores, i, condition)] - baseline);
  return values;
}

GArray *
mg_listener_means_list_differences (const MgListenerMeans *scores, guint first, guint second)
{
  GArray *values = g_array_new (FALSE, FALSE, sizeof (double));

  for (guint i = 0; i < scores->n_listeners; i++)
    append_known (values, scores->means[mg_listener_means_locate (scores, i, first)]
                              - scores->means[mg_listener_means_locate (scores, i, second)]);
  return values;
}
