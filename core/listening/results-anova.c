/* Whether the versions differ at all: analyses of variance, and Friedman's test. */
#include "listening/results.h"

#include <glib/gi18n.h>
#include <string.h>

#define MOST_CELLS 20000000

/* Indexed as for mg_anova(), of the listeners who have an answer in every cell. A score is the mean
 * of the answers there. */
typedef struct
{
  guint n_listeners;
  guint n_versions;
  guint n_series;
  double *scores;
} Cells;

static void
clear_cells (Cells *cells)
{
  g_free (cells->scores);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Cells, clear_cells)

static void
keep_complete (Cells *cells, const guint *counts, const MgAnswers *answers, MgSection *section)
{
  gsize size = (gsize) cells->n_versions * cells->n_series;
  g_autoptr (GString) left_out = g_string_new (NULL);
  guint n_kept = 0;

  for (guint listener = 0; listener < cells->n_listeners; listener++)
    {
      gboolean complete = TRUE;

      for (gsize cell = 0; cell < size; cell++)
        complete &= counts[listener * size + cell] > 0;
      if (complete)
        memmove (cells->scores + n_kept++ * size, cells->scores + listener * size,
                 size * sizeof (double));
      else
        mg_results_list_name (left_out, mg_answers_name (answers, MG_FACTOR_LISTENER, listener));
    }
  cells->n_listeners = n_kept;
  if (left_out->len > 0)
    mg_section_note (
        section,
        cells->n_series > 1
            ? _ (
                "These listeners are left out, because some series lacks a version: %s. Listeners who remain: %u.")
            : _ (
                "These listeners are left out, because they did not answer every version: %s. Listeners who remain: %u."),
        left_out->str, n_kept);
}

/* Unless @by_series, all series are taken as one. On FALSE, @section says why not. */
static gboolean
fill (Cells *cells, const MgAnswers *answers, gboolean by_series, MgSection *section)
{
  g_autofree guint *counts = NULL;
  guint64 n_cells = 0;

  *cells = (Cells){ mg_answers_count (answers, MG_FACTOR_LISTENER),
                    mg_answers_count (answers, MG_FACTOR_CONDITION),
                    by_series ? mg_answers_count (answers, MG_FACTOR_SERIES) : 1 };
  n_cells = (guint64) cells->n_listeners * cells->n_versions * cells->n_series;
  if (cells->n_versions < 2 || n_cells > MOST_CELLS)
    {
      mg_section_note (
          section, "%s",
          cells->n_versions < 2
              ? _ ("It cannot be computed from one version.")
              : _ ("It cannot be computed for so many listeners, versions and series."));
      return FALSE;
    }
  cells->scores = g_new0 (double, n_cells);
  counts = g_new0 (guint, n_cells);
  for (guint i = 0; i < answers->responses->len; i++)
    {
      const MgResponse *response = mg_answers_get (answers, i);
      guint cell = (response->levels[MG_FACTOR_LISTENER] * cells->n_versions
                    + response->levels[MG_FACTOR_CONDITION])
                       * cells->n_series
                   + (by_series ? response->levels[MG_FACTOR_SERIES] : 0);

      cells->scores[cell] += (response->value - cells->scores[cell]) / ++counts[cell];
    }
  keep_complete (cells, counts, answers, section);
  if (cells->n_listeners < 2)
    mg_section_note (
        section, _ ("It cannot be computed until two listeners have answered in every condition."));
  return cells->n_listeners >= 2;
}

static void
add_effect (MgSection *section, const MgEffect *effects, MgEffectKind kind, gboolean repeated)
{
  const char *const names[MG_N_EFFECTS] = { _ ("Version"),
                                            C_ ("an effect in the analysis of variance", "Series"),
                                            _ ("Version × series") };
  const MgEffect *effect = &effects[kind];
  g_autofree char *test = g_strdup_printf ("F(%u,%u)", effect->df, effect->error_df);

  if (section->rows->len == 0)
    mg_section_add_row (section, _ ("Effect"), _ ("Test"), "F", "p", repeated ? "ε" : NULL,
                        _ ("p (corrected)"), "η²p", NULL);
  mg_section_add_row (section, names[kind], test, FIGURE (effect->f), P_VALUE (effect->p),
                      repeated ? FIGURE (effect->epsilon) : NULL, P_VALUE (effect->corrected_p),
                      FIGURE (effect->eta_squared), NULL);
  if (isnan (effect->f) && kind == MG_EFFECT_VERSION)
    mg_section_note (section, _ ("F cannot be computed where the listeners do not differ at all."));
}

static MgAnova
analyse (const Cells *cells)
{
  return mg_anova (cells->scores, cells->n_listeners, cells->n_versions, cells->n_series);
}

/* The effect of version needs no complete series, so it keeps more listeners than the other two. */
void
mg_results_add_anova (GPtrArray *report, const MgAnswers *answers)
{
  MgSection *section = mg_report_add (report, _ ("With the listeners as repeated measures"));
  g_auto (Cells) pooled = { 0 };
  g_auto (Cells) by_series = { 0 };
  MgAnova anova;

  if (!fill (&pooled, answers, FALSE, section))
    return;
  anova = analyse (&pooled);
  add_effect (section, anova.repeated, MG_EFFECT_VERSION, TRUE);
  mg_section_note (
      section,
      _ ("Report the corrected p, which is by Greenhouse and Geisser’s ε. η²p is the partial effect size."));
  if (mg_answers_count (answers, MG_FACTOR_SERIES) < 2
      || !fill (&by_series, answers, TRUE, section))
    return;
  anova = analyse (&by_series);
  add_effect (section, anova.repeated, MG_EFFECT_SERIES, TRUE);
  add_effect (section, anova.repeated, MG_EFFECT_INTERACTION, TRUE);
}

void
mg_results_add_friedman (GPtrArray *report, const MgAnswers *answers)
{
  MgSection *section = mg_report_add (report, _ ("Friedman’s test"));
  g_auto (Cells) cells = { 0 };
  g_autofree char *name = NULL;
  MgFriedman test;

  if (!fill (&cells, answers, FALSE, section))
    return;
  test = mg_friedman (cells.scores, cells.n_listeners, cells.n_versions);
  name = g_strdup_printf ("χ²(%u)", test.df);
  mg_section_add_row (section, _ ("Effect"), _ ("Test"), "χ²", "p", "W", NULL);
  mg_section_add_row (section, _ ("Version"), name, FIGURE (test.chi_squared), P_VALUE (test.p),
                      FIGURE (test.w), NULL);
  mg_section_note (
      section, _ ("The test uses the ranks of each listener’s means. W is Kendall’s effect size."));
}

void
mg_results_add_anova_of_1991 (GPtrArray *report, const MgAnswers *answers)
{
  MgSection *section = mg_report_add (report, _ ("Two-way analysis of variance, as in 1991"));
  g_auto (Cells) cells = { 0 };
  MgAnova anova;

  if (!fill (&cells, answers, TRUE, section))
    return;
  anova = analyse (&cells);
  for (MgEffectKind kind = 0; kind < MG_N_EFFECTS; kind++)
    if (anova.between[kind].df > 0)
      add_effect (section, anova.between, kind, FALSE);
  mg_section_note (
      section,
      _ ("Only for comparison with that paper: it treats each score as if it came from another person."));
}
