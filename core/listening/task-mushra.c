/* MUSHRA (ITU-R BS.1534): all the conditions are scored side by side against a reference. That is
 * also hidden among them, and so is an anchor that is poor on purpose. */
#include "listening/results.h"
#include "listening/tasks.h"

#include <glib/gi18n.h>

#define TOP_SCORE 100

/* The standard excludes who scores the hidden reference under this, in more than this share of
 * trials. */
#define LEAST_FOR_REFERENCE 90
#define MOST_LAPSES 0.15

static const MgCondition *
find_reference (const MgDesign *design)
{
  return *design->reference != '\0' ? mg_design_find_condition (design, design->reference)
                                    : design->conditions[0];
}

static char *
find_fault (const MgDesign *design)
{
  if (find_reference (design) == NULL)
    return g_strdup_printf (_ ("The reference “%s” is not among the versions."), design->reference);
  for (guint i = 0; i < design->n_conditions; i++)
    if (design->conditions[i]->is_anchor && design->conditions[i] != find_reference (design))
      return NULL;
  return g_strdup (_ (
      "MUSHRA needs an anchor that is not the reference: “flat”, “low_pass”, or a version of your own called “anchor”."));
}

static void
add_items (GArray *items, guint stimulus, const MgDesign *design)
{
  MgTrial item = { .stimulus = stimulus, .n_sounds = 1, .sounds = { find_reference (design) } };

  for (guint i = 0; i < design->n_conditions && item.n_sounds < MG_MAX_SOUNDS; i++)
    item.sounds[item.n_sounds++] = design->conditions[i];
  g_array_append_val (items, item);
}

static void
arrange (MgTrial *trial, guint turn)
{
  mg_trial_permute_from (trial, 1, turn);
}

static MgForm
make_form (const MgDesign *design, const MgTrial *trial)
{
  MgForm form = {
    MG_ANSWER_SLIDERS,
    _ ("How does each sound, beside the reference?"),
    _ ("Click a letter, or press its number, to play it; 0 plays the reference. Play and score each."),
    { _ ("Reference") },
    .most = TOP_SCORE,
    .labels = { _ ("Bad"), _ ("Poor"), _ ("Fair"), _ ("Good"), _ ("Excellent") },
    .has_reference = true
  };

  mg_form_letter_lamps (&form, trial, 1);
  mg_form_set_list (form.labels, G_N_ELEMENTS (form.labels),
                    (const char *const *) design->scale_labels);
  return form;
}

static void
put (MgSheet *sheet, G_GNUC_UNUSED const MgDesign *design, const MgTrial *trial, guint position,
     const MgAnswer *answer)
{
  mg_sheet_put (sheet, "version", trial->sounds[position + 1]->name);
  mg_sheet_put_count (sheet, "score", answer->values[position]);
  mg_sheet_put_count (sheet, "hidden_reference", trial->sounds[position + 1] == trial->sounds[0]);
  mg_sheet_put_count (sheet, "position", position + 1);
}

static void
note_lapses (MgSection *section, const MgAnswers *answers)
{
  guint n_listeners = mg_answers_count (answers, MG_FACTOR_LISTENER);
  g_autofree MgChecks *checks = g_new0 (MgChecks, n_listeners);
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; i < answers->responses->len; i++)
    {
      const MgResponse *response = mg_answers_get (answers, i);

      checks[response->levels[MG_FACTOR_LISTENER]].count += response->flag;
      checks[response->levels[MG_FACTOR_LISTENER]].passed +=
          response->flag && response->value >= LEAST_FOR_REFERENCE;
    }
  for (guint i = 0; i < n_listeners; i++)
    if (checks[i].count - checks[i].passed > MOST_LAPSES * checks[i].count)
      mg_results_list_name (names, mg_answers_name (answers, MG_FACTOR_LISTENER, i));
  if (names->len > 0)
    mg_section_note (
        section,
        _ ("These listeners scored the hidden reference under 90 in more than 15%% of the trials. The standard would exclude them; here they still count: %s."),
        names->str);
}

static void
add_results (GPtrArray *report, const MgAnswers *answers)
{
  const MgMeanTable table = { .title = _ ("Scores"), .axis = _ ("Mean score"), .most = TOP_SCORE };

  mg_results_add_means (report, answers, &table);
  note_lapses (report->pdata[report->len - 1], answers);
  mg_results_add_anova (report, answers);
  mg_results_add_pairs (report, answers);
  mg_results_add_friedman (report, answers);
}

const MgListeningTask mg_mushra_task = {
  .name = "mushra",
  .title = N_ ("MUSHRA"),
  .least_conditions = 2,
  .most_conditions = MG_MAX_BUTTONS,
  .find_fault = find_fault,
  .add_items = add_items,
  .arrange = arrange,
  .make_form = make_form,
  .columns = { .written = "version,score,hidden_reference,position",
               .row_per_sound = true,
               .put = put,
               .value = "score",
               .flag = "hidden_reference",
               .precedence = 60,
               .most = TOP_SCORE,
               .condition = "version" },
  .add_results = add_results,
};
