/* Exercises by ear, made from the recordings that the sidebar lists. */
#include "annotate/speech.h"
#include "commands/actions.h"
#include "commands/keys.h"
#include "files/save.h"
#include "teaching/quiz.h"
#include "teaching/teaching.h"
#include "widgets/theme.h"

/* Of a larger folder, so many are drawn by lot. */
#define MOST_SENTENCES 12

/* In semitones: the least that half the height of a sketch stands for. */
#define LEAST_REACH 4.0

typedef struct
{
  GPtrArray *entries;
  GPtrArray *sounds; /* of the sentences */
  MgQuiz *quiz;
  MgRoles roles;
  GArray *questions;
} Material;

G_DECLARE_FINAL_TYPE (MgQuizWindow, mg_quiz_window, MG, QUIZ_WINDOW, AdwWindow)

struct _MgQuizWindow
{
  AdwWindow parent;
  GtkLabel *question;
  GtkBox *choices;
  GtkLabel *verdict;
  GtkLabel *progress;
  MgSession *session;
  Material *material;
  guint index;
  guint n_answered;
  guint n_right;
  bool answered;
};

G_DEFINE_FINAL_TYPE (MgQuizWindow, mg_quiz_window, ADW_TYPE_WINDOW)

static void
clear_material (gpointer data)
{
  Material *material = data;

  g_ptr_array_unref (material->entries);
  g_ptr_array_unref (material->sounds);
  mg_quiz_free (material->quiz);
  g_clear_pointer (&material->questions, g_array_unref);
}

static void
release_material (gpointer material)
{
  g_atomic_rc_box_release_full (material, clear_material);
}

static const MgQuizQuestion *
get_question (const MgQuizWindow *self)
{
  return &g_array_index (self->material->questions, MgQuizQuestion, self->index);
}

static void
play (GtkWidget *widget, G_GNUC_UNUSED const char *action, G_GNUC_UNUSED GVariant *parameter)
{
  MgQuizWindow *self = MG_QUIZ_WINDOW (widget);
  MgSound *sound = self->material->sounds->pdata[get_question (self)->sentence];
  g_autoptr (MgProsody) untouched = mg_prosody_new ((MgProsody){ 0 });

  mg_player_stop (self->session->player);
  mg_player_play (self->session->player, sound, untouched, (MgSpan){ 0, sound->duration },
                  &mg_version_recording);
}

/* @data holds a pitch for each step, from -1 to 1. */
static void
draw_sketch (G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  const MgSketch *sketch = data;
  MgColour colour = mg_palette_get_version (mg_theme_get_palette (), &mg_version_momel);

  for (int i = 0; i < MG_SKETCH_LENGTH; i++)
    cairo_line_to (cr, width * (i + 1.0) / (MG_SKETCH_LENGTH + 1),
                   height * (0.5 - 0.45 * sketch->pitch[i]));
  cairo_set_source_rgb (cr, colour.red, colour.green, colour.blue);
  cairo_set_line_width (cr, 5);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke (cr);
}

/* All the sketches of a question have one scale. */
static GtkWidget *
create_sketch (const MgQuizQuestion *question, guint choice)
{
  GtkWidget *area =
      g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", 240, "content-height", 170, NULL);
  MgSketch *scaled = g_new (MgSketch, 1);
  double reach = LEAST_REACH;

  for (guint k = 0; k < question->n_choices; k++)
    for (int i = 0; i < MG_SKETCH_LENGTH; i++)
      reach = MAX (reach, fabs (question->sketches[k].pitch[i]));
  for (int i = 0; i < MG_SKETCH_LENGTH; i++)
    scaled->pitch[i] = question->sketches[choice].pitch[i] / reach;
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (area), draw_sketch, scaled, g_free);
  return area;
}

static GtkWidget *
create_choice (const MgQuizQuestion *question, guint choice)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                 "margin-top", 12, "margin-bottom", 6, "spacing", 6, NULL);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", question->labels[choice], "ellipsize",
                                   PANGO_ELLIPSIZE_END, NULL);
  g_autofree char *key = g_strdup_printf ("%u", choice + 1);

  gtk_widget_add_css_class (label, "title-1");
  if (question->kind == MG_QUIZ_CURVE)
    gtk_box_append (GTK_BOX (box), create_sketch (question, choice));
  gtk_box_append (GTK_BOX (box), label);
  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "label", key, "opacity", 0.6, NULL));
  return g_object_new (GTK_TYPE_BUTTON, "child", box, "focus-on-click", FALSE, "action-name",
                       "quiz.answer", "action-target", g_variant_new_int32 ((gint32) choice), NULL);
}

static void
show_progress (MgQuizWindow *self)
{
  guint count = self->material->questions->len;
  g_autofree char *text =
      self->n_answered == count
          ? g_strdup_printf (_ ("Finished. Right: %u of %u"), self->n_right, count)
          : g_strdup_printf (_ ("Exercise %u of %u. Right so far: %u of %u"), self->index + 1,
                             count, self->n_right, self->n_answered);

  gtk_label_set_text (self->progress, text);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "quiz.next", self->index + 1 < count);
}

static void
ask (MgQuizWindow *self)
{
  const MgQuizQuestion *question = get_question (self);

  self->answered = false;
  gtk_label_set_text (self->question, mg_quiz_kind_ask (question->kind));
  gtk_label_set_text (self->verdict, "");
  while (gtk_widget_get_first_child (GTK_WIDGET (self->choices)) != NULL)
    gtk_box_remove (self->choices, gtk_widget_get_first_child (GTK_WIDGET (self->choices)));
  for (guint i = 0; i < question->n_choices; i++)
    gtk_box_append (self->choices, create_choice (question, i));
  show_progress (self);
  play (GTK_WIDGET (self), NULL, NULL);
}

static void
answer (GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *parameter)
{
  MgQuizWindow *self = MG_QUIZ_WINDOW (widget);
  const MgQuizQuestion *question = get_question (self);
  guint choice = (guint) g_variant_get_int32 (parameter);
  g_autofree char *correction =
      g_strdup_printf (_ ("The right answer was: %s"), question->labels[question->answer]);
  GtkWidget *button = gtk_widget_get_first_child (GTK_WIDGET (self->choices));

  if (self->answered || choice >= question->n_choices)
    return;
  self->answered = true;
  self->n_answered++;
  self->n_right += choice == question->answer;
  gtk_label_set_text (self->verdict, choice == question->answer ? _ ("Right.") : correction);
  for (guint i = 0; button != NULL; i++, button = gtk_widget_get_next_sibling (button))
    if (i == choice || i == question->answer)
      gtk_widget_add_css_class (button, i == question->answer ? "right-answer" : "wrong-answer");
  show_progress (self);
}

static void
next (GtkWidget *widget, G_GNUC_UNUSED const char *action, G_GNUC_UNUSED GVariant *parameter)
{
  MgQuizWindow *self = MG_QUIZ_WINDOW (widget);

  self->index++;
  ask (self);
}

static void
finalize (GObject *object)
{
  release_material (MG_QUIZ_WINDOW (object)->material);
  G_OBJECT_CLASS (mg_quiz_window_parent_class)->finalize (object);
}

static void
mg_quiz_window_class_init (MgQuizWindowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  gtk_widget_class_set_template_from_resource (widget_class, "/org/melograph/Melograph/quiz.ui");
  gtk_widget_class_bind_template_child (widget_class, MgQuizWindow, question);
  gtk_widget_class_bind_template_child (widget_class, MgQuizWindow, choices);
  gtk_widget_class_bind_template_child (widget_class, MgQuizWindow, verdict);
  gtk_widget_class_bind_template_child (widget_class, MgQuizWindow, progress);
  gtk_widget_class_install_action (widget_class, "quiz.play", NULL, play);
  gtk_widget_class_install_action (widget_class, "quiz.answer", "i", answer);
  gtk_widget_class_install_action (widget_class, "quiz.next", NULL, next);
}

static void
mg_quiz_window_init (MgQuizWindow *self)
{
  static const MgKey keys[] = {
    { GDK_KEY_1, "quiz.answer(0)" },    { GDK_KEY_2, "quiz.answer(1)" },
    { GDK_KEY_3, "quiz.answer(2)" },    { GDK_KEY_4, "quiz.answer(3)" },
    { GDK_KEY_5, "quiz.answer(4)" },    { GDK_KEY_6, "quiz.answer(5)" },
    { GDK_KEY_7, "quiz.answer(6)" },    { GDK_KEY_8, "quiz.answer(7)" },
    { GDK_KEY_space, "quiz.play" },     { GDK_KEY_Return, "quiz.next" },
    { GDK_KEY_Escape, "window.close" }, { 0 },
  };

  gtk_widget_init_template (GTK_WIDGET (self));
  mg_keys_install_plain (GTK_WINDOW (self), keys);
}

/* A recording that cannot be opened, or is more than a sentence or two, is passed over. */
static void
add_sentence (Material *material, const MgEntry *entry)
{
  g_autoptr (MgRecording) recording =
      mg_recording_open (entry->path, &(MgOpenOptions){ .with_sound = true }, NULL, NULL);
  g_autoptr (GArray) words = NULL;

  if (recording == NULL || recording->source->sound->duration > MG_MAX_UTTERANCE_SECONDS
      || !mg_source_finish (recording->source, NULL, NULL))
    return;
  words = mg_speech_list_words (recording->source->state, &material->roles, MG_SPAN_ALL);
  mg_quiz_add (material->quiz, mg_speech_of (recording->source), MG_SPAN_ALL, words);
  g_ptr_array_add (material->sounds, mg_sound_ref (recording->source->sound));
}

static gboolean
prepare (gpointer data, const MgJob *job, GError **error)
{
  Material *material = data;
  GPtrArray *entries = material->entries;

  while (entries->len > 0 && material->sounds->len < MOST_SENTENCES)
    {
      guint drawn = (guint) g_random_int_range (0, (gint32) entries->len);

      add_sentence (material, entries->pdata[drawn]);
      g_ptr_array_remove_index_fast (entries, drawn);
      if (!mg_job_advance (job, (double) material->sounds->len / MOST_SENTENCES, error))
        return FALSE;
    }
  material->questions = mg_quiz_list_questions (material->quiz, g_random_int ());
  return TRUE;
}

static void
open_window (gpointer owner, gpointer data, const GError *error)
{
  MgSession *session = owner;
  Material *material = data;
  MgQuizWindow *self = NULL;

  if (error != NULL || material->questions->len == 0)
    {
      mg_notices_show (session->notices, "quiz", MG_NOTICE_WARNING,
                       _ ("No exercises could be made. Open a folder of short, clear sentences."),
                       NULL);
      return;
    }
  self = g_object_new (mg_quiz_window_get_type (), "transient-for", session->window, NULL);
  self->session = session;
  self->material = g_atomic_rc_box_acquire (material);
  mg_listen (session->player, "failed", gtk_label_set_text, self->verdict);
  mg_exercise_hide_editor (session, GTK_WINDOW (self));
  gtk_window_present (GTK_WINDOW (self));
  ask (self);
}

static void
start (MgSession *session, gpointer corpus)
{
  static const MgTaskKind preparing = { prepare, open_window, release_material };
  Material *material = g_atomic_rc_box_new (Material);

  *material = (Material){ mg_corpus_copy_entries (G_LIST_MODEL (MG_CORPUS (corpus)->found), NULL),
                          g_ptr_array_new_with_free_func ((GDestroyNotify) mg_sound_unref),
                          mg_quiz_new (), session->view->roles };
  mg_tasks_start_after_writes (session->tasks, MG_ACTIVITY_MAKING_QUIZ, &preparing, session,
                               material);
}

/* It reads the files, so what is open is saved first. */
static void
begin (MG_ACTION_PARAMETERS_OF (corpus))
{
  mg_save_then (MG_CORPUS (corpus)->parent.session, (MgCallback){ start, corpus, NULL });
}

void
mg_quiz_window_add (MgSession *session, MgCorpus *corpus)
{
  mg_session_add_actions (session, &(GActionEntry){ .name = "quiz", .activate = begin }, 1, corpus);
}
