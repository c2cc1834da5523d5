#include "align/espeak.h"
#include "label/label.h"

#include <glib/gi18n.h>

G_DECLARE_FINAL_TYPE (MgTranscriptWindow, mg_transcript_window, MG, TRANSCRIPT_WINDOW, AdwWindow)

struct _MgTranscriptWindow
{
  AdwWindow parent;
  GtkLabel *hint;
  GtkTextView *text;
  GtkDropDown *languages;
  MgSession *session;
  MgTask *listing;
  GArray *known; /* of MgLanguage */
};

G_DEFINE_FINAL_TYPE (MgTranscriptWindow, mg_transcript_window, ADW_TYPE_WINDOW)

static gboolean
list_languages (gpointer known, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  *(GArray **) known = mg_espeak_list_languages (error);
  return *(GArray **) known != NULL;
}

static void
free_languages (gpointer known)
{
  g_clear_pointer ((GArray **) known, g_array_unref);
  g_free (known);
}

static int
find_language (const GArray *known, const char *name)
{
  g_autofree char *code = g_strdelimit (g_ascii_strdown (name, -1), "_", '-');

  for (guint i = 0; i < known->len; i++)
    if (g_str_equal (g_array_index (known, MgLanguage, i).code, code))
      return (int) i;
  return -1;
}

/* The one that was last used, else the desktop's, else English. */
static guint
guess_language (MgTranscriptWindow *self)
{
  g_autofree char *last = mg_label_dup_language (self->session);
  int found = last != NULL ? find_language (self->known, last) : -1;

  for (const char *const *name = g_get_language_names (); found < 0 && *name != NULL; name++)
    found = find_language (self->known, *name);
  return (guint) MAX (0, found >= 0 ? found : find_language (self->known, "en-gb"));
}

static void
show_languages (gpointer owner, gpointer known, const GError *error)
{
  MgTranscriptWindow *self = owner;
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);

  if (error != NULL)
    {
      gtk_label_set_text (self->hint, error->message);
      return;
    }
  self->known = g_array_ref (*(GArray **) known);
  for (guint i = 0; i < self->known->len; i++)
    gtk_string_list_append (names, g_array_index (self->known, MgLanguage, i).name);
  gtk_drop_down_set_model (self->languages, G_LIST_MODEL (names));
  gtk_drop_down_set_selected (self->languages, guess_language (self));
  gtk_widget_action_set_enabled (owner, "transcript.align", self->known->len > 0);
}

static void
align (GtkWidget *widget, G_GNUC_UNUSED const char *action, G_GNUC_UNUSED GVariant *parameter)
{
  MgTranscriptWindow *self = MG_TRANSCRIPT_WINDOW (widget);
  GActionGroup *actions = G_ACTION_GROUP (self->session->window);
  g_autofree char *text = NULL;

  g_object_get (gtk_text_view_get_buffer (self->text), "text", &text, NULL);
  g_action_group_change_action_state (
      actions, "language",
      g_variant_new_string (
          g_array_index (self->known, MgLanguage, gtk_drop_down_get_selected (self->languages))
              .code));
  g_action_group_activate_action (actions, "align", g_variant_new_string (text));
  gtk_window_close (GTK_WINDOW (self));
}

static void
dispose (GObject *object)
{
  mg_task_cancel (&MG_TRANSCRIPT_WINDOW (object)->listing);
  g_clear_pointer (&MG_TRANSCRIPT_WINDOW (object)->known, g_array_unref);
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
  gtk_widget_class_bind_template_child (widget_class, MgTranscriptWindow, languages);
  gtk_widget_class_install_action (widget_class, "transcript.align", NULL, align);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
mg_transcript_window_init (MgTranscriptWindow *self)
{
  g_autoptr (GtkExpression) name =
      gtk_property_expression_new (GTK_TYPE_STRING_OBJECT, NULL, "string");
  GtkEventController *shortcuts = gtk_shortcut_controller_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drop_down_set_expression (self->languages, name);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "transcript.align", FALSE);

  /* Before the text takes it for a new line. */
  gtk_event_controller_set_propagation_phase (shortcuts, GTK_PHASE_CAPTURE);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (shortcuts),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Return, GDK_CONTROL_MASK),
                        gtk_named_action_new ("transcript.align")));
  gtk_widget_add_controller (GTK_WIDGET (self), shortcuts);
}

/* It starts from the words that are there, so that a slip can be mended and aligned again. */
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

void
mg_transcript_window_open (MgSession *session)
{
  static const MgTaskKind kind = { list_languages, show_languages, free_languages };
  MgTranscriptWindow *self =
      g_object_new (mg_transcript_window_get_type (), "transient-for", session->window, NULL);
  g_autofree char *words =
      join_words (mg_tiers_find (mg_state_get_tiers (mg_session_get_state (session)), "words"));

  self->session = session;
  gtk_text_buffer_set_text (gtk_text_view_get_buffer (self->text), words, -1);
  mg_task_start (&self->listing, &kind, self, g_new0 (GArray *, 1));
  gtk_window_present (GTK_WINDOW (self));
  gtk_widget_grab_focus (GTK_WIDGET (self->text));
}
