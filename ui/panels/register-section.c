/* INTSINT's key and range. */
#include "panels/sections.h"

G_DECLARE_FINAL_TYPE (MgRegisterSection, mg_register_section, MG, REGISTER_SECTION, GtkGrid)

struct _MgRegisterSection
{
  GtkGrid parent;

  MgSession *session;
  GtkLabel *status;
  GtkSpinButton *key;
  GtkSpinButton *range;
};

G_DEFINE_FINAL_TYPE (MgRegisterSection, mg_register_section, GTK_TYPE_GRID)

static void
update (MgRegisterSection *self)
{
  const MgState *state = mg_session_get_state (self->session);

  gtk_widget_set_sensitive (GTK_WIDGET (self), state->targets != NULL);
  gtk_label_set_text (self->status, state->settings.fixed.key > 0 || state->settings.fixed.range > 0
                                        ? C_ ("key and range", "fixed")
                                        : C_ ("key and range", "as last fitted"));
  mg_form_show_number (self->key, state->voice.key, self);
  mg_form_show_number (self->range, state->voice.range, self);
}

static void
apply (MgRegisterSection *self)
{
  if (mg_session_can_edit (self->session))
    mg_document_set_register (
        self->session->document,
        (MgRegister){ gtk_spin_button_get_value (self->key),
                      round (100 * gtk_spin_button_get_value (self->range)) / 100 });
}

static void
mg_register_section_class_init (G_GNUC_UNUSED MgRegisterSectionClass *class)
{
}

static void
mg_register_section_init (MgRegisterSection *self)
{
  GtkGrid *grid = GTK_GRID (self);

  self->status = mg_form_begin (grid, _ ("INTSINT"));
  self->key = mg_form_add_number (grid, _ ("Key (Hz)"), MG_TARGET_MIN_HZ, MG_TARGET_MAX_HZ, 1, 0);
  self->range = mg_form_add_number (grid, _ ("Range (oct.)"), MG_MIN_RANGE, MG_MAX_RANGE, 0.1, 2);
  mg_form_add_buttons (grid, _ ("Recode"), "win.recode",
                       _ ("Choose the automatic tones again, under this key and range"), _ ("Fit"),
                       "win.fit-register", _ ("Find the best key and range, and recode"), NULL);
  mg_listen (self->key, "value-changed", apply, self);
  mg_listen (self->range, "value-changed", apply, self);
}

GtkWidget *
mg_register_section_new (MgSession *session)
{
  MgRegisterSection *self = g_object_new (mg_register_section_get_type (), NULL);

  self->session = session;
  mg_form_add_wide (GTK_GRID (self), mg_coding_fold_new (session));
  mg_listen (session->document, "changed", update, self);
  return GTK_WIDGET (self);
}
