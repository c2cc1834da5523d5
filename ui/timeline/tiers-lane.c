/* The user's tiers, a row each. Where there are too many, the wheel over their names scrolls. */
#include "draw/tiers.h"
#include "tiers/symbols.h"
#include "timeline/lanes.h"

#define MOST_ROWS 5

struct _MgTiersLane
{
  MgLane parent;

  MgTiers *shown;
  int first_row;
  double pointer_x;
};

G_DEFINE_FINAL_TYPE (MgTiersLane, mg_tiers_lane, MG_TYPE_LANE)

static int
count_rows (MgTiersLane *self)
{
  return (int) MIN (mg_tiers_count (self->shown), MOST_ROWS);
}

static const MgTier *
find_tier (MgTiersLane *self, double y)
{
  return mg_tiers_get (
      self->shown,
      (guint) (self->first_row + (int) mg_clamp (y / MG_TIER_HEIGHT, 0, count_rows (self) - 1)));
}

static void
paint (MgLane *lane, const MgCanvas *canvas)
{
  MgTiersLane *self = MG_TIERS_LANE (lane);
  double n_tiers = mg_tiers_count (self->shown);

  for (int row = 0; row < count_rows (self); row++)
    mg_draw_tier (canvas, find_tier (self, row * MG_TIER_HEIGHT), row * MG_TIER_HEIGHT);
  if (n_tiers > MOST_ROWS)
    mg_canvas_fill (canvas, canvas->palette->faint, canvas->width - 9,
                    canvas->height * self->first_row / n_tiers, 4,
                    canvas->height * MOST_ROWS / n_tiers);
}

static void
scroll_rows (MgTiersLane *self, int rows)
{
  self->first_row =
      (int) mg_clamp (self->first_row + rows, 0, mg_tiers_count (self->shown) - count_rows (self));
  mg_lane_repaint (MG_LANE (self));
}

static void
hover (MgLane *lane, const MgPointer *pointer)
{
  if (pointer != NULL)
    MG_TIERS_LANE (lane)->pointer_x = pointer->x;
}

static gboolean
on_scroll (MgTiersLane *self, G_GNUC_UNUSED double dx, double dy)
{
  MgTimeAxis axis = mg_lane_get_axis (MG_LANE (self));

  if (mg_span_contains (axis.span, mg_x_to_time (&axis, self->pointer_x)))
    return GDK_EVENT_PROPAGATE;
  scroll_rows (self, (int) dy);
  return GDK_EVENT_STOP;
}

/* The whole of a name or a label that had no room. */
static gboolean
query_tooltip (GtkWidget *widget, int x, int y, G_GNUC_UNUSED gboolean keyboard,
               GtkTooltip *tooltip)
{
  MgTimeAxis axis = mg_lane_get_axis (MG_LANE (widget));
  const MgTier *tier = find_tier (MG_TIERS_LANE (widget), y);
  int index = mg_tier_find (tier, mg_x_to_time (&axis, x), mg_width_to_time (&axis, 12));
  const char *label = index >= 0 ? mg_tier_item (tier, (guint) index)->label : "";
  g_autofree char *text = mg_symbols_to_letters (x < axis.left ? tier->name : label);

  gtk_tooltip_set_text (tooltip, text);
  return *text != '\0';
}

static void
follow_document (MgTiersLane *self)
{
  const MgTiers *tiers =
      mg_state_get_tiers (mg_session_get_state (mg_lane_get_session (MG_LANE (self))));

  if (tiers == self->shown)
    return;
  g_clear_pointer (&self->shown, mg_tiers_unref);
  self->shown = tiers != NULL ? mg_tiers_ref (tiers) : NULL;
  gtk_widget_set_visible (GTK_WIDGET (self), count_rows (self) > 0);
  gtk_widget_set_size_request (GTK_WIDGET (self), -1, count_rows (self) * MG_TIER_HEIGHT);
  scroll_rows (self, 0);
}

static void
attach (MgLane *lane, MgSession *session)
{
  mg_listen (session->document, "changed", follow_document, lane);
}

static void
finalize (GObject *object)
{
  g_clear_pointer (&MG_TIERS_LANE (object)->shown, mg_tiers_unref);
  G_OBJECT_CLASS (mg_tiers_lane_parent_class)->finalize (object);
}

static void
mg_tiers_lane_class_init (MgTiersLaneClass *class)
{
  MgLaneClass *lane = MG_LANE_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  GTK_WIDGET_CLASS (class)->query_tooltip = query_tooltip;
  lane->title = N_("Tiers");
  lane->attach = attach;
  lane->paint = paint;
  lane->hover = hover;
}

static void
mg_tiers_lane_init (MgTiersLane *self)
{
  GtkEventController *scroll = gtk_event_controller_scroll_new (
      GTK_EVENT_CONTROLLER_SCROLL_VERTICAL | GTK_EVENT_CONTROLLER_SCROLL_DISCRETE);

  mg_listen (scroll, "scroll", on_scroll, self);
  gtk_widget_add_controller (GTK_WIDGET (self), scroll);
  gtk_widget_set_has_tooltip (GTK_WIDGET (self), TRUE);
  gtk_widget_hide (GTK_WIDGET (self));
}
