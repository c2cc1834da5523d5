/* The better of two conditions, for each pair. */
#include "listening/results.h"
#include "listening/tasks.h"

#include <glib/gi18n.h>

static MgForm
make_form (G_GNUC_UNUSED const MgDesign *design, const MgTrial *trial)
{
  MgForm form = { MG_ANSWER_PICK, _ ("Which do you prefer?"),
                  _ ("Click an answer, or press its number.") };

  mg_form_letter_buttons (&form, trial);
  return form;
}

static void
put (MgSheet *sheet, G_GNUC_UNUSED const MgDesign *design, const MgTrial *trial,
     G_GNUC_UNUSED guint position, const MgAnswer *answer)
{
  const MgCondition *preferred = trial->sounds[answer->values[0]];

  mg_trial_put_pair (trial, sheet);
  mg_sheet_put (sheet, "preferred", preferred->name);
  mg_sheet_put_count (sheet, "first_preferred", preferred == trial->pair[0]);
}

static void
add_results (GPtrArray *report, const MgAnswers *answers)
{
  const MgShareTable table = { .title = _ ("Preference for the version that is named first"),
                               .axis = _ ("Share chosen"),
                               .condition = _ ("Pair"),
                               .successes = _ ("Chosen"),
                               .n_alternatives = 2,
                               .two_sided = true };

  mg_results_add_shares (report, answers, &table);
}

const MgListeningTask mg_preference_task = {
  .name = "preference",
  .title = N_ ("Prefer one of two"),
  .least_conditions = 2,
  .add_items = mg_items_add_pairs,
  .arrange = mg_trial_permute,
  .make_form = make_form,
  .columns = { .written = "pair,preferred,first_preferred,a,b",
               .put = put,
               .value = "first_preferred",
               .precedence = 25,
               .most = 1,
               .condition = "pair" },
  .add_results = add_results,
};
