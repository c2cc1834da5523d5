#include "align/languages.h"
#include "align/text.h"
#include "annotate/annotate.h"
#include "base/encoding.h"
#include "base/path.h"
#include "session/dialogs.h"
#include "session/manual.h"
#include "tiers/roles.h"

#include <glib/gi18n.h>

G_DECLARE_FINAL_TYPE (MgTranscriptWindow, mg_transcript_window, MG, TRANSCRIPT_WINDOW, AdwWindow)

struct _MgTranscriptWindow
{
  AdwWindow parent;
  GtkLabel *hint;
  GtkTextView *text;
  GtkEditable *language;
  GtkDropDown *scope;
  const char *actions[3]; /* one for each scope that is offered */
  GtkWidget *encoding_row;
  GtkEditable *encoding;
  MgSession *session;
  MgTask *task;
  char *path; /* of the file that was read, or NULL */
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
      g_action_group_activate_action (actions,
                                      self->actions[gtk_drop_down_get_selected (self->scope)],
                                      g_variant_new_string (text));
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

typedef struct
{
  char *path;
  bool beside;          /* the path is the sound's, and any transcript of its name will do */
  const char *encoding; /* interned: the one to use, or NULL; then the one that was used, or NULL */
  char *text;
} Loading;

static char *
find_beside (const char *sound_path)
{
  static const char *const suffixes[] = { ".srt", ".vtt", ".lab" };
  char *path = mg_path_find_with_suffix (sound_path, ".txt");

  for (gsize i = 0; i < G_N_ELEMENTS (suffixes) && !g_file_test (path, G_FILE_TEST_EXISTS); i++)
    {
      g_free (path);
      path = mg_path_find_with_suffix (sound_path, suffixes[i]);
    }
  return path;
}

static gboolean
read_text (gpointer data, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  Loading *loading = data;
  g_autofree char *given = loading->path;
  g_autoptr (GBytes) bytes = NULL;

  loading->path = loading->beside ? find_beside (given) : g_steal_pointer (&given);
  bytes = mg_input_read (loading->path, error);
  if (bytes == NULL)
    return FALSE;
  if (loading->encoding == NULL)
    loading->encoding = mg_encoding_guess (bytes);
  loading->text = mg_encoding_decode (bytes, loading->encoding, loading->path, error);
  return loading->text != NULL;
}

static void
show_text (gpointer owner, gpointer data, const GError *error)
{
  MgTranscriptWindow *self = owner;
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (self->text);
  Loading *loading = data;

  if (loading->beside && (error != NULL || gtk_text_buffer_get_char_count (buffer) > 0))
    return;
  if (error != NULL)
    {
      complain (self, error->message, self->text);
      return;
    }
  gtk_text_buffer_set_text (buffer, loading->text, -1);
  gtk_widget_set_visible (self->encoding_row, loading->encoding != NULL);
  gtk_editable_set_text (self->encoding, loading->encoding != NULL ? loading->encoding : "");
  g_free (self->path);
  self->path = g_steal_pointer (&loading->path);
}

static void
free_loading (gpointer data)
{
  g_free (((Loading *) data)->path);
  g_free (((Loading *) data)->text);
  g_free (data);
}

static void
load (MgTranscriptWindow *self, Loading loading)
{
  static const MgTaskKind kind = { read_text, show_text, free_loading };

  mg_task_start (&self->task, &kind, self, g_memdup2 (&loading, sizeof loading));
}

static void
load_in_encoding (MgTranscriptWindow *self)
{
  load (self, (Loading){ g_strdup (self->path), false,
                         g_intern_string (gtk_editable_get_text (self->encoding)) });
}

static void
load_chosen (G_GNUC_UNUSED MgSession *session, const char *path, gpointer self)
{
  if (path != NULL)
    load (self, (Loading){ g_strdup (path) });
}

static void
ask_for_file (GtkWidget *widget, G_GNUC_UNUSED const char *action,
              G_GNUC_UNUSED GVariant *parameter)
{
  MgSession *session = MG_TRANSCRIPT_WINDOW (widget)->session;

  mg_dialog_choose_file (session,
                         &(MgFileRequest){ _ ("Open a Text or Subtitles"),
                                           GTK_FILE_CHOOSER_ACTION_OPEN, session->sound->path, NULL,
                                           load_chosen, widget, GTK_WINDOW (widget) });
}

static void
dispose (GObject *object)
{
  mg_task_cancel (&MG_TRANSCRIPT_WINDOW (object)->task);
  g_clear_pointer (&MG_TRANSCRIPT_WINDOW (object)->path, g_free);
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
  gtk_widget_class_bind_template_child (widget_class, MgTranscriptWindow, scope);
  gtk_widget_class_bind_template_child (widget_class, MgTranscriptWindow, encoding_row);
  gtk_widget_class_bind_template_child (widget_class, MgTranscriptWindow, encoding);
  gtk_widget_class_install_action (widget_class, "transcript.open", NULL, ask_for_file);
  gtk_widget_class_install_action (widget_class, "transcript.align", NULL, align);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
mg_transcript_window_init (MgTranscriptWindow *self)
{
  GtkEventController *shortcuts = gtk_shortcut_controller_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  mg_listen (self->language, "activate", gtk_widget_grab_focus, self->text);
  mg_listen (self->encoding, "activate", load_in_encoding, self);

  /* Before the text takes it for a new line. */
  gtk_event_controller_set_propagation_phase (shortcuts, GTK_PHASE_CAPTURE);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (shortcuts),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Return, GDK_CONTROL_MASK),
                        gtk_named_action_new ("transcript.align")));
  gtk_widget_add_controller (GTK_WIDGET (self), shortcuts);
}

static char *
join_words (const MgTier *words, MgSpan span)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; words != NULL && i < words->items->len; i++)
    if (mg_item_is_spoken (mg_tier_item (words, i))
        && mg_span_contains (span, mg_span_middle (mg_tier_item (words, i)->span)))
      g_string_append_printf (text, "%s%s", text->len > 0 ? " " : "",
                              mg_tier_item (words, i)->label);
  return g_string_free (text, FALSE);
}

/* The text follows the scope until the user has typed or opened one. */
static void
fill_text (MgTranscriptWindow *self)
{
  MgView *view = self->session->view;
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (self->text);
  const char *action = self->actions[gtk_drop_down_get_selected (self->scope)];
  g_autofree char *text = NULL;

  if (gtk_text_buffer_get_modified (buffer))
    return;
  if (g_str_equal (action, "align-tier") && mg_view_get_tier (view) != NULL)
    text = mg_utterances_to_text (mg_view_get_tier (view));
  else
    text = join_words (mg_view_find_role (view, MG_ROLE_WORDS),
                       g_str_equal (action, "align") ? MG_SPAN_ALL : view->span);
  gtk_text_buffer_set_text (buffer, text, -1);
  gtk_text_buffer_set_modified (buffer, FALSE);
}

static void
offer_scope (MgTranscriptWindow *self, const char *action, char *label)
{
  GListModel *model = gtk_drop_down_get_model (self->scope);

  self->actions[g_list_model_get_n_items (model)] = action;
  gtk_string_list_take (GTK_STRING_LIST (model), label);
}

static void
offer_scopes (MgTranscriptWindow *self)
{
  MgSpan span = self->session->view->span;
  const MgTier *tier = mg_view_get_tier (self->session->view);

  offer_scope (self, "align", g_strdup (_ ("The whole recording")));
  if (!mg_span_is_empty (span))
    offer_scope (self, "align-selection",
                 g_strdup_printf (_ ("The selection, %.1f to %.1f s"), span.start, span.end));
  if (tier != NULL && !tier->points && mg_tier_has_labels (tier))
    offer_scope (self, "align-tier",
                 g_strdup_printf (_ ("A line for each interval of “%s”"), tier->name));
  mg_listen (self->scope, "notify::selected", fill_text, self);
  fill_text (self);
}

/* It starts from the words that are there, so that a slip can be mended; else from a file beside
 * the sound. */
void
mg_transcript_window_open (MgSession *session)
{
  MgTranscriptWindow *self =
      g_object_new (mg_transcript_window_get_type (), "transient-for", session->window, NULL);
  g_autofree char *language = mg_annotate_dup_language (session);

  self->session = session;
  gtk_editable_set_text (self->language, language != NULL ? language : "");
  offer_scopes (self);
  mg_manual_bind (GTK_WINDOW (self), session, "syllables");
  load (self, (Loading){ g_strdup (session->sound->path), true });
  gtk_window_present (GTK_WINDOW (self));
  gtk_widget_grab_focus (language != NULL ? GTK_WIDGET (self->text) : GTK_WIDGET (self->language));
}
