/* The selected target's time, pitch and tone. With several selected, all move with the one shown.
 */
#include "base/limits.h"
#include "panels/sections.h"
#include "timeline/tone-chooser.h"

G_DECLARE_FINAL_TYPE (MgTargetSection, mg_target_section, MG, TARGET_SECTION, GtkGrid)

struct _MgTargetSection
{
  GtkGrid parent;

  MgSession *session;
  GtkLabel *status;
  GtkSpinButton *time;
  GtkSpinButton *pitch;
  GtkWidget *tone;
  GtkWidget *tone_label;
};

G_DEFINE_FINAL_TYPE (MgTargetSection, mg_target_section, GTK_TYPE_GRID)

static const MgTarget *
get_target (MgTargetSection *self)
{
  int index = self->session->view->focus;

  return index >= 0 ? &mg_session_get_state (self->session)->targets->at[index] : NULL;
}

static char *
describe_selection (MgTargetSection *self)
{
  const MgView *view = self->session->view;
  const MgTarget *target = get_target (self);

  if (target == NULL)
    return g_strdup (_ ("none selected"));
  if (view->chosen->len > 1)
    return g_strdup_printf (ngettext ("%u selected", "%u selected", view->chosen->len),
                            view->chosen->len);
  if (target->placed || target->pinned)
    return g_strdup_printf (_ ("%d of %u, corrected"), view->focus + 1, view->targets->len);
  return g_strdup_printf (target->refined ? _ ("%d of %u, refined") : _ ("%d of %u, automatic"),
                          view->focus + 1, view->targets->len);
}

static void
update (MgTargetSection *self)
{
  const MgTarget *target = get_target (self);
  g_autofree char *status = describe_selection (self);

  if (target == NULL && gtk_widget_get_focus_child (GTK_WIDGET (self)) != NULL)
    mg_session_finish_typing (self->session);
  gtk_label_set_text (self->status, status);
  gtk_label_set_text (GTK_LABEL (self->tone_label),
                      target != NULL ? mg_tone_letter (target->tone) : NULL);
  gtk_widget_set_tooltip_text (self->tone, target != NULL ? mg_tone_name (target->tone) : NULL);
  gtk_widget_set_sensitive (GTK_WIDGET (self->time), target != NULL);
  gtk_widget_set_sensitive (GTK_WIDGET (self->pitch), target != NULL);
  gtk_widget_set_sensitive (self->tone, target != NULL);
  if (target != NULL)
    {
      mg_form_show_number (self->time, target->time, self);
      mg_form_show_number (self->pitch, target->hz, self);
    }
  else
    {
      gtk_editable_set_text (GTK_EDITABLE (self->time), "");
      gtk_editable_set_text (GTK_EDITABLE (self->pitch), "");
    }
}

static void
apply (MgTargetSection *self, GtkSpinButton *spin)
{
  const MgTarget *target = get_target (self);
  double value = gtk_spin_button_get_value (spin);

  if (target != NULL && mg_session_can_edit (self->session))
    mg_document_move_targets (self->session->document, mg_view_get_choice (self->session->view),
                              spin == self->time ? value - target->time : 0,
                              spin == self->pitch ? mg_semitones (value, target->hz) : 0);
  update (self);
}

static gboolean
stay_blank (MgTargetSection *self)
{
  return self->session == NULL || get_target (self) == NULL;
}

static void
mg_target_section_class_init (G_GNUC_UNUSED MgTargetSectionClass *class)
{
}

static void
mg_target_section_init (MgTargetSection *self)
{
  GtkGrid *grid = GTK_GRID (self);

  self->status = mg_form_begin (grid, _ ("Target"));
  self->time = mg_form_add_number (grid, _ ("Time (s)"), 0, MG_MAX_SECONDS, 0.01, 3);
  self->pitch =
      mg_form_add_number (grid, _ ("Pitch (Hz)"), MG_TARGET_MIN_HZ, MG_TARGET_MAX_HZ, 1, 1);
  self->tone_label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, NULL);
  self->tone = mg_form_add (grid, _ ("Tone"),
                            g_object_new (GTK_TYPE_MENU_BUTTON, "child", self->tone_label,
                                          "always-show-arrow", TRUE, "hexpand", FALSE, NULL));
  mg_form_add_buttons (
      grid, _ ("Add"), "win.add-target", _ ("Add a target at the cursor (Insert, or double-click)"),
      _ ("Delete"), "win.delete-targets", _ ("Delete the selected targets (Delete)"), _ ("Refine"),
      "win.refine",
      _ ("Fit the selected targets, or all, closely to the F0. Those placed by hand stay. (F)"),
      NULL);
  mg_listen (self->time, "output", stay_blank, self);
  mg_listen (self->pitch, "output", stay_blank, self);
  mg_listen (self->time, "value-changed", apply, self);
  mg_listen (self->pitch, "value-changed", apply, self);
}

GtkWidget *
mg_target_section_new (MgSession *session)
{
  MgTargetSection *self = g_object_new (mg_target_section_get_type (), NULL);

  self->session = session;
  gtk_menu_button_set_popover (GTK_MENU_BUTTON (self->tone), mg_tone_chooser_new (session));
  mg_listen (session->view, "selection-changed", update, self);
  mg_listen (session->document, "changed", update, self);
  return GTK_WIDGET (self);
}
