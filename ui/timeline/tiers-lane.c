/* The user's tiers, a row each. The rows share the lane's height; where they would become too low,
 * the wheel over their names scrolls. */
#include "timeline/readout.h"
#include "timeline/tiers-lane-private.h"

/* In points, until the divider is dragged. */
#define MOST_HEIGHT 250

/* So many rows have room, however small the window. */
#define LEAST_ROWS 5

G_DEFINE_FINAL_TYPE (MgTiersLane, mg_tiers_lane, MG_TYPE_LANE)

static int
count_tiers (MgTiersLane *self)
{
  return (int) mg_tiers_count (self->shown);
}

static double
get_wished_height (MgTiersLane *self, int tier)
{
  return mg_tier_heights_get (mg_lane_get_session (MG_LANE (self))->tier_heights,
                              mg_tiers_get (self->shown, (guint) tier));
}

static double
get_scale (MgTiersLane *self)
{
  return MAX (gtk_widget_get_height (GTK_WIDGET (self)) / MAX (self->total, 1),
              (double) MG_LEAST_TIER_HEIGHT / MG_TIER_HEIGHT);
}

static double
get_overflow (MgTiersLane *self)
{
  return MAX (0,
              floor (get_scale (self) * self->total) - gtk_widget_get_height (GTK_WIDGET (self)));
}

/* Before the first, for next_row(). */
static MgTierRow
begin_rows (MgTiersLane *self)
{
  return (MgTierRow){ -MIN (self->scrolled, get_overflow (self)), 0, 0 };
}

/* A row's number is one more than the index of its tier. */
static gboolean
next_row (MgTiersLane *self, MgTierRow *row)
{
  if (row->number >= count_tiers (self))
    return FALSE;
  row->top += row->height;
  row->height = get_scale (self) * get_wished_height (self, row->number++);
  return TRUE;
}

static gboolean
is_in_sight (MgTiersLane *self, MgTierRow row)
{
  return row.height > 0 && row.top + row.height > 0
         && row.top < gtk_widget_get_height (GTK_WIDGET (self));
}

MgTierRow
mg_tiers_lane_get_row (MgTiersLane *self, int tier)
{
  MgTierRow row = begin_rows (self);

  while (row.number <= tier && next_row (self, &row))
    continue;
  return row;
}

int
mg_tiers_lane_find_tier (MgTiersLane *self, double y)
{
  int found = -1;

  for (MgTierRow row = begin_rows (self); next_row (self, &row);)
    if (row.height > 0 && (found < 0 || row.top <= y))
      found = row.number - 1;
  return found;
}

gboolean
mg_tiers_lane_has_circle (MgTiersLane *self, int tier)
{
  const MgView *view = mg_lane_get_session (MG_LANE (self))->view;

  return view->on_tier && mg_span_is_empty (view->span) && view->span.start > view->visible.start
         && view->span.start < view->visible.end
         && mg_tier_find_boundary (mg_tiers_get (self->shown, (guint) tier), view->span.start, 1e-3)
                < 0;
}

static void
paint (MgLane *lane, const MgCanvas *canvas)
{
  MgTiersLane *self = MG_TIERS_LANE (lane);
  double share = canvas->height / (canvas->height + get_overflow (self));

  for (MgTierRow row = begin_rows (self); next_row (self, &row);)
    if (is_in_sight (self, row))
      mg_draw_tier (canvas, mg_tiers_get (self->shown, (guint) row.number - 1), row);
  if (get_overflow (self) > 0)
    mg_canvas_fill (canvas, canvas->palette->faint, canvas->width - 16,
                    -share * begin_rows (self).top, 4, share * canvas->height);
}

/* The selected tier has a bar beside its name, and its item a tint. Both are grey while the focus
 * is on the melody. */
static void
show_selection (MgLane *lane, GtkSnapshot *snapshot)
{
  MgView *view = mg_lane_get_session (lane)->view;
  const MgItem *item = mg_view_get_item (view);
  MgColour colour = view->on_tier ? mg_theme_get_palette ()->highlight
                                  : mg_colour_fade (mg_theme_get_palette ()->faint, 0.4F);
  GdkRGBA bar = mg_theme_rgba (colour);
  MgTierRow row = mg_tiers_lane_get_row (MG_TIERS_LANE (lane), view->tier);
  MgTimeAxis axis = mg_lane_get_axis (lane);
  double reach =
      item != NULL && mg_span_is_empty (item->span) ? mg_width_to_time (&axis, MG_POINT_REACH) : 0;

  gtk_snapshot_push_clip (snapshot,
                          &GRAPHENE_RECT_INIT (0, roundf ((float) row.top + 1),
                                               (float) gtk_widget_get_width (GTK_WIDGET (lane)),
                                               roundf ((float) MAX (0, row.height - 1))));
  gtk_snapshot_append_color (snapshot, &bar,
                             &GRAPHENE_RECT_INIT (0, (float) row.top, 4, (float) row.height));
  if (item != NULL)
    mg_lane_shade (lane, snapshot, (MgSpan){ item->span.start - reach, item->span.end + reach },
                   mg_colour_fade (colour, view->on_tier ? 0.3F : 0.1F));
  gtk_snapshot_pop (snapshot);
}

static void
overlay (MgLane *lane, GtkSnapshot *snapshot)
{
  MgTiersLane *self = MG_TIERS_LANE (lane);
  const MgView *view = mg_lane_get_session (lane)->view;
  MgTimeAxis axis = mg_lane_get_axis (lane);

  if (view->tier >= 0)
    show_selection (lane, snapshot);
  for (MgTierRow row = begin_rows (self); view->on_tier && next_row (self, &row);)
    if (is_in_sight (self, row) && mg_tiers_lane_has_circle (self, row.number - 1))
      mg_readout_ring (snapshot, round (mg_time_to_x (&axis, view->span.start)) + 0.5,
                       row.top + MG_CIRCLE_RADIUS, MG_CIRCLE_RADIUS - 1,
                       mg_theme_get_palette ()->faint);
}

static void
scroll_by (MgTiersLane *self, double points)
{
  self->scrolled = mg_clamp (points - begin_rows (self).top, 0, get_overflow (self));
  mg_lane_repaint (MG_LANE (self));
}

void
mg_tiers_lane_scroll_to (MgTiersLane *self, double y)
{
  double height = MAX (1, gtk_widget_get_height (GTK_WIDGET (self)));

  scroll_by (self,
             y / height * (height + get_overflow (self)) - height / 2 + begin_rows (self).top);
}

static void
reveal_chosen (MgTiersLane *self, MgView *view)
{
  int height = gtk_widget_get_height (GTK_WIDGET (self));
  MgTierRow row = { 0 };

  if (view->tier < 0 || view->tiers != self->shown)
    return;
  mg_tier_heights_set_hidden (mg_lane_get_session (MG_LANE (self))->tier_heights,
                              mg_view_get_tier (view), FALSE);
  row = mg_tiers_lane_get_row (self, view->tier);
  if (row.top < -1 || row.top + row.height > height + 1)
    scroll_by (self, row.top < 0 ? row.top : row.top + row.height - height);
}

static gboolean
on_scroll (MgTiersLane *self, G_GNUC_UNUSED double dx, double dy)
{
  const MgView *view = mg_lane_get_session (MG_LANE (self))->view;

  if (mg_span_contains (view->visible, view->pointed.time))
    return GDK_EVENT_PROPAGATE;
  scroll_by (self, dy * MG_LEAST_TIER_HEIGHT);
  return GDK_EVENT_STOP;
}

static void
follow_heights (MgTiersLane *self)
{
  double total = 0;

  for (int i = 0; i < count_tiers (self); i++)
    total += get_wished_height (self, i);
  if (total != self->total)
    mg_lane_wish_height (MG_LANE (self), (int) MIN (total, MOST_HEIGHT));
  self->total = total;
  gtk_widget_set_size_request (
      GTK_WIDGET (self), -1, MG_LEAST_TIER_HEIGHT * (int) MIN (total / MG_TIER_HEIGHT, LEAST_ROWS));
  gtk_widget_set_visible (GTK_WIDGET (self), total > 0);
  mg_lane_repaint (MG_LANE (self));
}

static void
follow_document (MgTiersLane *self)
{
  const MgTiers *tiers = mg_session_get_state (mg_lane_get_session (MG_LANE (self)))->tiers;

  if (tiers == self->shown)
    return;
  g_clear_pointer (&self->shown, mg_tiers_unref);
  self->shown = tiers != NULL ? mg_tiers_ref (tiers) : NULL;
  follow_heights (self);
}

static void
attach (MgLane *lane, MgSession *session)
{
  mg_listen (session->document, "changed", follow_document, lane);
  mg_listen (session->tier_heights, "changed", follow_heights, lane);
  mg_listen (session->view, "selection-changed", reveal_chosen, lane);
}

static void
dispose (GObject *object)
{
  MgTiersLane *self = MG_TIERS_LANE (object);

  mg_task_cancel (&self->finding);
  g_clear_pointer (&self->crossings, g_array_unref);
  g_clear_pointer (&self->shown, mg_tiers_unref);
  G_OBJECT_CLASS (mg_tiers_lane_parent_class)->dispose (object);
}

static void
mg_tiers_lane_class_init (MgTiersLaneClass *class)
{
  MgLaneClass *lane = MG_LANE_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  lane->title = N_ ("Tiers");
  lane->height = MG_TIER_HEIGHT;
  lane->attach = attach;
  lane->paint = paint;
  lane->menu = "tiers";
  lane->overlay = overlay;
  lane->hover = mg_tiers_lane_hover;
  lane->point_out = mg_tiers_lane_point_out;
  lane->grab = mg_tiers_lane_grab;
  lane->drag = mg_tiers_lane_drag;
  lane->release = mg_tiers_lane_release;
}

static void
mg_tiers_lane_init (MgTiersLane *self)
{
  GtkEventController *scroll = gtk_event_controller_scroll_new (
      GTK_EVENT_CONTROLLER_SCROLL_VERTICAL | GTK_EVENT_CONTROLLER_SCROLL_DISCRETE);

  mg_listen (scroll, "scroll", on_scroll, self);
  gtk_widget_add_controller (GTK_WIDGET (self), scroll);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
  gtk_widget_hide (GTK_WIDGET (self));
}
