/* Version by series, on the listeners who rated everything. */
#include "listening/results.h"

#include <glib/gi18n.h>
#include <string.h>

#define MOST_CELLS 20000000
#define MOST_NAMED 5

/* Indexed as for mg_anova(). A score is the mean over the stimuli. */
typedef struct
{
  guint n_listeners;
  guint n_versions;
  guint n_series;
  double *scores;
  guint *counts;
} Cells;

static void
fill (Cells *cells, const MgAnswers *answers)
{
  for (guint i = 0; i < answers->responses->len; i++)
    {
      const MgResponse *response = &g_array_index (answers->responses, MgResponse, i);
      guint cell = (response->levels[MG_FACTOR_LISTENER] * cells->n_versions
                    + response->levels[MG_FACTOR_CONDITION])
                       * cells->n_series
                   + response->levels[MG_FACTOR_SERIES];

      cells->scores[cell] += (response->value - cells->scores[cell]) / ++cells->counts[cell];
    }
}

/* Keeps those who have in each cell a rating, and as many as anyone has there. Names the others in
 * @left_out. */
static void
keep_complete (Cells *cells, const MgAnswers *answers, GString *left_out)
{
  gsize size = (gsize) cells->n_versions * cells->n_series;
  g_autofree guint *needed = g_new0 (guint, size);
  guint n_kept = 0;

  for (gsize cell = 0; cell < size; cell++)
    for (guint listener = 0; listener < cells->n_listeners; listener++)
      needed[cell] = MAX (MAX (needed[cell], 1), cells->counts[listener * size + cell]);
  for (guint listener = 0; listener < cells->n_listeners; listener++)
    if (memcmp (cells->counts + listener * size, needed, size * sizeof (guint)) == 0)
      memmove (cells->scores + n_kept++ * size, cells->scores + listener * size,
               size * sizeof (double));
    else if (listener - n_kept < MOST_NAMED)
      g_string_append_printf (left_out, "%s%s", left_out->len > 0 ? ", " : "",
                              mg_answers_name (answers, MG_FACTOR_LISTENER, listener));
    else if (listener - n_kept == MOST_NAMED)
      g_string_append (left_out, ", …");
  cells->n_listeners = n_kept;
}

static void
add_effects (MgSection *section, const MgEffect *effects)
{
  const char *const names[MG_N_EFFECTS] = { _ ("Version"),
                                            C_ ("an effect in the analysis of variance", "Series"),
                                            _ ("Version × series") };
  gboolean lacks_f = FALSE;

  mg_section_add_row (section, _ ("Effect"), _ ("Test"), "F", "p", NULL);
  for (int i = 0; i < MG_N_EFFECTS; i++)
    if (effects[i].df > 0)
      {
        g_autofree char *test = g_strdup_printf ("F(%u,%u)", effects[i].df, effects[i].error_df);

        mg_section_add_row (section, names[i], test, mg_results_figure (effects[i].f).text,
                            mg_results_p (effects[i].p).text, NULL);
        lacks_f |= isnan (effects[i].f);
      }
  if (effects[MG_EFFECT_SERIES].df == 0)
    mg_section_note (section,
                     _ ("With one series, its effect and the interaction cannot be computed."));
  if (lacks_f)
    mg_section_note (section, _ ("F cannot be computed where the listeners do not differ at all."));
}

void
mg_results_add_anova (GPtrArray *report, const MgAnswers *answers)
{
  MgSection *section = mg_report_add (report, _ ("Two-way analysis of variance, as in 1991"));
  Cells cells = { .n_listeners = mg_answers_count (answers, MG_FACTOR_LISTENER),
                  .n_versions = mg_answers_count (answers, MG_FACTOR_CONDITION),
                  .n_series = mg_answers_count (answers, MG_FACTOR_SERIES) };
  guint64 n_cells = (guint64) cells.n_listeners * cells.n_versions * cells.n_series;
  g_autofree double *scores = g_new0 (double, MIN (n_cells, MOST_CELLS));
  g_autofree guint *counts = g_new0 (guint, MIN (n_cells, MOST_CELLS));
  g_autoptr (GString) left_out = g_string_new (NULL);
  MgAnova anova;

  if (cells.n_versions < 2)
    {
      mg_section_note (section, _ ("It cannot be computed from one version."));
      return;
    }
  if (n_cells > MOST_CELLS)
    {
      mg_section_note (section,
                       _ ("It cannot be computed for so many listeners, versions and series."));
      return;
    }
  cells.scores = scores;
  cells.counts = counts;
  fill (&cells, answers);
  keep_complete (&cells, answers, left_out);
  if (left_out->len > 0)
    mg_section_note (
        section,
        _ ("The data are unbalanced, so not every listener can be included. Left out for lack of some ratings: %s. Listeners who remain: %u."),
        left_out->str, cells.n_listeners);
  if (cells.n_listeners < 2)
    {
      mg_section_note (
          section,
          _ ("It cannot be computed until two listeners have rated every version in every series."));
      return;
    }

  anova = mg_anova (scores, cells.n_listeners, cells.n_versions, cells.n_series);
  add_effects (section, anova.between);
  mg_section_note (section, _ ("This treats each score as if it came from another person."));
  section = mg_report_add (report, _ ("With the listeners as repeated measures"));
  add_effects (section, anova.repeated);
  mg_section_note (section, _ ("There is no correction for sphericity."));
}
