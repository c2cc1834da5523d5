/* Momel's parameters. A change finds the targets again, and keeps the corrections. */
#include "commands/analyse.h"
#include "panels/sections.h"
#include "panels/setting-rows.h"

G_DECLARE_FINAL_TYPE (MgMomelSection, mg_momel_section, MG, MOMEL_SECTION, GtkGrid)

struct _MgMomelSection
{
  GtkGrid parent;

  MgSession *session;
  GtkLabel *status;
  const GPtrArray *rows;
  bool updating;
};

G_DEFINE_FINAL_TYPE (MgMomelSection, mg_momel_section, GTK_TYPE_GRID)

static void
update (MgMomelSection *self)
{
  const MgState *state = mg_session_get_state (self->session);
  guint count = state->targets != NULL ? state->targets->len : 0;
  g_autofree char *status = g_strdup_printf (ngettext ("%u target", "%u targets", count), count);

  if (mg_tasks_is_running (self->session->tasks, MG_ACTIVITY_ANALYSING)
      || mg_document_in_gesture (self->session->document))
    return;
  self->updating = true;
  gtk_label_set_text (self->status, status);
  mg_setting_rows_show (self->rows, &state->settings, self);
  self->updating = false;
}

static void
apply (MgMomelSection *self)
{
  MgSettings settings = mg_session_get_state (self->session)->settings;

  if (self->updating)
    return;
  mg_setting_rows_read (self->rows, &settings);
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
  self->rows =
      mg_setting_rows_add (grid, MG_STAGE_TARGETS, MG_STAGE_REFINEMENT, G_CALLBACK (apply), self);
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
  mg_listen (session->tasks, "changed", update, self);
  mg_listen (session->document, "changed", update, self);
  return GTK_WIDGET (self);
}
