/* Two conditions, or one of them twice. */
#include "listening/results.h"
#include "listening/tasks.h"

#include <glib/gi18n.h>

static void
add_items (GArray *items, guint stimulus, const MgDesign *design)
{
  g_autoptr (GArray) pairs = g_array_new (FALSE, FALSE, sizeof (MgTrial));

  mg_items_add_pairs (pairs, stimulus, design);
  for (guint i = 0; i < pairs->len; i++)
    {
      MgTrial item = g_array_index (pairs, MgTrial, i);

      g_array_append_val (items, item);
      item.sounds[1] = item.sounds[0];
      g_array_append_val (items, item);
    }
}

static gboolean
is_same (const MgTrial *trial)
{
  return trial->sounds[0] == trial->sounds[1];
}

static void
arrange (MgTrial *trial, guint turn)
{
  guint step = is_same (trial) ? 0 : 1;

  trial->sounds[0] = trial->pair[turn % 2];
  trial->sounds[1] = trial->pair[(turn + step) % 2];
}

static MgForm
make_form (const MgDesign *design, G_GNUC_UNUSED const MgTrial *trial)
{
  MgForm form = { MG_ANSWER_PICK,
                  _ ("Are they the same?"),
                  _ ("Click an answer, or press its number."),
                  { "A", "B" },
                  { _ ("Same"), _ ("Different") } };

  mg_form_set_list (form.buttons, G_N_ELEMENTS (form.buttons),
                    (const char *const *) design->answers);
  return form;
}

static int
find_right (G_GNUC_UNUSED const MgDesign *design, const MgTrial *trial)
{
  return !is_same (trial);
}

static void
put (MgSheet *sheet, G_GNUC_UNUSED const MgDesign *design, const MgTrial *trial,
     G_GNUC_UNUSED guint position, const MgAnswer *answer)
{
  gboolean said_same = answer->values[0] == 0;

  mg_trial_put_pair (trial, sheet);
  mg_sheet_put_count (sheet, "same", is_same (trial));
  mg_sheet_put (sheet, "answer", said_same ? "same" : "different");
  mg_sheet_put_count (sheet, "correct", said_same == is_same (trial));
}

/* The flagged responses are those to one sound played twice. */
static double
find_d_prime (const MgTally *tally)
{
  guint hits = tally->successes - tally->flagged_successes;
  guint false_alarms = tally->flagged - tally->flagged_successes;

  return mg_d_prime_same (hits, tally->count - tally->flagged, false_alarms, tally->flagged);
}

static void
add_results (GPtrArray *report, const MgAnswers *answers)
{
  mg_results_add_discrimination (report, answers, find_d_prime);
}

const MgListeningTask mg_same_different_task = {
  .name = "same-different",
  .title = N_ ("Same or different (AX)"),
  .least_conditions = 2,
  .find_fault = mg_listening_task_need_two_answers,
  .add_items = add_items,
  .arrange = arrange,
  .make_form = make_form,
  .find_right = find_right,
  .columns = { .written = "pair,correct,same,a,b,answer",
               .put = put,
               .value = "correct",
               .flag = "same",
               .precedence = 20,
               .most = 1,
               .condition = "pair" },
  .add_results = add_results,
};
