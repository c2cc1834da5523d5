#include "listening/trial-view.h"

#include "base/number.h"
#include "base/signals.h"
#include "listening/marker.h"
#include "widgets/theme.h"

#include <glib/gi18n.h>

struct _MgTrialView
{
  GtkBox parent;

  const MgAnswerForm *form;
  GtkWidget *lamps[MG_MAX_SOUNDS];
  GtkWidget *marker; /* NULL unless the form has marks */
  GtkWidget *answers;
  GPtrArray *buttons;
  GtkWidget *next; /* NULL unless it takes a score */

  guint values[MG_MAX_BUTTONS]; /* the buttons that are chosen, in that order */
  guint n_chosen;
};

G_DEFINE_FINAL_TYPE (MgTrialView, mg_trial_view, GTK_TYPE_BOX)

static gboolean
is_chosen (MgTrialView *self, guint button)
{
  for (guint i = 0; i < self->n_chosen; i++)
    if (self->values[i] == button)
      return TRUE;
  return FALSE;
}

static void
set_n_chosen (MgTrialView *self, guint n_chosen)
{
  self->n_chosen = n_chosen;
  for (guint i = 0; i < self->buttons->len; i++)
    mg_theme_set_class (self->buttons->pdata[i], "suggested-action", is_chosen (self, i));
  if (self->next != NULL)
    gtk_widget_set_sensitive (self->next, n_chosen > 0);
}

static void
confirm (MgTrialView *self)
{
  g_signal_emit_by_name (self, "answered");
}

/* The last two places are filled by one click, and are not shown as chosen. So if the answer cannot
 * be stored, that click can be made again. */
static void
rank (MgTrialView *self, guint button)
{
  if (is_chosen (self, button))
    {
      while (is_chosen (self, button))
        set_n_chosen (self, self->n_chosen - 1);
      return;
    }
  self->values[self->n_chosen] = button;
  if (self->n_chosen + 2 < self->buttons->len)
    {
      set_n_chosen (self, self->n_chosen + 1);
      return;
    }
  for (guint other = 0; other < self->buttons->len; other++)
    if (other != button && !is_chosen (self, other))
      self->values[self->n_chosen + 1] = other;
  confirm (self);
}

static void
choose (MgTrialView *self, guint button)
{
  if (self->form->kind == MG_ANSWER_RANK)
    {
      rank (self, button);
      return;
    }
  self->values[0] = button;
  set_n_chosen (self, 1);
  if (self->form->kind == MG_ANSWER_PICK)
    confirm (self);
}

static void
on_click (MgTrialView *self, GtkWidget *button)
{
  guint index = 0;

  if (g_ptr_array_find (self->buttons, button, &index))
    choose (self, index);
}

/* A digit goes on the end of the score if that is still in range, and else clears it. */
static void
type_score (MgTrialView *self, guint digit)
{
  guint score = digit;

  if (self->n_chosen > 0)
    score += 10 * self->values[0];
  if (score <= self->form->top_score)
    choose (self, score);
  else
    set_n_chosen (self, 0);
}

gboolean
mg_trial_view_press (MgTrialView *self, guint key)
{
  gboolean is_digit = key >= GDK_KEY_0 && key <= GDK_KEY_9;
  guint digit = key - GDK_KEY_0;

  if (key == GDK_KEY_BackSpace)
    set_n_chosen (self, 0);
  if (key != GDK_KEY_Return && !is_digit)
    return FALSE;
  if (!gtk_widget_get_sensitive (self->answers))
    return TRUE;
  if (self->form->kind != MG_ANSWER_SCORE)
    {
      if (is_digit && digit >= 1 && digit <= self->buttons->len)
        choose (self, digit - 1);
    }
  else if (is_digit)
    type_score (self, digit);
  else if (self->n_chosen > 0)
    confirm (self);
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
  MgAnswer answer = { 0 };

  for (guint i = 0; i < MG_MAX_BUTTONS; i++)
    answer.values[i] = self->values[i];
  if (self->marker != NULL)
    answer.marked = mg_marker_format (MG_MARKER (self->marker));
  return answer;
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
  g_ptr_array_add (self->buttons, button);
}

static void
add_buttons (MgTrialView *self)
{
  GtkWidget *row = add_row (self->answers, 24);

  for (int i = 0; i < MG_MAX_BUTTONS && self->form->buttons[i] != NULL; i++)
    add_button (self, row, _ (self->form->buttons[i]), "answer");
}

static void
add_scores (MgTrialView *self)
{
  GtkWidget *row = add_row (self->answers, 3);

  for (guint score = 0; score <= self->form->top_score; score++)
    add_button (self, row, mg_number_fixed (score, 0).text, "score");
  self->next = add (self->answers,
                    g_object_new (GTK_TYPE_BUTTON, "label", _ ("Next"), "halign", GTK_ALIGN_CENTER,
                                  "focusable", FALSE, NULL),
                    "pill");
  mg_listen (self->next, "clicked", confirm, self);
}

static void
finalize (GObject *object)
{
  g_ptr_array_unref (MG_TRIAL_VIEW (object)->buttons);
  G_OBJECT_CLASS (mg_trial_view_parent_class)->finalize (object);
}

static void
mg_trial_view_class_init (MgTrialViewClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  mg_signal_new (class, "answered", G_TYPE_NONE);
}

static void
mg_trial_view_init (MgTrialView *self)
{
  self->buttons = g_ptr_array_new ();
}

MgTrialView *
mg_trial_view_new (const MgAnswerForm *form, const MgStimulus *stimulus, double duration)
{
  MgTrialView *self = g_object_new (MG_TYPE_TRIAL_VIEW, "orientation", GTK_ORIENTATION_VERTICAL,
                                    "spacing", 26, NULL);
  GtkWidget *box = GTK_WIDGET (self);
  GtkWidget *lamps = NULL;

  self->form = form;
  add (box, g_object_new (GTK_TYPE_LABEL, "label", _ (form->question), "wrap", TRUE, NULL),
       "title-1");
  lamps = add_row (box, 36);
  for (int i = 0; i < MG_MAX_SOUNDS && form->lamps[i] != NULL; i++)
    self->lamps[i] = add (lamps, gtk_label_new (form->lamps[i]), "lamp");
  if (form->marks)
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
  if (form->kind == MG_ANSWER_SCORE)
    add_scores (self);
  else
    add_buttons (self);
  add (box, gtk_label_new (_ (form->hint)), "dim-label");
  set_n_chosen (self, 0);
  return self;
}
