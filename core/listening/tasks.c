#include "listening/tasks.h"

extern const MgListeningTask mg_abx_task;
extern const MgListeningTask mg_same_different_task;
extern const MgListeningTask mg_choice_task;
extern const MgListeningTask mg_ranking_task;
extern const MgListeningTask mg_rating_task;

const MgListeningTask *const mg_listening_tasks[] = {
  &mg_abx_task, &mg_same_different_task, &mg_choice_task, &mg_ranking_task, &mg_rating_task, NULL,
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
