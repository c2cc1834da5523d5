#include "panels/progress.h"

#include <glib/gi18n.h>

#define POLL_MILLISECONDS 150

G_DECLARE_FINAL_TYPE (MgProgress, mg_progress, MG, PROGRESS, GtkBox)

struct _MgProgress
{
  GtkBox parent;

  MgSession *session;
  GtkWidget *label;
  GtkWidget *bar;
  guint source;
};

G_DEFINE_FINAL_TYPE (MgProgress, mg_progress, GTK_TYPE_BOX)

static const char *
describe (MgActivity activity, const MgState *state)
{
  switch (activity)
    {
    case MG_ACTIVITY_OPENING:
    case MG_ACTIVITY_TRANSPLANTING:
      return _ ("Opening…");
    case MG_ACTIVITY_EXPORTING:
    case MG_ACTIVITY_HANDING_OUT:
      return _ ("Exporting…");
    case MG_ACTIVITY_MAKING_QUIZ:
      return _ ("Making exercises…");
    case MG_ACTIVITY_ANNOTATING:
      return _ ("Annotating…");
    case MG_ACTIVITY_TRAINING:
      return _ ("Training…");
    default:
      return state->provisional ? _ ("Analysing… what is shown is provisional") : _ ("Analysing…");
    }
}

static gboolean
update (gpointer data)
{
  MgProgress *self = data;
  MgTasks *tasks = self->session->tasks;
  MgActivity activity = MG_ACTIVITY_OPENING;

  if (mg_tasks_find_shown (tasks, &activity))
    {
      gtk_label_set_text (GTK_LABEL (self->label),
                          describe (activity, mg_session_get_state (self->session)));
      gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (self->bar),
                                     mg_tasks_get_progress (tasks, activity));
      gtk_widget_show (GTK_WIDGET (self));
      return G_SOURCE_CONTINUE;
    }
  gtk_widget_hide (GTK_WIDGET (self));
  self->source = 0;
  return G_SOURCE_REMOVE;
}

static void
watch (MgProgress *self)
{
  if (self->source == 0)
    self->source = g_timeout_add (POLL_MILLISECONDS, update, self);
}

static void
dispose (GObject *object)
{
  g_clear_handle_id (&MG_PROGRESS (object)->source, g_source_remove);
  G_OBJECT_CLASS (mg_progress_parent_class)->dispose (object);
}

static void
mg_progress_class_init (MgProgressClass *class)
{
  G_OBJECT_CLASS (class)->dispose = dispose;
}

static void
mg_progress_init (MgProgress *self)
{
  self->label = gtk_label_new (NULL);
  self->bar = g_object_new (GTK_TYPE_PROGRESS_BAR, "valign", GTK_ALIGN_CENTER, NULL);
  gtk_box_append (GTK_BOX (self), self->label);
  gtk_box_append (GTK_BOX (self), self->bar);
  gtk_box_append (GTK_BOX (self),
                  g_object_new (GTK_TYPE_BUTTON, "label", _ ("Cancel"), "action-name", "win.cancel",
                                "focus-on-click", FALSE, NULL));
  gtk_widget_add_css_class (GTK_WIDGET (self), "progress-pill");
}

GtkWidget *
mg_progress_new (MgSession *session)
{
  MgProgress *self = g_object_new (mg_progress_get_type (), "spacing", 12, "visible", FALSE,
                                   "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_START, NULL);

  self->session = session;
  mg_listen (session->tasks, "changed", watch, self);
  return GTK_WIDGET (self);
}
