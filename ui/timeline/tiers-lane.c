/* The user's tiers, a row each. Where there are too many, the wheel over their names scrolls. */
#include "document/tier-edits.h"
#include "draw/tiers.h"
#include "tiers/symbols.h"
#include "timeline/lanes.h"

#define MOST_ROWS 5

/* How near the pointer must be, in points. */
#define BOUNDARY_REACH 4
#define POINT_REACH 10

struct _MgTiersLane
{
  MgLane parent;

  MgTiers *shown;
  int first_row;
  double pointer_x;
  bool holds_boundary;
  bool gesture_begun;
};

G_DEFINE_FINAL_TYPE (MgTiersLane, mg_tiers_lane, MG_TYPE_LANE)

static int
count_rows (MgTiersLane *self)
{
  return (int) MIN (mg_tiers_count (self->shown), MOST_ROWS);
}

static int
find_row (MgTiersLane *self, double y)
{
  return self->first_row + (int) mg_clamp (y / MG_TIER_HEIGHT, 0, count_rows (self) - 1);
}

static const MgTier *
find_tier (MgTiersLane *self, double y)
{
  return mg_tiers_get (self->shown, (guint) find_row (self, y));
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

/* The tier that the keys work on has a bar beside its name, and its item a tint. */
static void
overlay (MgLane *lane, GtkSnapshot *snapshot)
{
  MgView *view = mg_lane_get_session (lane)->view;
  const MgItem *item = mg_view_get_item (view);
  GdkRGBA bar = mg_theme_rgba (mg_theme_get_palette ()->highlight);
  float top = (float) (MG_TIER_HEIGHT * (view->tier - MG_TIERS_LANE (lane)->first_row));
  MgTimeAxis axis = mg_lane_get_axis (lane);
  double reach =
      item != NULL && mg_span_is_empty (item->span) ? mg_width_to_time (&axis, POINT_REACH) : 0;

  if (view->tier < 0)
    return;
  gtk_snapshot_append_color (snapshot, &bar,
                             &GRAPHENE_RECT_INIT (0, top + 3, 3, MG_TIER_HEIGHT - 6));
  gtk_snapshot_push_clip (
      snapshot, &GRAPHENE_RECT_INIT (0, top + 1, (float) gtk_widget_get_width (GTK_WIDGET (lane)),
                                     MG_TIER_HEIGHT - 1));
  if (item != NULL)
    mg_lane_shade (lane, snapshot, (MgSpan){ item->span.start - reach, item->span.end + reach },
                   mg_colour_fade (mg_theme_get_palette ()->highlight, 0.3F));
  gtk_snapshot_pop (snapshot);
}

/* The item that starts under the pointer, or -1. */
static int
find_boundary (MgLane *lane, const MgPointer *pointer)
{
  const MgTier *tier = find_tier (MG_TIERS_LANE (lane), pointer->y);
  MgTimeAxis axis = mg_lane_get_axis (lane);
  double reach = mg_width_to_time (&axis, tier->points ? POINT_REACH : BOUNDARY_REACH);
  guint next = MAX (1, mg_tier_search (tier, pointer->time - reach));

  if (tier->points)
    return mg_tier_find (tier, pointer->time, reach);
  return next < tier->items->len
                 && fabs (mg_tier_item (tier, next)->span.start - pointer->time) <= reach
             ? (int) next
             : -1;
}

static void
hover (MgLane *lane, const MgPointer *pointer)
{
  if (pointer != NULL && count_rows (MG_TIERS_LANE (lane)) > 0)
    {
      MG_TIERS_LANE (lane)->pointer_x = pointer->x;
      gtk_widget_set_cursor_from_name (GTK_WIDGET (lane),
                                       find_boundary (lane, pointer) >= 0 ? "col-resize" : NULL);
    }
}

static void
choose (MgLane *lane, const MgPointer *pointer)
{
  MgTiersLane *self = MG_TIERS_LANE (lane);
  MgView *view = mg_lane_get_session (lane)->view;
  int boundary = find_boundary (lane, pointer);

  self->holds_boundary = boundary >= 0;
  mg_view_choose (view, -1, -1);
  if (!mg_span_contains (view->visible, pointer->time))
    mg_view_choose_item (view, find_row (self, pointer->y), -1);
  else
    mg_view_choose_item (
        view, find_row (self, pointer->y),
        boundary >= 0 ? boundary : mg_tier_find (find_tier (self, pointer->y), pointer->time, 0));
}

/* The cursor goes there too, unless a span is being worked on, so that a boundary can be added. */
static gboolean
point_out (MgLane *lane, const MgPointer *pointer)
{
  MgView *view = mg_lane_get_session (lane)->view;
  const MgItem *before = mg_view_get_item (view);

  if (before != NULL && before->span.start == view->span.start
      && before->span.end == view->span.end)
    mg_view_mark (view, pointer->time, pointer->time);
  choose (lane, pointer);
  return FALSE;
}

static gboolean
grab (MgLane *lane, const MgPointer *pointer)
{
  if (!mg_session_can_edit (mg_lane_get_session (lane)) || count_rows (MG_TIERS_LANE (lane)) == 0)
    return FALSE;
  choose (lane, pointer);
  MG_TIERS_LANE (lane)->gesture_begun = false;
  return TRUE;
}

static void
drag (MgLane *lane, const MgPointer *from, const MgPointer *to)
{
  MgTiersLane *self = MG_TIERS_LANE (lane);
  MgSession *session = mg_lane_get_session (lane);
  MgView *view = session->view;

  if (!self->holds_boundary || view->item < 0)
    {
      mg_view_mark (view, from->time, to->time);
      return;
    }
  if (!self->gesture_begun)
    mg_document_begin_gesture (session->document);
  self->gesture_begun = true;
  if (mg_document_in_gesture (session->document))
    {
      mg_document_move_boundary (session->document, (guint) view->tier, (guint) view->item,
                                 to->time);
      mg_view_mark (view, mg_view_get_item (view)->span.start, mg_view_get_item (view)->span.start);
    }
}

static void
release (MgLane *lane, const MgPointer *pointer, gboolean moved)
{
  MgSession *session = mg_lane_get_session (lane);
  const MgItem *item = NULL;

  mg_document_end_gesture (session->document);
  item = mg_view_get_item (session->view);
  if (moved)
    return;
  if (pointer->n_presses == 2)
    {
      mg_player_stop (session->player);
      gtk_widget_activate_action (GTK_WIDGET (lane),
                                  pointer->time < session->view->visible.start ? "win.ask-tier-name"
                                                                               : "win.ask-label",
                                  NULL);
    }
  else if (item == NULL)
    mg_view_mark (session->view, pointer->time, pointer->time);
  else if (MG_TIERS_LANE (lane)->holds_boundary)
    mg_view_mark (session->view, item->span.start, item->span.start);
  else
    {
      mg_view_mark (session->view, item->span.start, item->span.end);
      mg_player_stop (session->player);
      gtk_widget_activate_action (GTK_WIDGET (lane), "win.play-or-stop", NULL);
    }
}

static void
reveal_chosen (MgTiersLane *self, MgView *view)
{
  if (view->tier >= 0
      && (view->tier < self->first_row || view->tier >= self->first_row + MOST_ROWS))
    scroll_rows (self, view->tier - self->first_row - MOST_ROWS / 2);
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
  const MgTiers *tiers = mg_session_get_state (mg_lane_get_session (MG_LANE (self)))->tiers;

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
  mg_listen (session->view, "selection-changed", reveal_chosen, lane);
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
  lane->title = N_ ("Tiers");
  lane->attach = attach;
  lane->paint = paint;
  lane->menu = "tiers";
  lane->overlay = overlay;
  lane->hover = hover;
  lane->point_out = point_out;
  lane->grab = grab;
  lane->drag = drag;
  lane->release = release;
}

static void
mg_tiers_lane_init (MgTiersLane *self)
{
  GtkEventController *scroll = gtk_event_controller_scroll_new (
      GTK_EVENT_CONTROLLER_SCROLL_VERTICAL | GTK_EVENT_CONTROLLER_SCROLL_DISCRETE);

  mg_listen (scroll, "scroll", on_scroll, self);
  gtk_widget_add_controller (GTK_WIDGET (self), scroll);
  gtk_widget_set_has_tooltip (GTK_WIDGET (self), TRUE);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
  gtk_widget_hide (GTK_WIDGET (self));
}
