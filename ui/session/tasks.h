/* What a window is doing in the background: at most one task for each activity.
 *
 * Signal "changed": a task that shows its progress has been started or cancelled. */
#pragma once

#include "base/task.h"

typedef enum
{
  MG_ACTIVITY_OPENING,
  MG_ACTIVITY_EXPORTING,
  MG_ACTIVITY_HANDING_OUT,
  MG_ACTIVITY_MAKING_QUIZ,
  MG_ACTIVITY_READING_SCORES,
  MG_ACTIVITY_DESCRIBING,
  MG_ACTIVITY_ANNOTATING,
  MG_ACTIVITY_TRANSPLANTING,
  MG_ACTIVITY_TRAINING,
  MG_ACTIVITY_ANALYSING,
  MG_ACTIVITY_MERGING,
  MG_ACTIVITY_CHANGING_CHANNEL,
  MG_ACTIVITY_LISTING_DEVICES,
  MG_ACTIVITY_OPENING_MANUAL,
  MG_N_ACTIVITIES
} MgActivity;

#define MG_TYPE_TASKS (mg_tasks_get_type ())
G_DECLARE_FINAL_TYPE (MgTasks, mg_tasks, MG, TASKS, GObject)

/* Disposing of it cancels them all. */
MgTasks *mg_tasks_new (void);

/* As in base/task.h, with @activity for the slot. */
void mg_tasks_start (MgTasks *self, MgActivity activity, const MgTaskKind *kind, gpointer owner,
                     gpointer data);
void mg_tasks_start_after_writes (MgTasks *self, MgActivity activity, const MgTaskKind *kind,
                                  gpointer owner, gpointer data);

/* For an export, which must not cancel another: if one is running, this goes to mg_task_queue(). So
 * @owner is a GObject, whose window may have closed by the end. */
void mg_tasks_start_export (MgTasks *self, const MgTaskKind *kind, gpointer owner, gpointer data);
void mg_tasks_cancel (MgTasks *self, MgActivity activity);

gboolean mg_tasks_is_running (MgTasks *self, MgActivity activity);

/* The running activity whose progress is shown, and which Cancel stops. FALSE if there is none. */
gboolean mg_tasks_find_shown (MgTasks *self, MgActivity *activity);

/* From 0 to 1, of an activity that is running. */
double mg_tasks_get_progress (MgTasks *self, MgActivity activity);
