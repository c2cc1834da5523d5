/* Repeating the selected or visible phrase, and seeing and hearing how that went. */
#include "commands/actions.h"
#include "session/dialogs.h"
#include "teaching/teaching.h"

G_DECLARE_FINAL_TYPE (MgImitationBar, mg_imitation_bar, MG, IMITATION_BAR, AdwBin)

struct _MgImitationBar
{
  AdwBin parent;
  GtkWidget *own;
  GtkLabel *similarity;
  GtkLabel *remarks;
  MgSession *session;
  MgTask *comparing;
};

G_DEFINE_FINAL_TYPE (MgImitationBar, mg_imitation_bar, ADW_TYPE_BIN)

static char *
list_remarks (const MgImitation *imitation)
{
  GString *text = g_string_new (
      imitation->remarks->len == 0 ? _ ("Your melody follows the model’s throughout.") : "");

  for (guint i = 0; i < imitation->remarks->len; i++)
    g_string_append_printf (text, "%u.\u00a0%s.\u2003", i + 1,
                            mg_remark_describe (&g_array_index (imitation->remarks, MgRemark, i)));
  return g_string_free (text, FALSE);
}

/* Takes @imitation, which may be NULL. */
static void
show (MgImitationBar *self, MgImitation *imitation)
{
  g_autofree char *similarity =
      imitation != NULL ? g_strdup_printf (_ ("Similarity %.0f%%"), 100 * imitation->similarity)
                        : NULL;
  g_autofree char *remarks =
      imitation != NULL
          ? list_remarks (imitation)
          : g_strdup (_ ("Select a phrase, listen to the model, and then repeat it."));

  mg_melodies_take_imitation (self->session->melodies, imitation);
  gtk_widget_set_visible (self->own, imitation != NULL);
  gtk_label_set_text (self->similarity, similarity);
  gtk_label_set_text (self->remarks, remarks);
}

static void
close_bar (MgImitationBar *self)
{
  mg_task_cancel (&self->comparing);
  show (self, NULL);
  gtk_widget_hide (GTK_WIDGET (self));
}

typedef struct
{
  MgSource *model;
  MgSpan span;
  char *path;
  MgImitation *imitation;
} Comparison;

static gboolean
compare (gpointer data, const MgJob *job, GError **error)
{
  Comparison *comparison = data;
  g_autoptr (MgSource) attempt = mg_source_open (comparison->path, error);

  if (attempt != NULL && mg_source_finish (attempt, job, error))
    comparison->imitation =
        mg_imitation_new (comparison->model, comparison->span, attempt, job, error);
  return comparison->imitation != NULL;
}

static void
take_comparison (gpointer owner, gpointer data, const GError *error)
{
  MgImitationBar *self = owner;

  show (self, g_steal_pointer (&((Comparison *) data)->imitation));
  if (error != NULL)
    gtk_label_set_text (self->remarks, error->message);
}

static void
free_comparison (gpointer data)
{
  Comparison *comparison = data;

  g_clear_pointer (&comparison->imitation, mg_imitation_free);
  mg_source_free (comparison->model);
  g_free (comparison->path);
  g_free (comparison);
}

static void
open_attempt (MG_ACTION_PARAMETERS_OF (data))
{
  static const MgTaskKind kind = { compare, take_comparison, free_comparison };
  MgImitationBar *self = data;
  Comparison comparison = { mg_session_copy_source (self->session),
                            mg_view_get_playable (self->session->view),
                            g_variant_dup_string (parameter, NULL), NULL };

  gtk_widget_show (GTK_WIDGET (self));
  mg_task_start (&self->comparing, &kind, self, g_memdup2 (&comparison, sizeof comparison));
}

static void
ask_attempt (MG_ACTION_PARAMETERS_OF (self))
{
  g_autoptr (GtkFileFilter) filter = mg_dialog_filter_recordings ();

  mg_dialog_choose_for (
      MG_IMITATION_BAR (self)->session,
      (MgFileRequest){ _ ("Open an Attempt"), GTK_FILE_CHOOSER_ACTION_OPEN,
                       mg_document_file_get_path (MG_IMITATION_BAR (self)->session->file), filter },
      "win.open-attempt");
}

static void
record_attempt (MG_ACTION_PARAMETERS_OF (self))
{
  mg_record_window_open (MG_IMITATION_BAR (self)->session, "win.open-attempt");
}

/* The first time, the model is heard; from then on, the student is. */
static void
imitate (MG_ACTION_PARAMETERS_OF (self))
{
  gboolean begun = gtk_widget_get_visible (self);

  gtk_widget_show (self);
  if (begun)
    record_attempt (NULL, NULL, self);
  else
    gtk_widget_activate_action (self, "win.play-imitation", "s", "model");
}

static void
play (MG_ACTION_PARAMETERS_OF (self))
{
  MgSession *session = MG_IMITATION_BAR (self)->session;
  const MgImitation *imitation = mg_melodies_get_overlays (session->melodies).imitation;
  const char *which = g_variant_get_string (parameter, NULL);

  if (g_str_equal (which, "model"))
    mg_session_play (session, &mg_version_recording, mg_view_get_playable (session->view));
  else if (imitation != NULL && g_str_equal (which, "lent"))
    mg_player_play (session->player, imitation->sound, imitation->lent, imitation->own_span,
                    &mg_version_momel);
  else if (imitation != NULL)
    mg_player_play (session->player, imitation->sound,
                    &(MgProsody){ .measured = imitation->lent->measured }, imitation->own_span,
                    &mg_version_recording);
}

static void
update (MgSession *session)
{
  mg_actions_enable (session, "imitate record-attempt ask-attempt open-attempt play-imitation",
                     mg_session_can_edit (session));
}

static void
dispose (GObject *object)
{
  mg_task_cancel (&MG_IMITATION_BAR (object)->comparing);
  G_OBJECT_CLASS (mg_imitation_bar_parent_class)->dispose (object);
}

static void
mg_imitation_bar_class_init (MgImitationBarClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/melograph/Melograph/imitation-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, MgImitationBar, own);
  gtk_widget_class_bind_template_child (widget_class, MgImitationBar, similarity);
  gtk_widget_class_bind_template_child (widget_class, MgImitationBar, remarks);
  gtk_widget_class_bind_template_callback (widget_class, close_bar);
}

static void
mg_imitation_bar_init (MgImitationBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
mg_imitation_bar_new (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "imitate", .activate = imitate },
    { .name = "record-attempt", .activate = record_attempt },
    { .name = "ask-attempt", .activate = ask_attempt },
    { .name = "open-attempt", .activate = open_attempt, .parameter_type = "s" },
    { .name = "play-imitation", .activate = play, .parameter_type = "s" },
  };
  MgImitationBar *self = g_object_new (mg_imitation_bar_get_type (), NULL);

  self->session = session;
  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), self);
  mg_actions_follow (session, update);
  mg_listen (session, "opened", close_bar, self);
  return GTK_WIDGET (self);
}
