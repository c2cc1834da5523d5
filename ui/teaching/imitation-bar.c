/* Repeating the selected or visible phrase, and seeing and hearing how that went. */
#include "annotate/speech.h"
#include "commands/actions.h"
#include "session/dialogs.h"
#include "teaching/teaching.h"

G_DECLARE_FINAL_TYPE (MgImitationBar, mg_imitation_bar, MG, IMITATION_BAR, AdwBin)

struct _MgImitationBar
{
  AdwBin parent;
  GtkWidget *own;
  GtkLabel *similarity;
  GtkLabel *status;
  GtkGrid *remarks;
  MgSession *session;
  MgTask *comparing;
};

G_DEFINE_FINAL_TYPE (MgImitationBar, mg_imitation_bar, ADW_TYPE_BIN)

static GtkWidget *
create_player (guint index, const char *which, const char *label)
{
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "label", label, "focus-on-click", FALSE, "action-name",
                    "win.play-remark", "action-target", g_variant_new ("(us)", index, which), NULL);

  gtk_widget_add_css_class (button, "compact");
  return button;
}

static void
add_remark (MgImitationBar *self, const MgImitation *imitation, guint index)
{
  const MgRemark *remark = &g_array_index (imitation->remarks, MgRemark, index);
  g_autofree char *description = mg_remark_describe (remark);
  g_autofree char *text = g_strdup_printf ("%u. %s.", index + 1, description);
  GtkWidget *players = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);

  gtk_widget_add_css_class (players, "linked");
  gtk_box_append (GTK_BOX (players), create_player (index, "model", _ ("Model")));
  gtk_box_append (GTK_BOX (players), create_player (index, "attempt", _ ("Mine")));
  if (mg_remark_is_of_melody (remark))
    gtk_box_append (GTK_BOX (players), create_player (index, "lent", _ ("Mine, Put Right")));
  gtk_grid_attach (self->remarks, players, 0, (int) index, 1, 1);
  gtk_grid_attach (self->remarks,
                   g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE,
                                 "width-chars", 50, NULL),
                   1, (int) index, 1, 1);
}

/* Takes @imitation, which may be NULL. */
static void
show (MgImitationBar *self, MgImitation *imitation)
{
  guint n_remarks = imitation != NULL ? imitation->remarks->len : 0;
  g_autofree char *similarity =
      imitation != NULL && imitation->judged
          ? g_strdup_printf (_ ("Similarity %.0f%%"), 100 * imitation->similarity)
          : NULL;

  mg_melodies_take_imitation (self->session->melodies, imitation);
  gtk_widget_set_visible (self->own, imitation != NULL);
  gtk_label_set_text (self->similarity, similarity);
  gtk_label_set_text (self->status,
                      imitation != NULL
                          ? _ ("Your melody follows the model’s throughout.")
                          : _ ("Select a phrase, listen to the model, and then repeat it."));
  gtk_widget_set_visible (GTK_WIDGET (self->status), n_remarks == 0);
  gtk_widget_set_visible (GTK_WIDGET (self->remarks), n_remarks > 0);
  while (gtk_grid_get_child_at (self->remarks, 0, 0) != NULL)
    gtk_grid_remove_row (self->remarks, 0);
  for (guint i = 0; i < n_remarks; i++)
    add_remark (self, imitation, i);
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
  GArray *words;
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
        mg_imitation_new (mg_speech_of (comparison->model), comparison->span, comparison->words,
                          mg_speech_of (attempt), job, error);
  return comparison->imitation != NULL;
}

static void
take_comparison (gpointer owner, gpointer data, const GError *error)
{
  MgImitationBar *self = owner;

  show (self, g_steal_pointer (&((Comparison *) data)->imitation));
  if (error != NULL)
    gtk_label_set_text (self->status, error->message);
}

static void
free_comparison (gpointer data)
{
  Comparison *comparison = data;

  g_clear_pointer (&comparison->imitation, mg_imitation_free);
  mg_source_free (comparison->model);
  g_array_unref (comparison->words);
  g_free (comparison->path);
  g_free (comparison);
}

static void
open_attempt (MG_ACTION_PARAMETERS_OF (data))
{
  static const MgTaskKind kind = { compare, take_comparison, free_comparison };
  MgImitationBar *self = data;
  MgSpan span = mg_view_get_playable (self->session->view);
  Comparison comparison = { mg_session_copy_source (self->session), span,
                            mg_speech_list_words (mg_session_get_state (self->session),
                                                  &self->session->view->roles, span),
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
play (MgSession *session, const char *which, MgSpan in_model, MgSpan in_attempt)
{
  const MgImitation *imitation = mg_melodies_get_overlays (session->melodies).imitation;

  mg_player_stop (session->player);
  if (g_str_equal (which, "model"))
    mg_session_play (session, &mg_version_recording, in_model);
  else if (imitation != NULL && g_str_equal (which, "lent"))
    mg_player_play (session->player, imitation->sound, imitation->lent, in_attempt,
                    &mg_version_momel);
  else if (imitation != NULL)
    mg_player_play (session->player, imitation->sound,
                    &(MgProsody){ .measured = imitation->lent->measured }, in_attempt,
                    &mg_version_recording);
}

static void
play_whole (MG_ACTION_PARAMETERS_OF (self))
{
  MgSession *session = MG_IMITATION_BAR (self)->session;
  const MgImitation *imitation = mg_melodies_get_overlays (session->melodies).imitation;

  play (session, g_variant_get_string (parameter, NULL), mg_view_get_playable (session->view),
        imitation != NULL ? imitation->own_span : MG_SPAN_ALL);
}

static void
play_remark (MG_ACTION_PARAMETERS_OF (self))
{
  MgSession *session = MG_IMITATION_BAR (self)->session;
  const MgImitation *imitation = mg_melodies_get_overlays (session->melodies).imitation;
  const MgRemark *remark = NULL;
  const char *which = NULL;
  guint index = 0;

  g_variant_get (parameter, "(u&s)", &index, &which);
  if (imitation == NULL || index >= imitation->remarks->len)
    return;
  remark = &g_array_index (imitation->remarks, MgRemark, index);
  play (session, which, remark->heard, remark->heard_in_attempt);
}

static void
update (MgSession *session)
{
  mg_actions_enable (session,
                     "imitate record-attempt ask-attempt open-attempt play-imitation play-remark",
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
  gtk_widget_class_bind_template_child (widget_class, MgImitationBar, status);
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
    { .name = "play-imitation", .activate = play_whole, .parameter_type = "s" },
    { .name = "play-remark", .activate = play_remark, .parameter_type = "(us)" },
  };
  MgImitationBar *self = g_object_new (mg_imitation_bar_get_type (), NULL);

  self->session = session;
  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), self);
  mg_actions_follow (session, update);
  mg_listen (session, "opened", close_bar, self);
  return GTK_WIDGET (self);
}
