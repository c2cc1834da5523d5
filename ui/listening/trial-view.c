#include "listening/trial-view.h"

#include "base/number.h"
#include "base/signals.h"
#include "listening/marker.h"
#include "widgets/theme.h"

#include <glib/gi18n.h>

static const struct
{
  const char *question;
  const char *lamps;
  const char *answers[MG_MAX_SOUNDS];
  const char *hint;
} texts[] = {
  [MG_LISTENING_ABX] = { N_ ("Is X the same as A, or as B?"),
                         "ABX",
                         { N_ ("X is A"), N_ ("X is B") },
                         N_ ("Click, or press 1 or 2.") },
  [MG_LISTENING_SAME] = { N_ ("Are they the same?"),
                          "AB",
                          { N_ ("Same"), N_ ("Different") },
                          N_ ("Click, or press 1 or 2.") },
  [MG_LISTENING_CHOICE] = { N_ ("Which sounds best?"),
                            "ABC",
                            { "A", "B", "C" },
                            N_ ("Click, or press 1, 2 or 3.") },
  [MG_LISTENING_RANKING] = { N_ ("Which sounds best, and which next?"),
                             "ABC",
                             { "A", "B", "C" },
                             N_ ("Click, or press 1, 2 or 3. The same one again takes it back.") },
  [MG_LISTENING_RATING] = { N_ ("Mark what sounds worst, then give a score out of 20"),
                            "♪",
                            { NULL },
                            N_ ("Click what sounds worst, or use Tab and Space. Then click or type a score, 20 for the best, and press Return.") },
};

struct _MgTrialView
{
  GtkBox parent;

  MgListeningTask task;
  GtkWidget *lamps[MG_MAX_SOUNDS];
  GtkWidget *marker; /* only in a rating */
  GtkWidget *answers;
  GtkWidget *buttons[MG_MAX_SCORE + 1];
  GtkWidget *next;
  guint n_buttons;

  int chosen; /* a score, or the best of three; -1 until there is one */
  guint values[MG_MAX_SOUNDS];
};

G_DEFINE_FINAL_TYPE (MgTrialView, mg_trial_view, GTK_TYPE_BOX)

static void
show_chosen (MgTrialView *self, int chosen)
{
  self->chosen = chosen;
  for (guint i = 0; i < self->n_buttons; i++)
    mg_theme_set_class (self->buttons[i], "suggested-action", (int) i == chosen);
  if (self->next != NULL)
    gtk_widget_set_sensitive (self->next, chosen >= 0);
}

static void
confirm (MgTrialView *self)
{
  self->values[0] = (guint) self->chosen;
  g_signal_emit_by_name (self, "answered");
}

static void
choose (MgTrialView *self, guint index)
{
  if (self->task != MG_LISTENING_RANKING || self->chosen < 0)
    {
      show_chosen (self, (int) index);
      if (self->task < MG_LISTENING_RANKING)
        confirm (self);
    }
  else if ((int) index == self->chosen)
    show_chosen (self, -1);
  else
    {
      self->values[1] = index;
      self->values[2] = 0 + 1 + 2 - index - (guint) self->chosen;
      confirm (self);
    }
}

static void
on_click (MgTrialView *self, GtkWidget *button)
{
  for (guint i = 0; i < self->n_buttons; i++)
    if (self->buttons[i] == button)
      choose (self, i);
}

/* A digit goes on the end of the score if that is still in range, and else clears it. */
gboolean
mg_trial_view_press (MgTrialView *self, guint key)
{
  int digit = (int) key - GDK_KEY_0;
  int longer = 10 * MAX (self->chosen, 0) + digit;

  if (key == GDK_KEY_BackSpace)
    show_chosen (self, -1);
  if (key != GDK_KEY_Return && (digit < 0 || digit > 9))
    return FALSE;
  if (!gtk_widget_get_sensitive (self->answers))
    return TRUE;
  if (key == GDK_KEY_Return && self->task == MG_LISTENING_RATING && self->chosen >= 0)
    confirm (self);
  else if (key != GDK_KEY_Return && self->task == MG_LISTENING_RATING)
    show_chosen (self, longer <= MG_MAX_SCORE ? longer : -1);
  else if (digit >= 1 && digit <= (int) self->n_buttons)
    choose (self, (guint) digit - 1);
  return TRUE;
}

void
mg_trial_view_show_place (MgTrialView *self, int sound, double fraction)
{
  for (int i = 0; i < MG_MAX_SOUNDS && self->lamps[i] != NULL; i++)
    mg_theme_set_class (self->lamps[i], "sounding", i == sound);
  if (self->marker != NULL)
    mg_marker_show_place (MG_MARKER (self->marker), sound >= 0 ? fraction : -1);
}

void
mg_trial_view_set_open (MgTrialView *self, gboolean open)
{
  gtk_widget_set_sensitive (self->answers, open);
}

MgAnswer
mg_trial_view_get_answer (MgTrialView *self)
{
  return (MgAnswer){ .values = { self->values[0], self->values[1], self->values[2] },
                     .marked = self->marker != NULL ? mg_marker_format (MG_MARKER (self->marker))
                                                    : NULL };
}

static GtkWidget *
add (GtkWidget *box, GtkWidget *widget, const char *style)
{
  if (style != NULL)
    gtk_widget_add_css_class (widget, style);
  gtk_box_append (GTK_BOX (box), widget);
  return widget;
}

static GtkWidget *
add_row (GtkWidget *box, int spacing)
{
  return add (box,
              g_object_new (GTK_TYPE_BOX, "spacing", spacing, "halign", GTK_ALIGN_CENTER,
                            "homogeneous", TRUE, NULL),
              NULL);
}

static void
add_button (MgTrialView *self, GtkWidget *row, const char *label, const char *style)
{
  GtkWidget *button =
      add (row, g_object_new (GTK_TYPE_BUTTON, "label", label, "focusable", FALSE, NULL), style);

  mg_listen (button, "clicked", on_click, self);
  self->buttons[self->n_buttons++] = button;
}

static void
add_answers (MgTrialView *self)
{
  GtkWidget *row = add_row (self->answers, self->task == MG_LISTENING_RATING ? 3 : 24);

  for (int i = 0; i < MG_MAX_SOUNDS && texts[self->task].answers[i] != NULL; i++)
    add_button (self, row, _ (texts[self->task].answers[i]), "answer");
  if (self->task != MG_LISTENING_RATING)
    return;
  for (int score = 0; score <= MG_MAX_SCORE; score++)
    add_button (self, row, mg_number_fixed (score, 0).text, "score");
  self->next = add (self->answers,
                    g_object_new (GTK_TYPE_BUTTON, "label", _ ("Next"), "halign", GTK_ALIGN_CENTER,
                                  "focusable", FALSE, NULL),
                    "pill");
  mg_listen (self->next, "clicked", confirm, self);
}

static void
mg_trial_view_class_init (MgTrialViewClass *class)
{
  mg_signal_new (class, "answered", G_TYPE_NONE);
}

static void
mg_trial_view_init (G_GNUC_UNUSED MgTrialView *self)
{
}

MgTrialView *
mg_trial_view_new (MgListeningTask task, const MgStimulus *stimulus, double duration)
{
  MgTrialView *self = g_object_new (MG_TYPE_TRIAL_VIEW, "orientation", GTK_ORIENTATION_VERTICAL,
                                    "spacing", 26, NULL);
  GtkWidget *box = GTK_WIDGET (self);
  GtkWidget *lamps = NULL;
  const char *letter = texts[task].lamps;

  self->task = task;
  add (box, g_object_new (GTK_TYPE_LABEL, "label", _ (texts[task].question), "wrap", TRUE, NULL),
       "title-1");
  lamps = add_row (box, 36);
  for (int i = 0; i < MG_MAX_SOUNDS && *letter != '\0'; i++, letter = g_utf8_next_char (letter))
    {
      g_autofree char *label = g_utf8_substring (letter, 0, 1);

      self->lamps[i] = add (lamps, gtk_label_new (label), "lamp");
    }
  if (task == MG_LISTENING_RATING)
    {
      self->marker = mg_marker_new (stimulus, duration);
      add (box,
           g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->marker,
                         "propagate-natural-height", TRUE, NULL),
           NULL);
    }
  self->answers = add (box,
                       g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                     "spacing", 20, "sensitive", FALSE, NULL),
                       NULL);
  add_answers (self);
  add (box, gtk_label_new (_ (texts[task].hint)), "dim-label");
  show_chosen (self, -1);
  return self;
}
