/* Two conditions, A and B, and then one of them again as X. */
#include "listening/results.h"
#include "listening/tasks.h"

#include <glib/gi18n.h>

static void
add_items (GArray *items, guint stimulus, const MgCondition *const *conditions, guint count)
{
  for (guint i = 0; i < count; i++)
    for (guint j = i + 1; j < count; j++)
      {
        MgTrial item = { .stimulus = stimulus,
                         .n_sounds = 3,
                         .pair = { conditions[i], conditions[j] } };

        g_array_append_val (items, item);
      }
}

static void
arrange (MgTrial *trial, guint turn)
{
  trial->sounds[0] = trial->pair[turn % 2];
  trial->sounds[1] = trial->pair[(turn + 1) % 2];
  trial->sounds[2] = trial->sounds[(turn + turn / 2) % 2];
}

static void
put (MgSheet *sheet, const MgTrial *trial, G_GNUC_UNUSED guint position, const MgAnswer *answer)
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
  .add_items = add_items,
  .arrange = arrange,
  .form = { .kind = MG_ANSWER_PICK,
            .question = N_ ("Is X the same as A, or as B?"),
            .hint = N_ ("Click, or press 1 or 2."),
            .lamps = { "A", "B", "X" },
            .buttons = { N_ ("X is A"), N_ ("X is B") } },
  .columns = { .written = "pair,correct,a,b,x,answer",
               .put = put,
               .value = "correct",
               .precedence = 10,
               .most = 1,
               .condition = "pair" },
  .add_results = add_results,
};
