/* Work off the main thread, with its result brought back to it. */
#pragma once

#include "base/job.h"

typedef struct
{
  /* On another thread. It may touch @data, and nothing of the owner's. */
  gboolean (*work) (gpointer data, const MgJob *job, GError **error);

  /* On the main thread; may be NULL. @error is NULL if the work succeeded. */
  void (*done) (gpointer owner, gpointer data, const GError *error);

  GDestroyNotify free_data;
} MgTaskKind;

typedef struct MgTask MgTask;

/* A slot holds the one task whose result is still wanted, or NULL. Starting another, or
 * cancelling, drops the result of the one before. An owner cancels its slots before it goes. */
void mg_task_start (MgTask **slot, const MgTaskKind *kind, gpointer owner, gpointer data);
void mg_task_cancel (MgTask **slot);
double mg_task_get_progress (const MgTask *task);

/* For writing. These run one at a time, in order, and always to the end: they keep @owner, a
 * GObject or NULL, and the application alive. */
void mg_task_queue (const MgTaskKind *kind, gpointer owner, gpointer data);

/* As mg_task_start(), but only once all that is queued has been written. */
void mg_task_start_after_writes (MgTask **slot, const MgTaskKind *kind, gpointer owner,
                                 gpointer data);

/* The data of a task that puts one string in the place of another: a char **. It takes @string. */
gpointer mg_task_hold_string (char *string);
void mg_task_free_string (gpointer held);
