#include "listening/trial-view.h"

#include "base/number.h"
#include "base/signals.h"
#include "listening/marker.h"
#include "widgets/theme.h"

#include <glib/gi18n.h>

/* With more sounds or answers than this, they are set smaller. */
#define FEW 4

struct _MgTrialView
{
  GtkBox parent;

  MgForm form;
  GtkWidget *lamps[MG_MAX_SOUNDS];
  GtkWidget *marker; /* NULL unless the form has marks */
  GtkWidget *answers;
  GPtrArray *buttons;
  GPtrArray *sliders;
  GtkWidget *next; /* NULL unless it takes scores */
  GtkWidget *hint;
  guint heard; /* a bit for each sound */
  guint moved; /* and for each slider */
  bool minus;  /* that key has been pressed, for a score */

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

static gboolean
is_complete (MgTrialView *self)
{
  guint all_sliders = (1U << self->sliders->len) - 1;

  if (self->form.kind != MG_ANSWER_SLIDERS)
    return self->n_chosen > 0;
  return self->moved == all_sliders
         && (!self->form.has_reference || self->heard >> 1 == all_sliders);
}

static void
update_next (MgTrialView *self)
{
  if (self->next != NULL)
    gtk_widget_set_sensitive (self->next, is_complete (self));
}

static void
set_n_chosen (MgTrialView *self, guint n_chosen)
{
  self->n_chosen = n_chosen;
  for (guint i = 0; i < self->buttons->len; i++)
    mg_theme_set_class (self->buttons->pdata[i], "suggested-action", is_chosen (self, i));
  update_next (self);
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
  if (self->form.kind == MG_ANSWER_RANK)
    {
      rank (self, button);
      return;
    }
  self->values[0] = button;
  set_n_chosen (self, 1);
  if (self->form.kind == MG_ANSWER_PICK)
    confirm (self);
}

static void
on_click (MgTrialView *self, GtkWidget *button)
{
  guint index = 0;

  if (g_ptr_array_find (self->buttons, button, &index))
    choose (self, index);
}

/* A digit goes on the end of the score if that is still in range, and else starts it anew. */
static void
type_score (MgTrialView *self, int digit)
{
  int sign = self->minus ? -1 : 1;
  int longer = 10 * (self->form.least + (int) self->values[0]) + sign * digit;
  int score = self->n_chosen > 0 && longer >= self->form.least && longer <= self->form.most
                  ? longer
                  : sign * digit;

  if (score >= self->form.least && score <= self->form.most)
    choose (self, (guint) (score - self->form.least));
  else
    set_n_chosen (self, 0);
  self->minus = false;
}

static void
ask_to_play (MgTrialView *self, GtkWidget *lamp)
{
  for (int i = 0; self->form.lamps[i] != NULL; i++)
    if (self->lamps[i] == lamp)
      g_signal_emit_by_name (self, "play", i);
}

static void
press_digit (MgTrialView *self, guint digit)
{
  if (self->form.kind == MG_ANSWER_SCORE)
    type_score (self, (int) digit);
  else if (self->form.has_reference && digit <= self->sliders->len)
    {
      ask_to_play (self, self->lamps[digit]);
      if (digit > 0)
        gtk_widget_grab_focus (self->sliders->pdata[digit - 1]);
    }
  else if (digit >= 1 && digit <= self->buttons->len)
    choose (self, digit - 1);
}

gboolean
mg_trial_view_press (MgTrialView *self, guint key)
{
  gboolean is_digit = key >= GDK_KEY_0 && key <= GDK_KEY_9;
  gboolean is_minus = key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract;

  if (key == GDK_KEY_BackSpace || is_minus)
    {
      self->minus = is_minus;
      set_n_chosen (self, 0);
    }
  if (key != GDK_KEY_Return && !is_digit)
    return FALSE;
  if (!gtk_widget_get_sensitive (self->answers))
    return TRUE;
  if (is_digit)
    press_digit (self, key - GDK_KEY_0);
  else if (self->next != NULL && is_complete (self))
    confirm (self);
  return TRUE;
}

void
mg_trial_view_note_heard (MgTrialView *self, guint sound)
{
  self->heard |= 1U << sound;
  update_next (self);
}

void
mg_trial_view_show_feedback (MgTrialView *self, guint right)
{
  gboolean was_right = self->values[0] == right;
  g_autofree char *text =
      was_right ? g_strdup (_ ("Right."))
                : g_strdup_printf (_ ("The right answer was: %s"), self->form.buttons[right]);

  gtk_label_set_text (GTK_LABEL (self->hint), text);
  gtk_widget_set_css_classes (self->hint,
                              (const char *[]){ "title-2", was_right ? "success" : "error", NULL });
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
  GtkWidget *row =
      add_row (self->answers, g_strv_length ((GStrv) self->form.buttons) > FEW ? 8 : 24);

  for (int i = 0; self->form.buttons[i] != NULL; i++)
    {
      add_button (self, row, self->form.buttons[i], "answer");
      gtk_label_set_wrap (GTK_LABEL (gtk_button_get_child (self->buttons->pdata[i])), TRUE);
    }
}

/* The first and the last stand at the ends, unless they name equal bands, as in MUSHRA. */
static GtkWidget *
create_labels (const MgForm *form)
{
  GtkWidget *row = g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, "spacing", 6, NULL);

  for (int i = 0; form->labels[i] != NULL; i++)
    {
      double place = form->labels[i + 1] == NULL ? 1 : 0.5;

      if (i == 0)
        place = 0;
      add (row,
           g_object_new (GTK_TYPE_LABEL, "label", form->labels[i], "wrap", TRUE, "xalign",
                         form->has_reference ? 0.5 : place, NULL),
           NULL);
    }
  return row;
}

static void
add_scores (MgTrialView *self)
{
  GtkWidget *scale =
      add (self->answers,
           g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6,
                         "halign", GTK_ALIGN_CENTER, "width-request", 520, NULL),
           NULL);
  GtkWidget *row = add_row (scale, 3);

  gtk_widget_set_halign (row, GTK_ALIGN_FILL);
  for (int score = self->form.least; score <= self->form.most; score++)
    add_button (self, row, mg_number_fixed (score, 0).text, "score");
  add (scale, create_labels (&self->form), NULL);
}

/* A slider shows no number until it has been touched, and counts only then. */
static void
follow_slider (MgTrialView *self, GtkRange *slider)
{
  guint index = 0;

  g_ptr_array_find (self->sliders, slider, &index);
  self->values[index] = (guint) lround (gtk_range_get_value (slider) - self->form.least);
  self->moved |= 1U << index;
  gtk_widget_remove_css_class (GTK_WIDGET (slider), "untouched");
  update_next (self);
}

static gboolean
on_slider_touched (MgTrialView *self, G_GNUC_UNUSED GtkScrollType how, G_GNUC_UNUSED double value,
                   GtkRange *slider)
{
  follow_slider (self, slider);
  return GDK_EVENT_PROPAGATE;
}

static GtkWidget *
create_slider (MgTrialView *self, const char *name)
{
  GtkWidget *slider =
      gtk_scale_new_with_range (GTK_ORIENTATION_HORIZONTAL, self->form.least, self->form.most, 1);

  gtk_range_set_value (GTK_RANGE (slider), (self->form.least + self->form.most) / 2.0);
  g_object_set (slider, "draw-value", TRUE, "value-pos", GTK_POS_RIGHT, "width-request", 600, NULL);
  gtk_widget_add_css_class (slider, "untouched");
  gtk_accessible_update_property (GTK_ACCESSIBLE (slider), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  mg_listen (slider, "value-changed", follow_slider, self);
  mg_listen (slider, "change-value", on_slider_touched, self);
  g_ptr_array_add (self->sliders, slider);
  return slider;
}

static void
add_sliders (MgTrialView *self)
{
  GtkGrid *grid = GTK_GRID (add (self->answers,
                                 g_object_new (GTK_TYPE_GRID, "halign", GTK_ALIGN_CENTER,
                                               "row-spacing", 4, "column-spacing", 12, NULL),
                                 NULL));
  GtkWidget *labels = create_labels (&self->form);
  int first = self->form.has_reference;

  gtk_widget_set_margin_end (labels, 40);
  gtk_grid_attach (grid, labels, 1, first - 1, 1, 1);
  for (int i = 0; self->form.lamps[i] != NULL; i++)
    {
      if (i >= first)
        gtk_grid_attach (grid, create_slider (self, self->form.lamps[i]), 1, i, 1, 1);
      if (!self->form.has_reference)
        continue;
      self->lamps[i] =
          g_object_new (GTK_TYPE_BUTTON, "label", self->form.lamps[i], "focusable", FALSE, NULL);
      mg_listen (self->lamps[i], "clicked", ask_to_play, self);
      gtk_grid_attach (grid, self->lamps[i], 0, i, 1, 1);
    }
}

static void
add_answers (MgTrialView *self)
{
  if (self->form.kind == MG_ANSWER_PICK || self->form.kind == MG_ANSWER_RANK)
    {
      add_buttons (self);
      return;
    }
  if (self->form.kind == MG_ANSWER_SCORE)
    add_scores (self);
  else
    add_sliders (self);
  self->next = add (self->answers,
                    g_object_new (GTK_TYPE_BUTTON, "label", _ ("Next"), "halign", GTK_ALIGN_CENTER,
                                  "focusable", FALSE, NULL),
                    "pill");
  mg_listen (self->next, "clicked", confirm, self);
}

static GtkWidget *
add_text (GtkWidget *box, const char *text, const char *style)
{
  return add (box,
              g_object_new (GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "justify",
                            GTK_JUSTIFY_CENTER, NULL),
              style);
}

static void
finalize (GObject *object)
{
  g_ptr_array_unref (MG_TRIAL_VIEW (object)->buttons);
  g_ptr_array_unref (MG_TRIAL_VIEW (object)->sliders);
  G_OBJECT_CLASS (mg_trial_view_parent_class)->finalize (object);
}

static void
mg_trial_view_class_init (MgTrialViewClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  mg_signal_new (class, "answered", G_TYPE_NONE);
  mg_signal_new (class, "play", G_TYPE_INT);
}

static void
mg_trial_view_init (MgTrialView *self)
{
  self->buttons = g_ptr_array_new ();
  self->sliders = g_ptr_array_new ();
}

MgTrialView *
mg_trial_view_new (const MgForm *form, const MgStimulus *stimulus, double duration)
{
  MgTrialView *self = g_object_new (MG_TYPE_TRIAL_VIEW, "orientation", GTK_ORIENTATION_VERTICAL,
                                    "spacing", 26, NULL);
  GtkWidget *box = GTK_WIDGET (self);
  GtkWidget *lamps = NULL;

  self->form = *form;
  mg_theme_set_class (
      box, "many",
      MAX (g_strv_length ((GStrv) form->lamps), g_strv_length ((GStrv) form->buttons)) > FEW);
  add_text (box, form->question, "title-1");
  lamps = add_row (box, g_strv_length ((GStrv) form->lamps) > FEW ? 12 : 36);
  gtk_widget_set_visible (lamps, !form->has_reference);
  for (int i = 0; !form->has_reference && form->lamps[i] != NULL; i++)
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
  add_answers (self);
  self->hint = add_text (box, form->hint, "dim-label");
  set_n_chosen (self, 0);
  return self;
}
