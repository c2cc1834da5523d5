/* One condition, which gets one of the designer's answers. */
#include "base/names.h"
#include "listening/results.h"
#include "listening/tasks.h"

#include <glib/gi18n.h>

/* FALSE unless @line is "VERSION=ANSWER", with one of each that the design has. */
static gboolean
parse_expected (const MgDesign *design, const char *line, const MgCondition **condition,
                int *answer)
{
  g_auto (GStrv) parts = g_strsplit (line, "=", 2);

  if (g_strv_length (parts) != 2)
    return FALSE;
  *condition = mg_design_find_condition (design, g_strstrip (parts[0]));
  *answer = mg_name_find ((const char *const *) design->answers, g_strstrip (parts[1]));
  return *condition != NULL && *answer >= 0;
}

static char *
find_fault (const MgDesign *design)
{
  const MgCondition *condition = NULL;
  int answer = -1;

  if (g_strv_length (design->answers) < 2 || g_strv_length (design->answers) > MG_MAX_BUTTONS)
    return g_strdup_printf (_ ("An identification needs from 2 to %d answers."), MG_MAX_BUTTONS);
  for (int i = 0; design->answers[i] != NULL; i++)
    if (mg_name_find ((const char *const *) design->answers, design->answers[i]) != i
        || g_str_equal (design->answers[i], "NA"))
      return g_strdup_printf (
          _ ("The answer “%s” is empty, or too much like another one. Word it differently."),
          design->answers[i]);
  for (char **line = design->expected; *line != NULL; line++)
    if (!parse_expected (design, *line, &condition, &answer))
      return g_strdup_printf (_ ("“%s” must be a version, an equals sign, and one of the answers."),
                              *line);
  return NULL;
}

static MgForm
make_form (const MgDesign *design, G_GNUC_UNUSED const MgTrial *trial)
{
  MgForm form = {
    MG_ANSWER_PICK, _ ("What did you hear?"), _ ("Click an answer, or press its number."), { "♪" }
  };

  mg_form_set_list (form.buttons, G_N_ELEMENTS (form.buttons),
                    (const char *const *) design->answers);
  return form;
}

static int
find_right (const MgDesign *design, const MgTrial *trial)
{
  const MgCondition *condition = NULL;
  int answer = -1;

  for (char **line = design->expected; *line != NULL; line++)
    if (parse_expected (design, *line, &condition, &answer) && condition == trial->sounds[0])
      return answer;
  return -1;
}

static void
put (MgSheet *sheet, const MgDesign *design, const MgTrial *trial, G_GNUC_UNUSED guint position,
     const MgAnswer *answer)
{
  mg_sheet_put (sheet, "step", trial->sounds[0]->name);
  mg_sheet_put (sheet, "answer", design->answers[answer->values[0]]);
}

const MgListeningTask mg_identification_task = {
  .name = "identification",
  .title = N_ ("Identify"),
  .least_conditions = 1,
  .find_fault = find_fault,
  .add_items = mg_items_add_each,
  .make_form = make_form,
  .find_right = find_right,
  .right_is_check = true,
  .columns = { .written = "step,answer",
               .put = put,
               .value = "answer",
               .precedence = 5,
               .categorical = true,
               .condition = "step" },
  .add_results = mg_results_add_identification,
};
