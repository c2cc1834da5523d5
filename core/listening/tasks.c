#include "listening/tasks.h"

#include <glib/gi18n.h>

extern const MgListeningTask mg_identification_task;
extern const MgListeningTask mg_abx_task;
extern const MgListeningTask mg_same_different_task;
extern const MgListeningTask mg_preference_task;
extern const MgListeningTask mg_choice_task;
extern const MgListeningTask mg_ranking_task;
extern const MgListeningTask mg_rating_task;
extern const MgListeningTask mg_mushra_task;

const MgListeningTask *const mg_listening_tasks[] = {
  &mg_identification_task, &mg_abx_task,    &mg_same_different_task,
  &mg_preference_task,     &mg_choice_task, &mg_ranking_task,
  &mg_rating_task,         &mg_mushra_task, NULL,
};

const MgListeningTask *
mg_listening_task_find (const char *name)
{
  g_return_val_if_fail (name != NULL, NULL);

  for (const MgListeningTask *const *task = mg_listening_tasks; *task != NULL; task++)
    if (g_ascii_strcasecmp ((*task)->name, name) == 0)
      return *task;
  return NULL;
}

char *
mg_listening_task_need_two_answers (const MgDesign *design)
{
  guint count = g_strv_length (design->answers);

  return count == 0 || count == 2
             ? NULL
             : g_strdup (_ ("This task takes two answers, or none for the usual ones."));
}
