#include "base/task.h"

#include <stdatomic.h>

struct MgTask
{
  const MgTaskKind *kind;
  gpointer owner;
  gpointer data;
  MgTask **slot; /* NULL for a queued task */
  GApplication *application;
  MgJob job;
  _Atomic double progress;
  GError *error;
};

static gboolean
finish (gpointer data)
{
  MgTask *task = data;

  if (!g_cancellable_is_cancelled (task->job.cancellable))
    {
      if (task->slot != NULL)
        *task->slot = NULL;
      if (task->kind->done != NULL)
        task->kind->done (task->owner, task->data, task->error);
    }
  task->kind->free_data (task->data);
  if (task->slot == NULL)
    g_clear_object (&task->owner);
  if (task->application != NULL)
    g_application_release (task->application);
  g_clear_error (&task->error);
  g_object_unref (task->job.cancellable);
  g_free (task);
  return G_SOURCE_REMOVE;
}

static void
run (gpointer data, G_GNUC_UNUSED gpointer pool_data)
{
  MgTask *task = data;

  if (!g_cancellable_is_cancelled (task->job.cancellable))
    task->kind->work (task->data, &task->job, &task->error);
  g_idle_add_full (G_PRIORITY_DEFAULT, finish, task, NULL);
}

static void
run_in_parallel (MgTask *task)
{
  static GThreadPool *pool;

  if (g_once_init_enter (&pool))
    g_once_init_leave (&pool, g_thread_pool_new (run, NULL, -1, FALSE, NULL));
  g_thread_pool_push (pool, task, NULL);
}

/* A task with a slot has only waited for its turn, and must not hold up the writes behind it. */
static void
take_turn (gpointer data, gpointer pool_data)
{
  if (((MgTask *) data)->slot != NULL)
    run_in_parallel (data);
  else
    run (data, pool_data);
}

static void
run_in_order (MgTask *task)
{
  static GThreadPool *pool;

  if (pool == NULL)
    pool = g_thread_pool_new (take_turn, NULL, 1, FALSE, NULL);
  g_thread_pool_push (pool, task, NULL);
}

static void
note_progress (double fraction, gpointer data)
{
  ((MgTask *) data)->progress = fraction;
}

static MgTask *
create (MgTask **slot, const MgTaskKind *kind, gpointer owner, gpointer data)
{
  MgTask *task = g_new0 (MgTask, 1);

  task->kind = kind;
  task->owner = owner;
  task->data = data;
  task->slot = slot;
  task->job = (MgJob){ g_cancellable_new (), note_progress, task, 0 };
  task->application = g_application_get_default ();
  if (task->application != NULL)
    g_application_hold (task->application);
  if (slot != NULL)
    {
      mg_task_cancel (slot);
      *slot = task;
    }
  return task;
}

void
mg_task_start (MgTask **slot, const MgTaskKind *kind, gpointer owner, gpointer data)
{
  run_in_parallel (create (slot, kind, owner, data));
}

void
mg_task_start_after_writes (MgTask **slot, const MgTaskKind *kind, gpointer owner, gpointer data)
{
  run_in_order (create (slot, kind, owner, data));
}

void
mg_task_queue (const MgTaskKind *kind, gpointer owner, gpointer data)
{
  run_in_order (create (NULL, kind, owner != NULL ? g_object_ref (owner) : NULL, data));
}

void
mg_task_cancel (MgTask **slot)
{
  if (*slot != NULL)
    g_cancellable_cancel ((*slot)->job.cancellable);
  *slot = NULL;
}

double
mg_task_get_progress (const MgTask *task)
{
  return task->progress;
}

gpointer
mg_task_hold_string (char *string) /* NOLINT(readability-non-const-parameter): it is taken */
{
  return g_memdup2 (&string, sizeof string);
}

void
mg_task_free_string (gpointer held)
{
  g_free (*(char **) held);
  g_free (held);
}
