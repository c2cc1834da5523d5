/* Two conditions, A and B, and then one of them again as X. */
#include "listening/results.h"
#include "listening/tasks.h"

#include <glib/gi18n.h>

static void
arrange (MgTrial *trial, guint turn)
{
  trial->n_sounds = 3;
  trial->sounds[0] = trial->pair[turn % 2];
  trial->sounds[1] = trial->pair[(turn + 1) % 2];
  trial->sounds[2] = trial->sounds[(turn + turn / 2) % 2];
}

static MgForm
make_form (const MgDesign *design, G_GNUC_UNUSED const MgTrial *trial)
{
  MgForm form = { MG_ANSWER_PICK,
                  _ ("Is X the same as A, or as B?"),
                  _ ("Click an answer, or press its number."),
                  { "A", "B", "X" },
                  { _ ("X is A"), _ ("X is B") } };

  mg_form_set_list (form.buttons, G_N_ELEMENTS (form.buttons),
                    (const char *const *) design->answers);
  return form;
}

static int
find_right (G_GNUC_UNUSED const MgDesign *design, const MgTrial *trial)
{
  return trial->sounds[2] != trial->sounds[0];
}

static void
put (MgSheet *sheet, G_GNUC_UNUSED const MgDesign *design, const MgTrial *trial,
     G_GNUC_UNUSED guint position, const MgAnswer *answer)
{
  guint picked = answer->values[0];

  mg_trial_put_pair (trial, sheet);
  mg_sheet_put (sheet, "x", trial->sounds[2]->name);
  mg_sheet_put (sheet, "answer", picked == 0 ? "a" : "b");
  mg_sheet_put_count (sheet, "correct", trial->sounds[picked] == trial->sounds[2]);
}

static double
find_d_prime (const MgTally *tally)
{
  return mg_d_prime_abx (tally->successes, tally->count);
}

static void
add_results (GPtrArray *report, const MgAnswers *answers)
{
  mg_results_add_discrimination (report, answers, find_d_prime);
}

const MgListeningTask mg_abx_task = {
  .name = "abx",
  .title = N_ ("ABX"),
  .least_conditions = 2,
  .find_fault = mg_listening_task_need_two_answers,
  .add_items = mg_items_add_pairs,
  .arrange = arrange,
  .make_form = make_form,
  .find_right = find_right,
  .columns = { .written = "pair,correct,a,b,x,answer",
               .put = put,
               .value = "correct",
               .precedence = 10,
               .most = 1,
               .condition = "pair" },
  .add_results = add_results,
};
