/* The settings of the F0 analysis. A change analyses again, and keeps the corrections. */
#include "commands/analyse.h"
#include "panels/sections.h"
#include "panels/setting-rows.h"

/* The rules come first in the list, in their own order. */
#define MANUAL_RANGE (MG_RANGE_PLUGIN + 1)

G_DECLARE_FINAL_TYPE (MgAnalysisSection, mg_analysis_section, MG, ANALYSIS_SECTION, GtkGrid)

struct _MgAnalysisSection
{
  GtkGrid parent;

  MgSession *session;
  GtkLabel *status;
  GtkDropDown *channel;
  GtkDropDown *rule;
  GtkSpinButton *floor;
  GtkSpinButton *ceiling;
  const GPtrArray *rows;
  GtkWidget *reanalyse;
  bool updating;
};

G_DEFINE_FINAL_TYPE (MgAnalysisSection, mg_analysis_section, GTK_TYPE_GRID)

static void
show_origin (MgAnalysisSection *self, const MgState *state)
{
  g_autofree char *text = NULL;

  if (state->track != NULL && state->lattice == NULL)
    text = g_strdup (_ ("from Praat"));
  else if (state->lattice != NULL && state->lattice->hum > 0)
    text = g_strdup_printf (_ ("without hum at %.0f Hz"), state->lattice->hum);
  gtk_label_set_text (self->status, text != NULL ? text : "");
}

static void
update (MgAnalysisSection *self)
{
  const MgState *state = mg_session_get_state (self->session);
  const MgPitchOptions *options = &state->settings.pitch;
  const MgSound *sound = self->session->sound;

  /* Do not take back what the user has asked for while it is being computed. */
  if (mg_tasks_is_running (self->session->tasks, MG_ACTIVITY_ANALYSING) || sound == NULL)
    return;
  self->updating = true;
  show_origin (self, state);
  gtk_widget_set_visible (self->reanalyse, state->track != NULL && state->lattice == NULL);
  gtk_drop_down_set_selected (self->channel, (guint) sound->channel);
  mg_setting_rows_show (self->rows, &state->settings, self);
  gtk_drop_down_set_selected (
      self->rule, options->floor > 0 || options->ceiling > 0 ? MANUAL_RANGE : options->rule);
  mg_form_show_number (self->floor, state->range.floor, self);
  mg_form_show_number (self->ceiling, state->range.ceiling, self);
  self->updating = false;
}

static void
list_channels (MgAnalysisSection *self)
{
  g_autoptr (GtkStringList) names =
      gtk_string_list_new ((const char *[]){ C_ ("channels", "Mixed"), NULL });
  int n_channels = self->session->sound->n_channels;

  for (int channel = 1; channel <= n_channels; channel++)
    if (n_channels == 2)
      gtk_string_list_append (names,
                              channel == 1 ? C_ ("channel", "Left") : C_ ("channel", "Right"));
    else
      gtk_string_list_take (names, g_strdup_printf ("%d", channel));

  self->updating = true;
  gtk_drop_down_set_model (self->channel, G_LIST_MODEL (names));
  gtk_drop_down_set_selected (self->channel, (guint) self->session->sound->channel);
  self->updating = false;
  gtk_widget_set_visible (GTK_WIDGET (self->channel), n_channels > 1);
  gtk_widget_set_visible (gtk_widget_get_prev_sibling (GTK_WIDGET (self->channel)), n_channels > 1);
  update (self);
}

static void
apply (MgAnalysisSection *self)
{
  MgSettings settings = mg_session_get_state (self->session)->settings;
  guint rule = gtk_drop_down_get_selected (self->rule);
  int channel = (int) gtk_drop_down_get_selected (self->channel);

  if (self->updating)
    return;
  if (channel != self->session->sound->channel)
    settings.channel = channel;
  mg_setting_rows_read (self->rows, &settings);
  if (rule == MANUAL_RANGE)
    settings.pitch = (MgPitchOptions){ .floor = gtk_spin_button_get_value (self->floor),
                                       .ceiling = gtk_spin_button_get_value (self->ceiling) };
  else
    settings.pitch = (MgPitchOptions){ .rule = (MgRangeRule) rule };

  if (mg_settings_are_ordered (&settings))
    mg_analyse_start (self->session, &settings);
  else
    {
      mg_notices_toast (self->session->notices, _ ("The lowest pitch must be below the highest."));
      update (self);
    }
}

static void
apply_limit (MgAnalysisSection *self)
{
  self->updating = true;
  gtk_drop_down_set_selected (self->rule, MANUAL_RANGE);
  self->updating = false;
  apply (self);
}

static void
mg_analysis_section_class_init (G_GNUC_UNUSED MgAnalysisSectionClass *class)
{
}

static GtkSpinButton *
add_limit (MgAnalysisSection *self, const char *name)
{
  const MgSetting *setting = mg_setting_find (name);
  GtkSpinButton *spin = mg_form_add_number (GTK_GRID (self), _ (setting->label), setting->least,
                                            setting->most, setting->step, 0);

  mg_listen (spin, "value-changed", apply_limit, self);
  return spin;
}

static void
mg_analysis_section_init (MgAnalysisSection *self)
{
  const MgSetting *rule = mg_setting_find ("range-rule");
  GtkStringList *rules = mg_setting_list_choices (rule);
  GtkGrid *grid = GTK_GRID (self);

  gtk_string_list_append (rules, _ ("Manual"));
  self->status = mg_form_begin (grid, _ ("F0"));
  self->channel = GTK_DROP_DOWN (
      mg_form_add (grid, _ (mg_setting_find ("channel")->label), gtk_drop_down_new (NULL, NULL)));
  self->rule = GTK_DROP_DOWN (
      mg_form_add (grid, _ (rule->label), gtk_drop_down_new (G_LIST_MODEL (rules), NULL)));
  self->floor = add_limit (self, "floor");
  self->ceiling = add_limit (self, "ceiling");
  self->rows = mg_setting_rows_add (grid, MG_STAGE_SOUND, MG_STAGE_PITCH, G_CALLBACK (apply), self);
  self->reanalyse = mg_form_add_wide (
      grid, g_object_new (GTK_TYPE_BUTTON, "label", _ ("Use Melograph’s F0"), "action-name",
                          "win.reanalyse", "focus-on-click", FALSE, NULL));
  mg_listen (self->channel, "notify::selected", apply, self);
  mg_listen (self->rule, "notify::selected", apply, self);
}

GtkWidget *
mg_analysis_section_new (MgSession *session)
{
  MgAnalysisSection *self = g_object_new (mg_analysis_section_get_type (), NULL);

  self->session = session;
  mg_listen (session, "opened", list_channels, self);
  mg_listen (session, "notify::sound", update, self);
  mg_listen (session->tasks, "changed", update, self);
  mg_listen (session->document, "changed", update, self);
  return GTK_WIDGET (self);
}
