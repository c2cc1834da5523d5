#include "listening/reception.h"

#include "base/signals.h"
#include "base/task.h"
#include "listening/background.h"

#include <glib/gi18n.h>

struct _MgReception
{
  AdwBin parent;

  GtkStack *pages;
  GtkEditable *name;
  GtkLabel *similar;
  GtkLabel *consent;
  GtkBox *questions;

  MgDesign *design;
  char *folder;
  MgRun *run;
  GPtrArray *fields; /* an entry or a drop-down for each question */
  bool waiting;      /* for the disk */
};

G_DEFINE_FINAL_TYPE (MgReception, mg_reception, ADW_TYPE_BIN)

/* Work on the disk, in another thread. The queue keeps the reception alive. */
typedef struct
{
  const MgReception *reception;
  char *listener;
  GStrv background; /* NULL unless the run is to begin */
  MgRun *run;
} Request;

static void
free_request (gpointer data)
{
  Request *request = data;

  g_free (request->listener);
  g_strfreev (request->background);
  g_clear_pointer (&request->run, mg_run_free);
  g_free (request);
}

static gboolean
open_on_disk (gpointer data, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  Request *request = data;
  const MgReception *self = request->reception;

  request->run = mg_run_open (self->design, self->folder, request->listener, error);
  return request->run != NULL
         && (request->background == NULL || request->run->has_begun
             || mg_run_begin (request->run, self->design, self->folder,
                              (const char *const *) request->background, error));
}

static void take_run (gpointer owner, gpointer data, const GError *error);

/* Takes @background. */
static void
open_run (MgReception *self, const char *listener, GStrv background)
{
  static const MgTaskKind kind = { open_on_disk, take_run, free_request };

  if (self->waiting)
    g_strfreev (background);
  else
    mg_task_queue (
        &kind, self,
        g_memdup2 (&(Request){ self, g_strdup (listener), background, NULL }, sizeof (Request)));
  self->waiting = true;
}

static void
take_name (MgReception *self)
{
  if (mg_typed_is_valid (gtk_editable_get_text (self->name)))
    open_run (self, gtk_editable_get_text (self->name), NULL);
}

static void
take_answers (MgReception *self)
{
  g_auto (GStrv) answers = g_new0 (char *, self->fields->len + 1);

  for (guint i = 0; i < self->fields->len; i++)
    {
      gpointer field = self->fields->pdata[i];

      answers[i] = g_strstrip (
          g_strdup (GTK_IS_ENTRY (field)
                        ? gtk_editable_get_text (field)
                        : gtk_string_object_get_string (gtk_drop_down_get_selected_item (field))));
    }
  if (mg_background_accepts (self->design, (const char *const *) answers))
    open_run (self, self->run->listener, g_steal_pointer (&answers));
  else
    g_signal_emit_by_name (self, "failed", _ ("Please answer every question."));
}

static void
ask_questions (MgReception *self)
{
  if (self->fields->len == 0)
    {
      take_answers (self);
      return;
    }
  gtk_stack_set_visible_child_name (self->pages, "questions");
  gtk_widget_grab_focus (self->fields->pdata[0]);
}

static void
ask_consent (MgReception *self)
{
  if (*self->design->consent != '\0')
    gtk_stack_set_visible_child_name (self->pages, "consent");
  else
    ask_questions (self);
}

static void
take_similar (MgReception *self)
{
  open_run (self, self->run->similar, NULL);
}

static void
take_run (gpointer owner, gpointer data, const GError *error)
{
  MgReception *self = owner;
  g_autofree char *question = NULL;

  self->waiting = false;
  if (gtk_widget_get_root (owner) == NULL)
    return;
  if (error != NULL)
    {
      g_signal_emit_by_name (self, "failed", error->message);
      return;
    }
  g_clear_pointer (&self->run, mg_run_free);
  self->run = g_steal_pointer (&((Request *) data)->run);
  if (mg_run_is_finished (self->run))
    {
      mg_reception_restart (self);
      g_signal_emit_by_name (
          self, "failed", _ ("A listener of this name has finished the test. Type another name."));
    }
  else if (self->run->has_begun)
    g_signal_emit_by_name (self, "ready");
  else if (self->run->similar == NULL)
    ask_consent (self);
  else
    {
      question = g_strdup_printf (_ ("Are you “%s”, who has begun this test?"), self->run->similar);
      gtk_label_set_text (self->similar, question);
      gtk_stack_set_visible_child_name (self->pages, "similar");
    }
}

void
mg_reception_restart (MgReception *self)
{
  for (guint i = 0; i < self->fields->len; i++)
    if (GTK_IS_ENTRY (self->fields->pdata[i]))
      gtk_editable_set_text (self->fields->pdata[i], "");
    else
      gtk_drop_down_set_selected (self->fields->pdata[i], 0);
  gtk_editable_set_text (self->name, "");
  gtk_stack_set_visible_child_name (self->pages, "name");
  gtk_widget_grab_focus (GTK_WIDGET (self->name));
}

MgRun *
mg_reception_take_run (MgReception *self)
{
  gtk_stack_set_visible_child_name (self->pages, "name");
  return g_steal_pointer (&self->run);
}

static void
add_question (MgReception *self, const MgQuestion *question)
{
  GtkWidget *field = NULL;

  if (question->choices[0] == NULL)
    {
      field = g_object_new (GTK_TYPE_ENTRY, "max-length", MG_MAX_TYPED, NULL);
      mg_listen (field, "activate", take_answers, self);
    }
  else
    {
      GtkStringList *choices = gtk_string_list_new ((const char *[]){ "", NULL });

      gtk_string_list_splice (choices, 1, 0, (const char *const *) question->choices);
      field = gtk_drop_down_new (G_LIST_MODEL (choices), NULL);
    }
  gtk_box_append (self->questions,
                  g_object_new (GTK_TYPE_LABEL, "label", question->text, "wrap", TRUE, "xalign",
                                0.0, "margin-top", 10, "mnemonic-widget", field, NULL));
  gtk_box_append (self->questions, field);
  g_ptr_array_add (self->fields, field);
}

static void
finalize (GObject *object)
{
  MgReception *self = MG_RECEPTION (object);

  g_clear_pointer (&self->run, mg_run_free);
  g_ptr_array_unref (self->fields);
  mg_design_free (self->design);
  g_free (self->folder);
  G_OBJECT_CLASS (mg_reception_parent_class)->finalize (object);
}

static void
mg_reception_class_init (MgReceptionClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  mg_signal_new (class, "ready", G_TYPE_NONE);
  mg_signal_new (class, "failed", G_TYPE_STRING);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/melograph/Melograph/reception.ui");
  gtk_widget_class_bind_template_child (widget_class, MgReception, pages);
  gtk_widget_class_bind_template_child (widget_class, MgReception, name);
  gtk_widget_class_bind_template_child (widget_class, MgReception, similar);
  gtk_widget_class_bind_template_child (widget_class, MgReception, consent);
  gtk_widget_class_bind_template_child (widget_class, MgReception, questions);
  gtk_widget_class_bind_template_callback (widget_class, take_name);
  gtk_widget_class_bind_template_callback (widget_class, take_similar);
  gtk_widget_class_bind_template_callback (widget_class, ask_consent);
  gtk_widget_class_bind_template_callback (widget_class, ask_questions);
  gtk_widget_class_bind_template_callback (widget_class, take_answers);
  gtk_widget_class_bind_template_callback (widget_class, mg_reception_restart);
}

static void
mg_reception_init (MgReception *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->fields = g_ptr_array_new ();
}

MgReception *
mg_reception_new (const MgDesign *design, const char *folder)
{
  MgReception *self = g_object_new (MG_TYPE_RECEPTION, NULL);
  g_autoptr (GArray) questions = mg_background_list (design);

  self->design = mg_design_copy (design);
  self->folder = g_strdup (folder);
  gtk_label_set_text (self->consent, design->consent);
  for (guint i = 0; i < questions->len; i++)
    add_question (self, &g_array_index (questions, MgQuestion, i));
  return self;
}
