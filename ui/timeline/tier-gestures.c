/* What the pointer does on the tiers. */
#include "align/espeak.h"
#include "document/tier-edits.h"
#include "session/preferences.h"
#include "signal/zero-crossings.h"
#include "timeline/tiers-lane-private.h"

/* How near the pointer must be, in points. */
#define BOUNDARY_REACH 4
#define EDGE_REACH 3
#define SNAP_REACH 5

/* In seconds. In a wider view, a point of the screen covers many zero crossings. */
#define WIDEST_FOR_CROSSINGS 30.0
#define CROSSING_REACH 0.02

/* The item that starts under the pointer, or -1. */
static int
find_boundary (MgTiersLane *self, int index, const MgPointer *pointer)
{
  const MgTier *tier = mg_tiers_get (self->shown, (guint) index);
  MgTimeAxis axis = mg_lane_get_axis (MG_LANE (self));

  return mg_tier_find_boundary (
      tier, pointer->time,
      mg_width_to_time (&axis, tier->points ? MG_POINT_REACH : BOUNDARY_REACH));
}

static MgTierGrip
find_grip (MgTiersLane *self, int tier, const MgPointer *pointer)
{
  MgTierRow row = mg_tiers_lane_get_row (self, tier);
  MgTimeAxis axis = mg_lane_get_axis (MG_LANE (self));
  double cursor = mg_time_to_x (&axis, mg_lane_get_session (MG_LANE (self))->view->span.start);

  if (pointer->x > axis.left + axis.width + BOUNDARY_REACH)
    return MG_TIER_GRIP_SCROLL_BAR;
  if (pointer->x < axis.left)
    return pointer->y > row.top + row.height - EDGE_REACH ? MG_TIER_GRIP_EDGE : MG_TIER_GRIP_NAME;
  if (mg_tiers_lane_has_circle (self, tier) && pointer->n_presses < 2
      && hypot (pointer->x - cursor, pointer->y - row.top - MG_CIRCLE_RADIUS)
             <= MG_CIRCLE_RADIUS + 1)
    return MG_TIER_GRIP_CIRCLE;
  return find_boundary (self, tier, pointer) >= 0 ? MG_TIER_GRIP_BOUNDARY : MG_TIER_GRIP_INTERVAL;
}

void
mg_tiers_lane_hover (MgLane *lane, const MgPointer *pointer)
{
  static const char *const cursors[MG_TIER_GRIP_INTERVAL + 1] = {
    [MG_TIER_GRIP_EDGE] = "row-resize",
    [MG_TIER_GRIP_CIRCLE] = "copy",
    [MG_TIER_GRIP_BOUNDARY] = "col-resize",
  };
  int tier = pointer != NULL ? mg_tiers_lane_find_tier (MG_TIERS_LANE (lane), pointer->y) : -1;

  if (tier < 0)
    return;
  mg_view_point (mg_lane_get_session (lane)->view, (MgPointed){ pointer->time, 0, tier });
  gtk_widget_set_cursor_from_name (GTK_WIDGET (lane),
                                   cursors[find_grip (MG_TIERS_LANE (lane), tier, pointer)]);
}

/* The cursor goes there too, unless a span is being worked on, so that a boundary can be added. */
gboolean
mg_tiers_lane_point_out (MgLane *lane, const MgPointer *pointer)
{
  MgTiersLane *self = MG_TIERS_LANE (lane);
  MgView *view = mg_lane_get_session (lane)->view;
  const MgItem *before = mg_view_get_item (view);
  int tier = mg_tiers_lane_find_tier (self, pointer->y);
  int boundary = tier >= 0 ? find_boundary (self, tier, pointer) : -1;
  MgSpan span = { pointer->time, pointer->time };

  if (boundary >= 0)
    span.start = span.end =
        mg_tier_item (mg_tiers_get (self->shown, (guint) tier), (guint) boundary)->span.start;
  else if (!mg_span_contains (view->visible, pointer->time)
           || (mg_span_contains (view->span, pointer->time)
               && (before == NULL || before->span.start != view->span.start
                   || before->span.end != view->span.end)))
    span = view->span;
  mg_view_choose_item (view, tier, -1);
  mg_view_focus_tier (view, TRUE);
  mg_view_mark (view, span.start, span.end);
  return TRUE;
}

typedef struct
{
  MgSound *sound;
  MgSpan span;
  GArray *crossings;
} Finding;

static gboolean
find_crossings (gpointer data, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  Finding *finding = data;

  finding->crossings = mg_zero_crossings_find (finding->sound, finding->span, error);
  return finding->crossings != NULL;
}

static void
take_crossings (gpointer self, gpointer data, G_GNUC_UNUSED const GError *error)
{
  MG_TIERS_LANE (self)->crossings = g_steal_pointer (&((Finding *) data)->crossings);
}

static void
free_finding (gpointer data)
{
  mg_sound_unref (((Finding *) data)->sound);
  g_clear_pointer (&((Finding *) data)->crossings, g_array_unref);
  g_free (data);
}

static void
hold_boundary (MgTiersLane *self, const MgPointer *pointer)
{
  static const MgTaskKind kind = { find_crossings, take_crossings, free_finding };
  MgSession *session = mg_lane_get_session (MG_LANE (self));

  self->item = find_boundary (self, self->tier, pointer);
  self->boundary_time =
      mg_tier_item (mg_tiers_get (self->shown, (guint) self->tier), (guint) self->item)->span.start;
  mg_task_cancel (&self->finding);
  g_clear_pointer (&self->crossings, g_array_unref);
  if (mg_preferences_is_on (session, "snap-to-zero")
      && mg_span_length (session->view->visible) <= WIDEST_FOR_CROSSINGS)
    mg_task_start (&self->finding, &kind, self,
                   g_memdup2 (&(Finding){ mg_sound_ref (session->sound), session->view->visible },
                              sizeof (Finding)));
}

gboolean
mg_tiers_lane_grab (MgLane *lane, const MgPointer *pointer)
{
  MgTiersLane *self = MG_TIERS_LANE (lane);
  MgSession *session = mg_lane_get_session (lane);

  self->tier = mg_tiers_lane_find_tier (self, pointer->y);
  if (!mg_session_can_edit (session) || self->tier < 0)
    return FALSE;
  self->grip = find_grip (self, self->tier, pointer);
  if (self->grip == MG_TIER_GRIP_SCROLL_BAR)
    return TRUE;
  self->span = session->view->span;
  self->row_height =
      mg_tier_heights_get (session->tier_heights, mg_tiers_get (self->shown, (guint) self->tier));
  if (self->grip == MG_TIER_GRIP_BOUNDARY)
    hold_boundary (self, pointer);
  mg_view_choose_item (session->view, self->tier, -1);
  mg_view_focus_tier (session->view, TRUE);
  mg_view_mark (session->view, session->view->span.start, session->view->span.end);
  if (self->grip == MG_TIER_GRIP_BOUNDARY)
    mg_document_begin_gesture (session->document);
  return TRUE;
}

/* To where the cursor was, to another tier's boundary, or to a zero crossing; with Ctrl, to none.
 */
static double
snap (MgTiersLane *self, const MgPointer *pointer)
{
  MgTimeAxis axis = mg_lane_get_axis (MG_LANE (self));
  double reach = mg_width_to_time (&axis, SNAP_REACH);
  const MgState *base = mg_document_get_base (mg_lane_get_session (MG_LANE (self))->document);
  const double marks[] = { mg_tiers_find_nearest_boundary (base->tiers, pointer->time, reach),
                           self->span.start, self->span.end };

  if (pointer->modifiers & GDK_CONTROL_MASK)
    return pointer->time;
  for (gsize i = 0; i < G_N_ELEMENTS (marks); i++)
    if (fabs (marks[i] - pointer->time) <= reach && marks[i] != self->boundary_time)
      return marks[i];
  if (self->crossings != NULL)
    return mg_zero_crossings_snap (self->crossings, pointer->time, CROSSING_REACH);
  return pointer->time;
}

/* Whether the boundary is one of aligned words, which are to be aligned again around it. */
static gboolean
realigns (MgTiersLane *self, const MgPointer *pointer)
{
  MgSession *session = mg_lane_get_session (MG_LANE (self));
  const MgTiers *tiers = session->view->tiers;

  return !(pointer->modifiers & GDK_SHIFT_MASK)
         && mg_preferences_is_on (session, "realign-after-drag") && mg_espeak_is_present ()
         && mg_tiers_get (tiers, (guint) self->tier)
                == mg_speaker_find_aligned_words (mg_session_get_state (session)->links.speaker,
                                                  tiers);
}

/* With Shift, those of all tiers at that time move. */
static void
drag_boundary (MgTiersLane *self, const MgPointer *to)
{
  MgView *view = mg_lane_get_session (MG_LANE (self))->view;
  double time = snap (self, to);

  if (to->modifiers & GDK_SHIFT_MASK)
    mg_document_move_boundaries_at (view->document, self->boundary_time, time);
  else if (realigns (self, to))
    mg_document_push_boundary (view->document, (guint) self->tier, (guint) self->item, time);
  else
    mg_document_move_boundary (view->document, (guint) self->tier, (guint) self->item, time);
  time =
      mg_tier_item (mg_tiers_get (view->tiers, (guint) self->tier), (guint) self->item)->span.start;
  mg_view_mark (view, time, time);
}

void
mg_tiers_lane_drag (MgLane *lane, const MgPointer *from, const MgPointer *to)
{
  MgTiersLane *self = MG_TIERS_LANE (lane);
  MgSession *session = mg_lane_get_session (lane);

  if (self->tier >= (int) mg_tiers_count (self->shown))
    return;
  if (self->grip == MG_TIER_GRIP_BOUNDARY && mg_document_in_gesture (session->document))
    drag_boundary (self, to);
  else if (self->grip == MG_TIER_GRIP_SCROLL_BAR)
    mg_tiers_lane_scroll_to (self, to->y);
  else if (self->grip == MG_TIER_GRIP_EDGE)
    mg_tier_heights_set (session->tier_heights, mg_tiers_get (self->shown, (guint) self->tier),
                         self->row_height + to->y - from->y);
  else if (self->grip == MG_TIER_GRIP_INTERVAL)
    mg_view_mark (session->view, from->time, to->time);
}

/* Selects what was clicked: with Shift, all from the selection up to it. An interval plays. */
static void
click (MgTiersLane *self, const MgPointer *pointer)
{
  MgSession *session = mg_lane_get_session (MG_LANE (self));
  const MgTier *tier = mg_tiers_get (self->shown, (guint) self->tier);
  int item = mg_tier_find (tier, pointer->time, 0);
  MgSpan span = { pointer->time, pointer->time };

  if (self->grip == MG_TIER_GRIP_BOUNDARY)
    span = (MgSpan){ self->boundary_time, self->boundary_time };
  else if (item >= 0)
    span = mg_tier_item (tier, (guint) item)->span;
  if (pointer->modifiers & GDK_SHIFT_MASK)
    {
      mg_view_mark (session->view, MIN (span.start, self->span.start),
                    MAX (span.end, self->span.end));
      return;
    }
  mg_view_mark (session->view, span.start, span.end);
  mg_player_stop (session->player);
  if (pointer->n_presses == 2)
    gtk_widget_activate_action (GTK_WIDGET (self), "win.ask-label", NULL);
  else if (!mg_span_is_empty (span))
    gtk_widget_activate_action (GTK_WIDGET (self), "win.play-or-stop", NULL);
}

void
mg_tiers_lane_release (MgLane *lane, const MgPointer *pointer, gboolean moved)
{
  MgTiersLane *self = MG_TIERS_LANE (lane);
  MgDocument *document = mg_lane_get_session (lane)->document;
  gboolean was_dragged = moved && mg_document_in_gesture (document);

  mg_document_end_gesture (document);
  if (self->tier >= (int) mg_tiers_count (self->shown))
    return;
  if (was_dragged && realigns (self, pointer))
    gtk_widget_activate_action (GTK_WIDGET (lane), "win.realign", NULL);
  if (moved)
    return;
  if (self->grip == MG_TIER_GRIP_CIRCLE)
    gtk_widget_activate_action (GTK_WIDGET (lane), "win.add-boundary", NULL);
  else if (self->grip == MG_TIER_GRIP_BOUNDARY || self->grip == MG_TIER_GRIP_INTERVAL)
    click (self, pointer);
  else if (self->grip == MG_TIER_GRIP_NAME && pointer->n_presses == 2)
    gtk_widget_activate_action (GTK_WIDGET (lane), "win.ask-tier-name", NULL);
}
