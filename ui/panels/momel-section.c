/* Momel's parameters. A change finds the targets again, and keeps the corrections. */
#include "commands/analyse.h"
#include "panels/sections.h"

static const struct
{
  const char *name;
  const char *label;
  double step;
  const char *tooltip;
} fields[] = {
  { "window", N_ ("Window A (ms)"), 20,
    N_ ("The span of each parabola. Shorten it for fast speech.") },
  { "delta", N_ ("Delta (%)"), 1, N_ ("How far the F0 may dip under a parabola and still count") },
  { "reduce-window", N_ ("Window R (ms)"), 20,
    N_ ("The span over which candidates are compared. Shorten it for more targets.") },
  { "hz-min", N_ ("Lowest (Hz)"), 10, N_ ("The lowest target; 0 is as low as the F0 needs") },
  { "hz-max", N_ ("Highest (Hz)"), 60, N_ ("The highest target; 0 is as high as the F0 needs") },
  { "pause", N_ ("Pause (ms)"), 50, N_ ("Speech is split at pauses this long; 0 never splits") },
  { "near-candidates", N_ ("Near candidates only"), 0,
    N_ ("Keep only candidates within window A, as the Praat script does") },
  { "keep-glitches", N_ ("Keep glitches"), 0,
    N_ ("Keep single frames that stand out from their neighbours") },
};

G_DECLARE_FINAL_TYPE (MgMomelSection, mg_momel_section, MG, MOMEL_SECTION, GtkGrid)

struct _MgMomelSection
{
  GtkGrid parent;

  MgSession *session;
  GtkLabel *status;
  GtkWidget *controls[G_N_ELEMENTS (fields)];
  bool updating;
};

G_DEFINE_FINAL_TYPE (MgMomelSection, mg_momel_section, GTK_TYPE_GRID)

static void
update (MgMomelSection *self)
{
  const MgState *state = mg_session_get_state (self->session);
  guint count = state->targets != NULL ? state->targets->len : 0;
  g_autofree char *status = g_strdup_printf (ngettext ("%u target", "%u targets", count), count);

  if (self->session->analysing != NULL || mg_document_in_gesture (self->session->document))
    return;
  self->updating = true;
  gtk_label_set_text (self->status, status);
  for (gsize i = 0; i < G_N_ELEMENTS (fields); i++)
    {
      const MgSetting *setting = mg_setting_find (fields[i].name);

      if (setting->kind == MG_SETTING_SWITCH)
        gtk_check_button_set_active (GTK_CHECK_BUTTON (self->controls[i]),
                                     mg_setting_get (setting, &state->settings) != 0);
      else
        mg_form_show_number (GTK_SPIN_BUTTON (self->controls[i]),
                             setting->scale * mg_setting_get (setting, &state->settings), self);
    }
  self->updating = false;
}

static void
apply (MgMomelSection *self)
{
  MgSettings settings = mg_session_get_state (self->session)->settings;

  if (self->updating)
    return;
  for (gsize i = 0; i < G_N_ELEMENTS (fields); i++)
    {
      const MgSetting *setting = mg_setting_find (fields[i].name);
      double value =
          setting->kind == MG_SETTING_SWITCH
              ? gtk_check_button_get_active (GTK_CHECK_BUTTON (self->controls[i]))
              : gtk_spin_button_get_value (GTK_SPIN_BUTTON (self->controls[i])) / setting->scale;

      mg_setting_set (setting, &settings, value == 0 ? 0 : MAX (value, setting->least));
    }
  if (mg_settings_are_ordered (&settings))
    mg_analyse_start (self->session, &settings);
  else
    {
      mg_notices_toast (self, _ ("The lowest pitch must be below the highest."));
      update (self);
    }
}

static void
mg_momel_section_class_init (G_GNUC_UNUSED MgMomelSectionClass *class)
{
}

static void
mg_momel_section_init (MgMomelSection *self)
{
  GtkGrid *grid = NULL;

  self->status = mg_form_begin (GTK_GRID (self), _ ("Momel"));
  grid = mg_form_add_fold (GTK_GRID (self), _ ("Parameters"));
  for (gsize i = 0; i < G_N_ELEMENTS (fields); i++)
    {
      const MgSetting *setting = mg_setting_find (fields[i].name);

      if (setting->kind == MG_SETTING_SWITCH)
        self->controls[i] = mg_form_add_wide (grid, g_object_new (GTK_TYPE_CHECK_BUTTON, "label",
                                                                  _ (fields[i].label),
                                                                  "focus-on-click", FALSE, NULL));
      else
        self->controls[i] = GTK_WIDGET (mg_form_add_number (
            grid, _ (fields[i].label), setting->may_be_zero ? 0 : setting->scale * setting->least,
            setting->scale * setting->most, fields[i].step, fields[i].step == 1));
      gtk_widget_set_tooltip_text (self->controls[i], _ (fields[i].tooltip));
      mg_listen (self->controls[i],
                 setting->kind == MG_SETTING_SWITCH ? "toggled" : "value-changed", apply, self);
    }
  mg_form_add_wide (
      grid, g_object_new (GTK_TYPE_CHECK_BUTTON, "label", _ ("Show the workings"), "action-name",
                          "win.show-workings", "focus-on-click", FALSE, "tooltip-text",
                          _ ("The candidates, and the partitions between them"), NULL));
}

GtkWidget *
mg_momel_section_new (MgSession *session)
{
  MgMomelSection *self = g_object_new (mg_momel_section_get_type (), NULL);

  self->session = session;
  mg_listen (session, "busy", update, self);
  mg_listen (session->document, "changed", update, self);
  return GTK_WIDGET (self);
}
