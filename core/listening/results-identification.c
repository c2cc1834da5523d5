/* Which answer each step gets, and where the one gives way to the other. */
#include "listening/logistic.h"
#include "listening/results.h"

#include <glib/gi18n.h>

/* Samples of a curve from one step to the next, and the most listeners whose own curves are drawn.
 */
#define CURVE_SAMPLES 16
#define MOST_CURVES 60

#define ALL_LISTENERS G_MAXUINT

/* NULL unless there are several, and all are numbers. */
static double *
read_steps (const MgAnswers *answers)
{
  guint count = mg_answers_count (answers, MG_FACTOR_CONDITION);
  g_autofree double *steps = g_new (double, count);

  for (guint i = 0; i < count; i++)
    if (!mg_number_parse (mg_answers_name (answers, MG_FACTOR_CONDITION, i), &steps[i]))
      return NULL;
  return count > 1 ? g_steal_pointer (&steps) : NULL;
}

static MgLogistic
fit (const MgListenerMeans *scores, const double *steps, guint listener)
{
  g_autofree MgStepTally *tallies = g_new0 (MgStepTally, scores->n_conditions);
  guint first = listener == ALL_LISTENERS ? 0 : listener;
  guint end = listener == ALL_LISTENERS ? scores->n_listeners : listener + 1;

  for (guint step = 0; step < scores->n_conditions; step++)
    for (guint i = first; i < end; i++)
      {
        gsize cell = mg_listener_means_locate (scores, i, step);

        tallies[step].step = steps[step];
        tallies[step].count += scores->counts[cell];
        if (scores->counts[cell] > 0)
          tallies[step].successes += (guint) lround (scores->means[cell] * scores->counts[cell]);
      }
  return mg_logistic_fit (tallies, scores->n_conditions);
}

static void
add_curve (MgSection *section, MgLogistic curve, const double *steps, guint n_steps)
{
  GArray *values = g_array_new (FALSE, FALSE, sizeof (double));

  for (guint i = 0; i <= (n_steps - 1) * CURVE_SAMPLES && !isnan (curve.slope); i++)
    {
      guint before = MIN (i / CURVE_SAMPLES, n_steps - 2);
      double step = steps[before]
                    + (steps[before + 1] - steps[before]) * ((double) i / CURVE_SAMPLES - before);

      g_array_append_vals (values, &(double){ mg_logistic_at (curve, step) }, 1);
    }
  g_ptr_array_add (section->plot.curves, values);
}

static MgSection *
add_shares (GPtrArray *report, const MgAnswers *answers, const MgListenerMeans *scores,
            guint category)
{
  g_autofree char *title = g_strdup_printf (
      _ ("Share of “%s”"), (const char *) answers->categories.names->pdata[category]);
  MgSection *section = mg_report_add (report, title);

  mg_section_set_plot (section, _ ("Share"), 0, 1, NAN);
  mg_section_add_row (section, _ ("Step"), _ ("Listeners"), _ ("Share"),
                      mg_results_name_interval (), _ ("to"), NULL);
  for (guint i = 0; i < scores->n_conditions; i++)
    {
      const char *name = mg_answers_name (answers, MG_FACTOR_CONDITION, i);
      g_autoptr (GArray) shares = mg_listener_means_list (scores, i, 0);
      MgEstimate share = mg_estimate_mean ((const double *) shares->data, shares->len);

      share = (MgEstimate){ share.value, mg_clamp (share.low, 0, 1), mg_clamp (share.high, 0, 1) };
      mg_section_add_row (section, name, COUNT (shares->len), FIGURE (share.value),
                          FIGURE (share.low), FIGURE (share.high), NULL);
      mg_section_add_point (section, name, share);
    }
  mg_section_note (section, _ ("Intervals are by Student’s t, over the listeners’ own means."));
  return section;
}

static gboolean
is_within (MgLogistic curve, const double *steps, guint n_steps)
{
  return mg_span_contains ((MgSpan){ steps[0], steps[n_steps - 1] }, curve.boundary);
}

static char *
make_caption (MgLogistic pooled, const double *steps, guint n_steps)
{
  if (!is_within (pooled, steps, n_steps))
    return g_strdup (_ ("Step (grey curves: listeners)"));
  return g_strdup_printf (_ ("Step (grey curves: listeners; pooled boundary: %s)"),
                          FIGURE (pooled.boundary));
}

static void
add_boundaries (GPtrArray *report, const MgAnswers *answers, const MgListenerMeans *scores,
                const double *steps, MgSection *plotted)
{
  MgSection *section = mg_report_add (report, _ ("Identification curves"));
  MgLogistic pooled = fit (scores, steps, ALL_LISTENERS);
  g_autoptr (GArray) boundaries = g_array_new (FALSE, FALSE, sizeof (double));
  g_autoptr (GString) without = g_string_new (NULL);
  MgEstimate mean;

  mg_section_add_row (section, _ ("Listener"), _ ("Boundary"), _ ("Slope"), NULL);
  mg_section_add_row (section, _ ("All, pooled"), FIGURE (pooled.boundary), FIGURE (pooled.slope),
                      NULL);
  for (guint i = 0; i < scores->n_listeners; i++)
    {
      MgLogistic own = fit (scores, steps, i);

      mg_section_add_row (section, mg_answers_name (answers, MG_FACTOR_LISTENER, i),
                          FIGURE (own.boundary), FIGURE (own.slope), NULL);
      if (is_within (own, steps, scores->n_conditions))
        g_array_append_val (boundaries, own.boundary);
      else
        mg_results_list_name (without, mg_answers_name (answers, MG_FACTOR_LISTENER, i));
      if (i < MOST_CURVES)
        add_curve (plotted, own, steps, scores->n_conditions);
    }
  add_curve (plotted, pooled, steps, scores->n_conditions);
  plotted->plot.caption = make_caption (pooled, steps, scores->n_conditions);

  mean = mg_estimate_mean ((const double *) boundaries->data, boundaries->len);
  mg_section_note (
      section,
      _ ("Logistic curves. The boundary is the step at which a curve crosses one half. The slope is in logits a step, and ∞ where the answers change all at once."));
  mg_section_note (
      section,
      _ ("The mean of the listeners’ boundaries is %s, with a 95%% interval from %s to %s."),
      FIGURE (mean.value), FIGURE (mean.low), FIGURE (mean.high));
  if (without->len > 0)
    mg_section_note (
        section,
        _ ("These listeners have no boundary within the steps, and are not in that mean: %s."),
        without->str);
  if (!is_within (pooled, steps, scores->n_conditions))
    mg_section_note (
        section,
        _ ("The pooled curve does not cross one half within the steps, so it shows no boundary."));
}

void
mg_results_add_identification (GPtrArray *report, const MgAnswers *answers)
{
  guint n_categories = answers->categories.names->len;
  g_autofree double *steps = read_steps (answers);
  g_autoptr (MgListenerMeans) first = mg_listener_means_new (answers, 0);

  if (n_categories == 2 && steps != NULL)
    {
      /* The curve is that of the answer which the later steps get. */
      guint rising = fit (first, steps, ALL_LISTENERS).slope < 0;
      g_autoptr (MgListenerMeans) scores = mg_listener_means_new (answers, rising);

      add_boundaries (report, answers, scores, steps, add_shares (report, answers, scores, rising));
      return;
    }
  for (guint i = 0; i < n_categories; i++)
    {
      g_autoptr (MgListenerMeans) scores = mg_listener_means_new (answers, i);

      add_shares (report, answers, scores, i);
    }
  mg_section_note (report->pdata[report->len - 1],
                   _ ("A curve with a boundary needs two answers, and steps that are numbers."));
}
