#include "session/tasks.h"

#include "base/signals.h"

struct _MgTasks
{
  GObject parent;

  MgTask *slots[MG_N_ACTIVITIES];
};

G_DEFINE_FINAL_TYPE (MgTasks, mg_tasks, G_TYPE_OBJECT)

/* Those that show their progress. Of several that run, the first is shown. */
static const MgActivity shown[] = { MG_ACTIVITY_OPENING,     MG_ACTIVITY_EXPORTING,
                                    MG_ACTIVITY_HANDING_OUT, MG_ACTIVITY_MAKING_QUIZ,
                                    MG_ACTIVITY_ANNOTATING,  MG_ACTIVITY_TRANSPLANTING,
                                    MG_ACTIVITY_TRAINING,    MG_ACTIVITY_ANALYSING,
                                    MG_ACTIVITY_DESCRIBING };

static void
announce (MgTasks *self, MgActivity activity)
{
  for (gsize i = 0; i < G_N_ELEMENTS (shown); i++)
    if (shown[i] == activity)
      g_signal_emit_by_name (self, "changed");
}

void
mg_tasks_start (MgTasks *self, MgActivity activity, const MgTaskKind *kind, gpointer owner,
                gpointer data)
{
  mg_task_start (&self->slots[activity], kind, owner, data);
  announce (self, activity);
}

void
mg_tasks_start_after_writes (MgTasks *self, MgActivity activity, const MgTaskKind *kind,
                             gpointer owner, gpointer data)
{
  mg_task_start_after_writes (&self->slots[activity], kind, owner, data);
  announce (self, activity);
}

void
mg_tasks_start_export (MgTasks *self, const MgTaskKind *kind, gpointer owner, gpointer data)
{
  if (mg_tasks_is_running (self, MG_ACTIVITY_EXPORTING))
    mg_task_queue (kind, owner, data);
  else
    mg_tasks_start (self, MG_ACTIVITY_EXPORTING, kind, owner, data);
}

void
mg_tasks_cancel (MgTasks *self, MgActivity activity)
{
  mg_task_cancel (&self->slots[activity]);
  announce (self, activity);
}

gboolean
mg_tasks_is_running (MgTasks *self, MgActivity activity)
{
  return self->slots[activity] != NULL;
}

gboolean
mg_tasks_find_shown (MgTasks *self, MgActivity *activity)
{
  for (gsize i = 0; i < G_N_ELEMENTS (shown); i++)
    if (mg_tasks_is_running (self, shown[i]))
      {
        *activity = shown[i];
        return TRUE;
      }
  return FALSE;
}

double
mg_tasks_get_progress (MgTasks *self, MgActivity activity)
{
  g_return_val_if_fail (mg_tasks_is_running (self, activity), 0);

  return mg_task_get_progress (self->slots[activity]);
}

static void
dispose (GObject *object)
{
  for (int i = 0; i < MG_N_ACTIVITIES; i++)
    mg_task_cancel (&MG_TASKS (object)->slots[i]);
  G_OBJECT_CLASS (mg_tasks_parent_class)->dispose (object);
}

static void
mg_tasks_class_init (MgTasksClass *class)
{
  G_OBJECT_CLASS (class)->dispose = dispose;
  mg_signal_new (class, "changed", G_TYPE_NONE);
}

static void
mg_tasks_init (G_GNUC_UNUSED MgTasks *self)
{
}

MgTasks *
mg_tasks_new (void)
{
  return g_object_new (MG_TYPE_TASKS, NULL);
}
