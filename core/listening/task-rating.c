/* One condition, scored on any scale, and perhaps marked as in Hirst, Nicolas & Espesser (1991). */
#include "listening/results.h"
#include "listening/tasks.h"

#include <glib/gi18n.h>

/* Other programs may have used other scales. */
#define MOST_SCORE 1000

static char *
find_fault (const MgDesign *design)
{
  if (design->scale_to <= design->scale_from)
    return g_strdup (_ ("The highest score must be above the lowest."));
  return NULL;
}

static MgForm
make_form (const MgDesign *design, G_GNUC_UNUSED const MgTrial *trial)
{
  MgForm form = { design->scale_to - design->scale_from < MG_MOST_SCORE_BUTTONS ? MG_ANSWER_SCORE
                                                                                : MG_ANSWER_SLIDERS,
                  _ ("How does it sound?"),
                  _ ("Choose a score, and then press Return."),
                  { "♪" },
                  .least = design->scale_from,
                  .most = design->scale_to,
                  .marks = design->marks };

  if (design->marks)
    {
      form.question = _ ("Mark what sounds worst, then give a score");
      form.hint = _ (
          "Click what sounds worst, or use Tab and Space. Then choose a score, the highest for the best, and press Return.");
    }
  mg_form_set_list (form.labels, G_N_ELEMENTS (form.labels),
                    (const char *const *) design->scale_labels);
  return form;
}

static void
put (MgSheet *sheet, const MgDesign *design, const MgTrial *trial, G_GNUC_UNUSED guint position,
     const MgAnswer *answer)
{
  mg_sheet_put (sheet, "version", trial->sounds[0]->name);
  mg_sheet_put (sheet, "score",
                mg_number_fixed (design->scale_from + (int) answer->values[0], 0).text);
  if (answer->marked != NULL)
    mg_sheet_put (sheet, "marked", answer->marked);
}

static void
add_results (GPtrArray *report, const MgAnswers *answers)
{
  const MgMeanTable table = {
    .title = _ ("Scores"), .axis = _ ("Mean score"), .least = 1, .most = 2
  };

  mg_results_add_means (report, answers, &table);
  mg_results_add_anova (report, answers);
  mg_results_add_pairs (report, answers);
  mg_results_add_friedman (report, answers);
  mg_results_add_anova_of_1991 (report, answers);
  mg_results_add_marks (report, answers);
}

const MgListeningTask mg_rating_task = {
  .name = "rating",
  .title = N_ ("Rate on a scale"),
  .least_conditions = 1,
  .find_fault = find_fault,
  .add_items = mg_items_add_each,
  .make_form = make_form,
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
