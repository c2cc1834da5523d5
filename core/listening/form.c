#include "listening/form.h"

#include "listening/tasks.h"

#include <glib/gi18n.h>

static MgForm
make_catch_form (void)
{
  G_STATIC_ASSERT (MG_MAX_BEEPS == 4);

  return (MgForm){ MG_ANSWER_PICK,
                   _ ("How many beeps did you hear?"),
                   _ ("Click an answer, or press its number."),
                   { "♪" },
                   { "1", "2", "3", "4" } };
}

MgForm
mg_form_of_trial (const MgDesign *design, const MgTrial *trial)
{
  MgForm form;

  if (trial->beeps > 0)
    return make_catch_form ();
  form = design->task->make_form (design, trial);
  if (*design->question != '\0')
    form.question = design->question;
  if (*design->hint != '\0')
    form.hint = design->hint;
  return form;
}

guint
mg_form_count_values (const MgForm *form)
{
  if (form->kind == MG_ANSWER_RANK || form->kind == MG_ANSWER_SLIDERS)
    return g_strv_length ((GStrv) form->lamps) - form->has_reference;
  return 1;
}

gboolean
mg_form_accepts (const MgForm *form, const MgAnswer *answer)
{
  gboolean is_score = form->kind == MG_ANSWER_SCORE || form->kind == MG_ANSWER_SLIDERS;
  guint n_allowed =
      is_score ? (guint) (form->most - form->least + 1) : g_strv_length ((GStrv) form->buttons);

  for (guint i = 0; i < mg_form_count_values (form); i++)
    {
      if (answer->values[i] >= n_allowed)
        return FALSE;
      for (guint earlier = 0; earlier < i && form->kind == MG_ANSWER_RANK; earlier++)
        if (answer->values[earlier] == answer->values[i])
          return FALSE;
    }
  return TRUE;
}

int
mg_form_find_right (const MgDesign *design, const MgTrial *trial)
{
  if (trial->beeps > 0)
    return (int) trial->beeps - 1;
  return design->task->find_right != NULL ? design->task->find_right (design, trial) : -1;
}

int
mg_form_find_feedback (const MgDesign *design, const MgTrial *trial)
{
  return trial->practice && design->feedback ? mg_form_find_right (design, trial) : -1;
}

void
mg_form_set_list (const char **list, gsize size, const char *const *texts)
{
  gsize count = MIN (size - 1, g_strv_length ((GStrv) texts));

  for (gsize i = 0; count > 0 && i < size; i++)
    list[i] = i < count ? texts[i] : NULL;
}

void
mg_form_letter_lamps (MgForm *form, const MgTrial *trial, guint first)
{
  static const char *const letters[MG_MAX_BUTTONS] = {
    "A", "B", "C", "D", "E", "F", "G", "H", "I"
  };

  for (guint i = first; i < trial->n_sounds; i++)
    form->lamps[i] = letters[i - first];
}

void
mg_form_letter_buttons (MgForm *form, const MgTrial *trial)
{
  mg_form_letter_lamps (form, trial, 0);
  mg_form_set_list (form->buttons, G_N_ELEMENTS (form->buttons), form->lamps);
}
