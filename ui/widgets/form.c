#include "widgets/form.h"

#include "base/number.h"
#include "base/signals.h"
#include "widgets/notices.h"

static int
count_rows (GtkGrid *grid)
{
  GtkWidget *last = gtk_widget_get_last_child (GTK_WIDGET (grid));
  int row = -1;

  if (last != NULL)
    gtk_grid_query_child (grid, last, NULL, &row, NULL, NULL);
  return row + 1;
}

GtkWidget *
mg_form_add_wide (GtkGrid *grid, GtkWidget *widget)
{
  gtk_grid_attach (grid, widget, 0, count_rows (grid), 2, 1);
  return widget;
}

GtkLabel *
mg_form_begin (GtkGrid *grid, const char *heading)
{
  GtkWidget *row = mg_form_add_wide (grid, gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8));
  GtkWidget *title =
      g_object_new (GTK_TYPE_LABEL, "label", heading, "valign", GTK_ALIGN_BASELINE, NULL);
  GtkWidget *status =
      g_object_new (GTK_TYPE_LABEL, "xalign", 1.0, "hexpand", TRUE, "valign", GTK_ALIGN_BASELINE,
                    "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);

  gtk_grid_set_row_spacing (grid, 6);
  gtk_grid_set_column_spacing (grid, 10);
  gtk_widget_add_css_class (title, "heading");
  gtk_widget_add_css_class (status, "dim-label");
  gtk_widget_add_css_class (status, "caption");
  gtk_box_append (GTK_BOX (row), title);
  gtk_box_append (GTK_BOX (row), status);
  return GTK_LABEL (status);
}

static void
focus_timeline (gpointer widget)
{
  GtkRoot *root = gtk_widget_get_root (widget);
  GtkWidget *focus = root != NULL ? gtk_root_get_focus (root) : NULL;
  GtkWidget *popover = focus != NULL ? gtk_widget_get_ancestor (focus, GTK_TYPE_POPOVER) : NULL;

  /* Unless what was chosen has opened a prompt. */
  if (root != NULL && (popover == NULL || !gtk_widget_get_visible (popover)))
    gtk_widget_activate_action (widget, "win.focus-timeline", NULL);
  g_object_unref (widget);
}

void
mg_form_return_focus (GtkWidget *widget)
{
  g_idle_add_once (focus_timeline, g_object_ref (widget));
}

/* Using a control with the pointer should not take the keys away from the timeline. */
static void
keep_focus_away (GtkWidget *control)
{
  for (GtkWidget *part = gtk_widget_get_first_child (control); part != NULL;
       part = gtk_widget_get_next_sibling (part))
    if (GTK_IS_POPOVER (part))
      mg_listen (part, "closed", mg_form_return_focus, control);
    else if (GTK_IS_SPIN_BUTTON (control) && GTK_IS_BUTTON (part))
      {
        GtkGesture *click = gtk_gesture_click_new ();

        gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (click),
                                                    GTK_PHASE_CAPTURE);
        mg_listen (click, "pressed", mg_form_return_focus, control);
        gtk_widget_add_controller (part, GTK_EVENT_CONTROLLER (click));
      }
  gtk_widget_set_focus_on_click (control, GTK_IS_EDITABLE (control));
}

GtkWidget *
mg_form_add (GtkGrid *grid, const char *label, GtkWidget *control)
{
  int row = count_rows (grid);

  gtk_grid_attach (grid,
                   g_object_new (GTK_TYPE_LABEL, "label", label, "xalign", 0.0, "hexpand", TRUE,
                                 "wrap", TRUE, "max-width-chars", 12, "mnemonic-widget", control,
                                 NULL),
                   0, row, 1, 1);
  gtk_grid_attach (grid, control, 1, row, 1, 1);
  gtk_widget_set_valign (control, GTK_ALIGN_CENTER);
  keep_focus_away (control);
  return control;
}

GtkGrid *
mg_form_add_fold (GtkGrid *grid, const char *label)
{
  GtkGrid *rows =
      g_object_new (GTK_TYPE_GRID, "row-spacing", 6, "column-spacing", 10, "margin-top", 6, NULL);

  mg_form_add_wide (grid, g_object_new (GTK_TYPE_EXPANDER, "label", label, "child", rows,
                                        "focus-on-click", FALSE, NULL));
  return rows;
}

static void
finish_typing (GtkSpinButton *spin)
{
  gtk_spin_button_update (spin);
  gtk_widget_activate_action (GTK_WIDGET (spin), "win.focus-timeline", NULL);
}

/* Takes either decimal sign. What is no number, or out of range, changes nothing. */
static int
parse_typed (GtkSpinButton *spin, double *value)
{
  g_autofree char *text = g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (spin))));
  g_autofree char *message = NULL;
  double least = 0;
  double most = 0;

  gtk_spin_button_get_range (spin, &least, &most);
  if (mg_number_parse (text, value) && *value >= least && *value <= most)
    return TRUE;
  *value = gtk_spin_button_get_value (spin);
  message = g_strdup_printf (_ ("This takes a number from %g to %g."), least, most);
  if (*text != '\0')
    mg_notices_toast (spin, message);
  return TRUE;
}

static gboolean
cancel_typing (GtkWidget *spin, G_GNUC_UNUSED GVariant *arguments, G_GNUC_UNUSED gpointer data)
{
  gtk_editable_set_text (GTK_EDITABLE (spin), "");
  finish_typing (GTK_SPIN_BUTTON (spin));
  return TRUE;
}

GtkSpinButton *
mg_form_add_number (GtkGrid *grid, const char *label, double least, double most, double step,
                    guint digits)
{
  GtkSpinButton *spin = GTK_SPIN_BUTTON (gtk_spin_button_new_with_range (least, most, step));

  GtkEventController *keys = gtk_shortcut_controller_new ();

  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Escape, 0),
                        gtk_callback_action_new (cancel_typing, NULL, NULL)));
  gtk_widget_add_controller (GTK_WIDGET (spin), keys);
  g_signal_connect (spin, "input", G_CALLBACK (parse_typed), NULL);
  gtk_spin_button_set_digits (spin, digits);
  gtk_spin_button_set_numeric (spin, FALSE);

  gtk_editable_set_width_chars (GTK_EDITABLE (spin), 7);
  gtk_editable_set_max_width_chars (GTK_EDITABLE (spin), 7);
  mg_listen (gtk_editable_get_delegate (GTK_EDITABLE (spin)), "activate", finish_typing, spin);
  mg_form_add (grid, label, GTK_WIDGET (spin));
  return spin;
}

void
mg_form_add_buttons (GtkGrid *grid, ...)
{
  GtkWidget *row =
      mg_form_add_wide (grid, g_object_new (GTK_TYPE_BOX, "spacing", 6, "homogeneous", TRUE, NULL));
  const char *label = NULL;
  va_list triples;

  va_start (triples, grid);
  while ((label = va_arg (triples, const char *)) != NULL)
    {
      GtkWidget *button = gtk_button_new_with_label (label);

      gtk_actionable_set_detailed_action_name (GTK_ACTIONABLE (button),
                                               va_arg (triples, const char *));
      gtk_widget_set_tooltip_text (button, va_arg (triples, const char *));
      gtk_widget_set_focus_on_click (button, FALSE);
      gtk_box_append (GTK_BOX (row), button);
    }
  va_end (triples);
}

/* The value is rounded as it is shown, or else leaving the field would count as an edit. */
void
mg_form_show_number (GtkSpinButton *spin, double value, gpointer listener)
{
  double scale = pow (10, gtk_spin_button_get_digits (spin));

  g_signal_handlers_block_matched (spin, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, listener);
  gtk_spin_button_set_value (spin, round (value * scale) / scale);
  g_signal_handlers_unblock_matched (spin, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, listener);
}
