#include "timeline/fit-bar.h"

#include "melody/optimal.h"
#include "widgets/form.h"

G_DECLARE_FINAL_TYPE (MgFitBar, mg_fit_bar, MG, FIT_BAR, GtkBox)

struct _MgFitBar
{
  GtkBox parent;

  GtkLabel *scope;
  GtkRange *closeness;
  GtkWidget *creak;

  MgSession *session;
};

G_DEFINE_FINAL_TYPE (MgFitBar, mg_fit_bar, GTK_TYPE_BOX)

static void
show_scope (MgFitBar *self)
{
  gtk_label_set_text (self->scope, mg_span_is_empty (self->session->view->span)
                                       ? _ ("Fit")
                                       : _ ("Fit in the selection"));
}

/* Only where there is something to choose. */
static void
show_creak (MgFitBar *self)
{
  const GArray *creak = mg_statistics_get (self->session->statistics)->creak;

  gtk_widget_set_visible (self->creak,
                          (creak != NULL && creak->len > 0)
                              || mg_session_get_state (self->session)->settings.skip_creak);
}

static void
show_closeness (MgFitBar *self, G_GNUC_UNUSED GParamSpec *spec, GAction *action)
{
  g_autoptr (GVariant) state = g_action_get_state (action);

  gtk_range_set_value (self->closeness, g_variant_get_double (state));
}

/* The slider moves when the action's state does. */
static gboolean
ask_closeness (MgFitBar *self, G_GNUC_UNUSED GtkScrollType scroll, double value)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "win.closeness", "d",
                              round (10 * mg_clamp (value, 0, MG_MOST_CLOSENESS)) / 10);
  return GDK_EVENT_STOP;
}

static void
mg_fit_bar_class_init (MgFitBarClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  gtk_widget_class_set_template_from_resource (widget_class, "/org/melograph/Melograph/fit-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, MgFitBar, scope);
  gtk_widget_class_bind_template_child (widget_class, MgFitBar, closeness);
  gtk_widget_class_bind_template_child (widget_class, MgFitBar, creak);
}

static void
mg_fit_bar_init (MgFitBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_range_set_range (self->closeness, 0, MG_MOST_CLOSENESS);
  gtk_range_set_increments (self->closeness, 0.5, 1);
  mg_listen (self->closeness, "change-value", ask_closeness, self);
}

GtkWidget *
mg_fit_bar_new (MgSession *session)
{
  MgFitBar *self = g_object_new (mg_fit_bar_get_type (), NULL);
  GAction *closeness = g_action_map_lookup_action (G_ACTION_MAP (session->window), "closeness");

  self->session = session;
  g_object_bind_property (closeness, "enabled", self->closeness, "sensitive",
                          G_BINDING_SYNC_CREATE);
  mg_listen (closeness, "notify::state", show_closeness, self);
  mg_listen (session->view, "span-changed", show_scope, self);
  mg_listen (session->statistics, "changed", show_creak, self);
  show_closeness (self, NULL, closeness);
  show_scope (self);
  return GTK_WIDGET (self);
}
