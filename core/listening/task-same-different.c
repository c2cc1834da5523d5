/* Two conditions, or one of them twice. */
#include "listening/results.h"
#include "listening/tasks.h"

#include <glib/gi18n.h>

static void
add_items (GArray *items, guint stimulus, const MgCondition *const *conditions, guint count)
{
  for (guint i = 0; i < count; i++)
    for (guint j = i + 1; j < count; j++)
      {
        MgTrial different = { .stimulus = stimulus,
                              .n_sounds = 2,
                              .sounds = { conditions[i], conditions[j] },
                              .pair = { conditions[i], conditions[j] } };
        MgTrial same = different;

        same.sounds[1] = same.sounds[0];
        g_array_append_val (items, different);
        g_array_append_val (items, same);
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

static void
put (MgSheet *sheet, const MgTrial *trial, G_GNUC_UNUSED guint position, const MgAnswer *answer)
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
  .title = N_ ("Same or different"),
  .least_conditions = 2,
  .add_items = add_items,
  .arrange = arrange,
  .form = { .kind = MG_ANSWER_PICK,
            .question = N_ ("Are they the same?"),
            .hint = N_ ("Click, or press 1 or 2."),
            .lamps = { "A", "B" },
            .buttons = { N_ ("Same"), N_ ("Different") } },
  .columns = { .written = "pair,correct,same,a,b,answer",
               .put = put,
               .value = "correct",
               .flag = "same",
               .precedence = 20,
               .most = 1,
               .condition = "pair" },
  .add_results = add_results,
};
