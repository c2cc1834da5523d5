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

static void
finish (G_GNUC_UNUSED GObject *source, GAsyncResult *result, G_GNUC_UNUSED gpointer data)
{
  MgTask *task = g_task_get_task_data (G_TASK (result));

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
}

static void
run (GTask *gtask, G_GNUC_UNUSED gpointer source, G_GNUC_UNUSED gpointer data,
     GCancellable *cancellable)
{
  MgTask *task = g_task_get_task_data (gtask);

  if (!g_cancellable_is_cancelled (cancellable))
    task->kind->work (task->data, &task->job, &task->error);
  g_task_return_boolean (gtask, TRUE);
}

/* A task with a slot has only waited for its turn, and must not hold up the writes behind it. */
static void
take_turn (gpointer data, G_GNUC_UNUSED gpointer pool_data)
{
  g_autoptr (GTask) gtask = data;
  MgTask *task = g_task_get_task_data (gtask);

  if (task->slot != NULL)
    g_task_run_in_thread (gtask, run);
  else
    run (gtask, NULL, task, task->job.cancellable);
}

/* Takes @gtask. Writes have a queue and one thread of their own: GTask's threads run side by side
 * and in no fixed order, so an older version of a file could replace a newer one. */
static void
run_in_order (GTask *gtask)
{
  static GThreadPool *pool;

  if (pool == NULL)
    pool = g_thread_pool_new (take_turn, NULL, 1, FALSE, NULL);
  g_thread_pool_push (pool, gtask, NULL);
}

static void
note_progress (double fraction, gpointer data)
{
  ((MgTask *) data)->progress = fraction;
}

/* The MgTask is freed by finish(), on the main thread; the GTask may end on any thread. */
static GTask *
create (MgTask **slot, const MgTaskKind *kind, gpointer owner, gpointer data)
{
  MgTask *task = g_new0 (MgTask, 1);
  GTask *gtask = NULL;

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
  gtask = g_task_new (NULL, task->job.cancellable, finish, NULL);
  g_task_set_task_data (gtask, task, NULL);
  return gtask;
}

void
mg_task_start (MgTask **slot, const MgTaskKind *kind, gpointer owner, gpointer data)
{
  g_autoptr (GTask) gtask = create (slot, kind, owner, data);

  g_task_run_in_thread (gtask, run);
}

void
mg_task_start_after_writes (MgTask **slot, const MgTaskKind *kind, gpointer owner, gpointer data)
{
  run_in_order (create (slot, kind, owner, data));
}

void
mg_task_queue (const MgTaskKind *kind, gpointer owner, gpointer data)
{
  if (owner != NULL)
    g_object_ref (owner);
  run_in_order (create (NULL, kind, owner, data));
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
