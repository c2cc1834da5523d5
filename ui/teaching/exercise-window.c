/* The student labels the selected or visible phrase. The document is not changed. */
#include "commands/actions.h"
#include "commands/keys.h"
#include "teaching/slide-view.h"
#include "teaching/teaching.h"

#define MOST_TARGETS 50

G_DECLARE_FINAL_TYPE (MgExerciseWindow, mg_exercise_window, MG, EXERCISE_WINDOW, AdwWindow)

struct _MgExerciseWindow
{
  AdwWindow parent;
  GtkBox *box;
  GtkLabel *status;
  GtkBox *tones;
  MgSlideView *slide;
  MgSession *session;
  MgExercise *exercise;
  MgSpan span;
  int focus;
};

G_DEFINE_FINAL_TYPE (MgExerciseWindow, mg_exercise_window, ADW_TYPE_WINDOW)

static MgSlide
describe (gpointer data)
{
  MgExerciseWindow *self = data;

  return (MgSlide){ .state = self->exercise->teacher,
                    .span = self->span,
                    .layers = MG_SHOW_TARGETS | MG_SHOW_CURVE | MG_SHOW_TONES,
                    .exercise = self->exercise,
                    .focus = self->focus };
}

static void
go_to (MgExerciseWindow *self, int index)
{
  guint count = self->exercise->teacher->targets->len;
  guint n_right = mg_exercise_count_agreeing (self->exercise);
  g_autofree char *verdict = g_strdup_printf (_ ("%u of %u match."), n_right, count);
  g_autofree char *result =
      g_strjoin (" ", verdict,
                 n_right < count ? _ ("The teacher’s tones are shown under yours.") : NULL, NULL);

  self->focus = CLAMP (index, 0, (int) count - 1);
  gtk_label_set_text (
      self->status,
      self->exercise->checked
          ? result
          : _ ("Give each target a tone, so that the dashed curve follows the solid one."));
  mg_slide_view_repaint (self->slide);
}

static void
step (GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *direction)
{
  go_to (MG_EXERCISE_WINDOW (widget),
         MG_EXERCISE_WINDOW (widget)->focus + g_variant_get_int32 (direction));
}

static void
point (MgExerciseWindow *self, double time)
{
  go_to (self, mg_targets_nearest (self->exercise->teacher->targets, time, G_MAXDOUBLE));
}

static void
label (GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *letter)
{
  MgExerciseWindow *self = MG_EXERCISE_WINDOW (widget);
  MgTone tone = MG_TONE_MID;

  mg_tone_parse (g_variant_get_string (letter, NULL), &tone);
  mg_exercise_label (self->exercise, (guint) self->focus, tone);
  go_to (self, self->focus + 1);
}

static void
check (GtkWidget *widget, G_GNUC_UNUSED const char *action, G_GNUC_UNUSED GVariant *parameter)
{
  MgExerciseWindow *self = MG_EXERCISE_WINDOW (widget);

  self->exercise->checked = true;
  go_to (self, self->focus);
}

static void
play (GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *id)
{
  MgExerciseWindow *self = MG_EXERCISE_WINDOW (widget);
  const MgVersion *version = mg_version_find (g_variant_get_string (id, NULL));
  g_autoptr (MgProsody) prosody = NULL;

  if (version == NULL)
    return;
  prosody = mg_version_make (version, &(MgVersionSource){ .state = self->exercise->student });
  mg_player_play (self->session->player, self->session->sound, prosody, self->span, version);
}

static void
finalize (GObject *object)
{
  mg_exercise_free (MG_EXERCISE_WINDOW (object)->exercise);
  G_OBJECT_CLASS (mg_exercise_window_parent_class)->finalize (object);
}

static void
mg_exercise_window_class_init (MgExerciseWindowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/melograph/Melograph/exercise.ui");
  gtk_widget_class_bind_template_child (widget_class, MgExerciseWindow, box);
  gtk_widget_class_bind_template_child (widget_class, MgExerciseWindow, status);
  gtk_widget_class_bind_template_child (widget_class, MgExerciseWindow, tones);
  gtk_widget_class_install_action (widget_class, "exercise.step", "i", step);
  gtk_widget_class_install_action (widget_class, "exercise.label", "s", label);
  gtk_widget_class_install_action (widget_class, "exercise.check", NULL, check);
  gtk_widget_class_install_action (widget_class, "exercise.play", "s", play);
}

static void
mg_exercise_window_init (MgExerciseWindow *self)
{
  static const MgKey keys[] = {
    { GDK_KEY_t, "exercise.label::T" },
    { GDK_KEY_m, "exercise.label::M" },
    { GDK_KEY_b, "exercise.label::B" },
    { GDK_KEY_h, "exercise.label::H" },
    { GDK_KEY_l, "exercise.label::L" },
    { GDK_KEY_s, "exercise.label::S" },
    { GDK_KEY_u, "exercise.label::U" },
    { GDK_KEY_d, "exercise.label::D" },
    { GDK_KEY_Left, "exercise.step(-1)" },
    { GDK_KEY_Right, "exercise.step(1)" },
    { GDK_KEY_2, "exercise.play::momel" },
    { GDK_KEY_3, "exercise.play::intsint" },
    { GDK_KEY_Return, "exercise.check" },
    { GDK_KEY_Escape, "window.close" },
    { 0 },
  };

  gtk_widget_init_template (GTK_WIDGET (self));
  mg_keys_install_plain (GTK_WINDOW (self), keys);
  for (MgTone tone = 0; tone < MG_N_TONES; tone++)
    gtk_box_append (self->tones,
                    g_object_new (GTK_TYPE_BUTTON, "label", mg_tone_letter (tone), "tooltip-text",
                                  mg_tone_name (tone), "focus-on-click", FALSE, "action-name",
                                  "exercise.label", "action-target",
                                  g_variant_new_string (mg_tone_letter (tone)), NULL));
}

static void
show_editor (GtkWidget *editor)
{
  gtk_widget_set_opacity (editor, 1);
}

void
mg_exercise_hide_editor (MgSession *session, GtkWindow *exercise)
{
  GtkWidget *editor = gtk_window_get_child (session->window);

  g_signal_connect_object (exercise, "unmap", G_CALLBACK (show_editor), editor, G_CONNECT_SWAPPED);
  gtk_widget_set_opacity (editor, 0);
}

static void
begin (MG_ACTION_PARAMETERS_OF (data))
{
  MgSession *session = data;
  MgSpan span = mg_view_get_playable (session->view);
  g_autoptr (MgExercise) exercise = mg_exercise_new (
      mg_session_get_state (session), (MgSpan){ span.start, span.end + MG_TARGET_GAP });
  MgExerciseWindow *self = NULL;

  if (exercise->teacher->targets->len == 0 || exercise->teacher->targets->len > MOST_TARGETS)
    {
      mg_notices_toast (session->notices, _ ("Select a phrase for the exercise first."));
      return;
    }
  self = g_object_new (mg_exercise_window_get_type (), "transient-for", session->window, NULL);
  self->session = session;
  self->exercise = g_steal_pointer (&exercise);
  self->span = span;
  self->slide = mg_slide_view_new (session, describe, self);
  gtk_box_insert_child_after (self->box, GTK_WIDGET (self->slide), GTK_WIDGET (self->status));
  mg_listen (self->slide, "pointed", point, self);
  mg_listen (session->player, "failed", gtk_label_set_text, self->status);
  mg_listen (session, "opened", gtk_window_close, self);
  mg_exercise_hide_editor (session, GTK_WINDOW (self));
  go_to (self, 0);
  gtk_window_present (GTK_WINDOW (self));
}

static void
update (MgSession *session)
{
  mg_session_enable_action (session, "exercise", mg_session_can_edit (session));
}

void
mg_exercise_window_add (MgSession *session)
{
  mg_session_add_actions (session, &(GActionEntry){ .name = "exercise", .activate = begin }, 1,
                          session);
  mg_actions_follow (session, update);
}
