/* Several conditions, from best to worst. */
#include "listening/results.h"
#include "listening/tasks.h"

#include <glib/gi18n.h>

/* Other programs may have ranked more. */
#define MOST_RANK 20

static MgForm
make_form (G_GNUC_UNUSED const MgDesign *design, const MgTrial *trial)
{
  MgForm form = { MG_ANSWER_RANK, _ ("Which sounds best, and which next?"),
                  _ ("Click a version, or press its number. Do that again to undo it.") };

  mg_form_letter_buttons (&form, trial);
  return form;
}

static void
put (MgSheet *sheet, G_GNUC_UNUSED const MgDesign *design, const MgTrial *trial, guint position,
     const MgAnswer *answer)
{
  guint rank = 1;

  while (rank < trial->n_sounds && answer->values[rank - 1] != position)
    rank++;
  mg_sheet_put (sheet, "version", trial->sounds[position]->name);
  mg_sheet_put_count (sheet, "rank", rank);
  mg_sheet_put_count (sheet, "position", position + 1);
}

static void
add_results (GPtrArray *report, const MgAnswers *answers)
{
  const MgMeanTable table = {
    .title = _ ("Ranks; 1 is the best"), .axis = _ ("Mean rank"), .least = 1, .most = 2
  };

  mg_results_add_means (report, answers, &table);
  mg_results_add_friedman (report, answers);
  mg_results_add_pairs (report, answers);
}

const MgListeningTask mg_ranking_task = {
  .name = "ranking",
  .title = N_ ("Rank them"),
  .least_conditions = 2,
  .most_conditions = MG_MAX_BUTTONS,
  .add_items = mg_items_add_together,
  .arrange = mg_trial_permute,
  .make_form = make_form,
  .columns = { .written = "version,rank,position",
               .row_per_sound = true,
               .put = put,
               .value = "rank",
               .precedence = 40,
               .least = 1,
               .most = MOST_RANK,
               .condition = "version" },
  .add_results = add_results,
};
