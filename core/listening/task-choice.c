/* The best of several conditions. */
#include "listening/results.h"
#include "listening/tasks.h"

#include <glib/gi18n.h>

static MgForm
make_form (G_GNUC_UNUSED const MgDesign *design, const MgTrial *trial)
{
  MgForm form = { MG_ANSWER_PICK, _ ("Which sounds best?"),
                  _ ("Click an answer, or press its number.") };

  mg_form_letter_buttons (&form, trial);
  return form;
}

static void
put (MgSheet *sheet, G_GNUC_UNUSED const MgDesign *design, const MgTrial *trial, guint position,
     const MgAnswer *answer)
{
  mg_sheet_put (sheet, "version", trial->sounds[position]->name);
  mg_sheet_put_count (sheet, "chosen", answer->values[0] == position);
  mg_sheet_put_count (sheet, "position", position + 1);
}

/* Each trial has a row for each, of which one was chosen. */
static guint
count_alternatives (const MgAnswers *answers)
{
  double n_chosen = 0;

  for (guint i = 0; i < answers->responses->len; i++)
    n_chosen += mg_answers_get (answers, i)->value;
  return (guint) MAX (2, lround (answers->responses->len / MAX (n_chosen, 1)));
}

static void
add_results (GPtrArray *report, const MgAnswers *answers)
{
  const MgShareTable table = { .title = _ ("Choices"),
                               .axis = _ ("Share chosen"),
                               .condition = _ ("Version"),
                               .successes = _ ("Chosen"),
                               .n_alternatives = count_alternatives (answers) };

  mg_results_add_shares (report, answers, &table);
  mg_results_add_friedman (report, answers);
  mg_results_add_pairs (report, answers);
}

const MgListeningTask mg_choice_task = {
  .name = "choice",
  .title = N_ ("Choose the best"),
  .least_conditions = 2,
  .most_conditions = MG_MAX_BUTTONS,
  .add_items = mg_items_add_together,
  .arrange = mg_trial_permute,
  .make_form = make_form,
  .columns = { .written = "version,chosen,position",
               .row_per_sound = true,
               .put = put,
               .value = "chosen",
               .precedence = 30,
               .most = 1,
               .condition = "version" },
  .add_results = add_results,
};
