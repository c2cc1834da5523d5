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

static gboolean
update (gpointer data)
{
  MgProgress *self = data;
  MgSession *session = self->session;
  const struct
  {
    const MgTask *task;
    const char *label;
  } work[] = {
    { session->opening, _ ("Opening…") },
    { session->exporting, _ ("Exporting…") },
    { session->handing_out, _ ("Exporting…") },
    { session->labelling, _ ("Annotating…") },
    { session->training, _ ("Training…") },
    { session->analysing, mg_session_get_state (session)->provisional
                              ? _ ("Analysing… what is shown is provisional")
                              : _ ("Analysing…") },
  };
  gsize first = 0;

  while (first < G_N_ELEMENTS (work) && work[first].task == NULL)
    first++;
  gtk_widget_set_visible (GTK_WIDGET (self), first < G_N_ELEMENTS (work));
  if (first == G_N_ELEMENTS (work))
    {
      self->source = 0;
      return G_SOURCE_REMOVE;
    }
  gtk_label_set_text (GTK_LABEL (self->label), work[first].label);
  gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (self->bar),
                                 mg_task_get_progress (work[first].task));
  return G_SOURCE_CONTINUE;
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
  mg_listen (session, "busy", watch, self);
  return GTK_WIDGET (self);
}
