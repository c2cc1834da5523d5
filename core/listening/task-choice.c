/* The best of three conditions. */
#include "listening/results.h"
#include "listening/tasks.h"

#include <glib/gi18n.h>

static void
put (MgSheet *sheet, const MgTrial *trial, guint position, const MgAnswer *answer)
{
  mg_sheet_put (sheet, "version", trial->sounds[position]->name);
  mg_sheet_put_count (sheet, "chosen", answer->values[0] == position);
  mg_sheet_put_count (sheet, "position", position + 1);
}

static void
add_results (GPtrArray *report, const MgAnswers *answers)
{
  const MgShareTable table = { .title = _ ("Choices"),
                               .axis = _ ("Share chosen"),
                               .condition = _ ("Version"),
                               .successes = _ ("Chosen"),
                               .n_alternatives = 3 };

  mg_results_add_shares (report, answers, &table);
}

const MgListeningTask mg_choice_task = {
  .name = "choice",
  .title = N_ ("Choose among three"),
  .least_conditions = 3,
  .unless_exact = N_ ("Choosing and ranking need exactly three versions."),
  .add_items = mg_items_add_together,
  .arrange = mg_trial_permute_three,
  .form = { .kind = MG_ANSWER_PICK,
            .question = N_ ("Which sounds best?"),
            .hint = N_ ("Click, or press 1, 2 or 3."),
            .lamps = { "A", "B", "C" },
            .buttons = { "A", "B", "C" } },
  .columns = { .written = "version,chosen,position",
               .row_per_sound = true,
               .put = put,
               .value = "chosen",
               .precedence = 30,
               .most = 1,
               .condition = "version" },
  .add_results = add_results,
};
