/* One condition, scored and marked as in Hirst, Nicolas & Espesser (1991). */
#include "listening/results.h"
#include "listening/tasks.h"

#include <glib/gi18n.h>

#define TOP_SCORE 20

/* Other programs may have used other scales. */
#define MOST_SCORE 1000

static void
add_items (GArray *items, guint stimulus, const MgCondition *const *conditions, guint count)
{
  for (guint i = 0; i < count; i++)
    mg_items_add_together (items, stimulus, &conditions[i], 1);
}

static void
put (MgSheet *sheet, const MgTrial *trial, G_GNUC_UNUSED guint position, const MgAnswer *answer)
{
  mg_sheet_put (sheet, "version", trial->sounds[0]->name);
  mg_sheet_put_count (sheet, "score", answer->values[0]);
  if (answer->marked != NULL)
    mg_sheet_put (sheet, "marked", answer->marked);
}

static void
add_results (GPtrArray *report, const MgAnswers *answers)
{
  const MgMeanTable table = { .title = _ ("Scores"), .axis = _ ("Mean score"), .most = TOP_SCORE };

  mg_results_add_means (report, answers, &table);
  mg_results_add_anova (report, answers);
  mg_results_add_pairs (report, answers);
  mg_results_add_friedman (report, answers);
  mg_results_add_anova_of_1991 (report, answers);
  mg_results_add_marks (report, answers);
}

const MgListeningTask mg_rating_task = {
  .name = "rating",
  .title = N_ ("Rate out of 20"),
  .least_conditions = 1,
  .add_items = add_items,
  .form = { .kind = MG_ANSWER_SCORE,
            .question = N_ ("Mark what sounds worst, then give a score out of 20"),
            .hint = N_ (
                "Click what sounds worst, or use Tab and Space. Then click or type a score, 20 for the best, and press Return."),
            .lamps = { "♪" },
            .top_score = TOP_SCORE,
            .marks = true },
  .columns = { .written = "version,score,marked",
               .put = put,
               .value = "score",
               .precedence = 50,
               .least = -MOST_SCORE,
               .most = MOST_SCORE,
               .condition = "version",
               .needs_series = true },
  .add_results = add_results,
};
