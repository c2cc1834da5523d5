#include "align/languages.h"
#include "annotate/annotate.h"
#include "base/path.h"
#include "tiers/roles.h"

#include <glib/gi18n.h>

G_DECLARE_FINAL_TYPE (MgTranscriptWindow, mg_transcript_window, MG, TRANSCRIPT_WINDOW, AdwWindow)

struct _MgTranscriptWindow
{
  AdwWindow parent;
  GtkLabel *hint;
  GtkTextView *text;
  GtkEditable *language;
  MgSession *session;
  MgTask *task;
};

G_DEFINE_FINAL_TYPE (MgTranscriptWindow, mg_transcript_window, ADW_TYPE_WINDOW)

static void
complain (MgTranscriptWindow *self, const char *message, gpointer field)
{
  gtk_label_set_text (self->hint, message);
  gtk_widget_add_css_class (GTK_WIDGET (self->hint), "error");
  gtk_widget_grab_focus (field);
}

static gboolean
find_language (gpointer string, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  g_autofree char *typed = *(char **) string;

  *(char **) string = mg_language_find (g_strstrip (typed), error);
  return *(char **) string != NULL;
}

static void
align_in (gpointer owner, gpointer code, const GError *error)
{
  MgTranscriptWindow *self = owner;
  GActionGroup *actions = G_ACTION_GROUP (self->session->window);
  g_autofree char *text = NULL;

  g_object_get (gtk_text_view_get_buffer (self->text), "text", &text, NULL);
  if (*gtk_editable_get_text (self->language) == '\0')
    complain (self, _ ("Give the language first."), self->language);
  else if (error != NULL)
    complain (self, error->message, self->language);
  else if (*g_strstrip (text) == '\0')
    complain (self, _ ("Type or paste the text first."), self->text);
  else
    {
      g_action_group_change_action_state (actions, "language",
                                          g_variant_new_string (*(char **) code));
      g_action_group_activate_action (actions, "align", g_variant_new_string (text));
      gtk_window_close (GTK_WINDOW (self));
    }
}

static void
align (GtkWidget *widget, G_GNUC_UNUSED const char *action, G_GNUC_UNUSED GVariant *parameter)
{
  static const MgTaskKind kind = { find_language, align_in, mg_task_free_string };
  MgTranscriptWindow *self = MG_TRANSCRIPT_WINDOW (widget);

  mg_task_start (&self->task, &kind, self,
                 mg_task_hold_string (g_strdup (gtk_editable_get_text (self->language))));
}

static void
dispose (GObject *object)
{
  mg_task_cancel (&MG_TRANSCRIPT_WINDOW (object)->task);
  G_OBJECT_CLASS (mg_transcript_window_parent_class)->dispose (object);
}

static void
mg_transcript_window_class_init (MgTranscriptWindowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/melograph/Melograph/transcript.ui");
  gtk_widget_class_bind_template_child (widget_class, MgTranscriptWindow, hint);
  gtk_widget_class_bind_template_child (widget_class, MgTranscriptWindow, text);
  gtk_widget_class_bind_template_child (widget_class, MgTranscriptWindow, language);
  gtk_widget_class_install_action (widget_class, "transcript.align", NULL, align);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
mg_transcript_window_init (MgTranscriptWindow *self)
{
  GtkEventController *shortcuts = gtk_shortcut_controller_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  mg_listen (self->language, "activate", gtk_widget_grab_focus, self->text);

  /* Before the text takes it for a new line. */
  gtk_event_controller_set_propagation_phase (shortcuts, GTK_PHASE_CAPTURE);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (shortcuts),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Return, GDK_CONTROL_MASK),
                        gtk_named_action_new ("transcript.align")));
  gtk_widget_add_controller (GTK_WIDGET (self), shortcuts);
}

static gboolean
read_text (gpointer string, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  g_autofree char *path = *(char **) string;

  *(char **) string = mg_input_read_text (path, error);
  return *(char **) string != NULL;
}

static void
offer_text (gpointer self, gpointer text, const GError *error)
{
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (MG_TRANSCRIPT_WINDOW (self)->text);

  if (error == NULL && gtk_text_buffer_get_char_count (buffer) == 0)
    gtk_text_buffer_set_text (buffer, *(char **) text, -1);
}

static char *
join_words (const MgTier *words)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; words != NULL && i < words->items->len; i++)
    if (mg_item_is_spoken (mg_tier_item (words, i)))
      g_string_append_printf (text, "%s%s", text->len > 0 ? " " : "",
                              mg_tier_item (words, i)->label);
  return g_string_free (text, FALSE);
}

/* It starts from the words that are there, so that a slip can be mended; else from NAME.txt. */
void
mg_transcript_window_open (MgSession *session)
{
  static const MgTaskKind kind = { read_text, offer_text, mg_task_free_string };
  MgTranscriptWindow *self =
      g_object_new (mg_transcript_window_get_type (), "transient-for", session->window, NULL);
  g_autofree char *words = join_words (mg_view_find_role (session->view, MG_ROLE_WORDS));
  g_autofree char *language = mg_annotate_dup_language (session);

  self->session = session;
  gtk_editable_set_text (self->language, language != NULL ? language : "");
  gtk_text_buffer_set_text (gtk_text_view_get_buffer (self->text), words, -1);
  mg_task_start (&self->task, &kind, self,
                 mg_task_hold_string (mg_path_with_suffix (session->sound->path, ".txt")));
  gtk_window_present (GTK_WINDOW (self));
  gtk_widget_grab_focus (language != NULL ? GTK_WIDGET (self->text) : GTK_WIDGET (self->language));
}
