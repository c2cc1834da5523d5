/* F0, the two curves and the targets, which are dragged here. */
#include "draw/contours.h"
#include "draw/marks.h"
#include "draw/rulers.h"
#include "timeline/lanes.h"
#include "timeline/readout.h"

/* How near the pointer must be to a target, in points. */
#define REACH 11

struct _MgPitchLane
{
  MgLane parent;

  int hovered; /* the target under the pointer or in its grip, or -1 */
  bool gesture_begun;
};

G_DEFINE_FINAL_TYPE (MgPitchLane, mg_pitch_lane, MG_TYPE_LANE)

static MgPitchAxis
get_pitch_axis (MgLane *lane)
{
  return (MgPitchAxis){ mg_lane_get_session (lane)->view->pitch_range,
                        gtk_widget_get_height (GTK_WIDGET (lane)) };
}

static void
paint (MgLane *lane, const MgCanvas *canvas)
{
  MgSession *session = mg_lane_get_session (lane);
  const MgState *state = mg_session_get_state (session);
  MgPitchAxis axis = get_pitch_axis (lane);

  mg_draw_pitch_grid (canvas, &axis);
  if (state->targets == NULL)
    return;
  if (state->targets->len > 0)
    mg_draw_register (canvas, &axis, state->voice);
  mg_draw_curve (canvas, &axis, state, MG_VERSION_INTSINT);
  mg_draw_curve (canvas, &axis, state, MG_VERSION_MOMEL);
  mg_draw_track (canvas, &axis, state->track);
  mg_draw_targets (canvas, &axis, state->targets, mg_view_get_choice (session->view));

  /* A veil over what may still change, and a thicker one beyond what has been analysed. */
  if (state->provisional)
    {
      double end = mg_clamp (
          mg_time_to_x (&canvas->time, mg_track_time (state->track, state->track->length)), 0,
          canvas->width);

      mg_canvas_fill (canvas, mg_colour_fade (canvas->palette->paper, 0.35F), 0, 0, end,
                      canvas->height);
      mg_canvas_fill (canvas, mg_colour_fade (canvas->palette->paper, 0.9F), end, 0,
                      canvas->width - end, canvas->height);
    }
}

static char *
describe (MgSession *session, guint index)
{
  const MgTarget *target = &mg_session_get_state (session)->targets->at[index];
  const MgTarget *before = &mg_document_get_base (session->document)->targets->at[index];

  if (!mg_document_in_gesture (session->document))
    return g_strdup_printf (_("%.3f s   %.1f Hz   %s"), target->time, target->hz,
                               mg_tone_letter (target->tone));
  return g_strdup_printf (_("%.3f s   %.1f Hz   %+.1f st   %s"), target->time, target->hz,
                             mg_semitones (target->hz, before->hz), mg_tone_letter (target->tone));
}

static void
overlay (MgLane *lane, GtkSnapshot *snapshot)
{
  MgSession *session = mg_lane_get_session (lane);
  int hovered = MG_PITCH_LANE (lane)->hovered;
  MgTimeAxis time = mg_lane_get_axis (lane);
  MgPitchAxis pitch = get_pitch_axis (lane);

  if (hovered >= 0)
    {
      const MgTarget *target = &mg_session_get_state (session)->targets->at[hovered];
      g_autofree char *text = describe (session, (guint) hovered);
      double x = mg_time_to_x (&time, target->time);
      double y = mg_hz_to_y (&pitch, target->hz);

      mg_readout_ring (snapshot, x, y, REACH,
                       mg_colour_fade (mg_theme_get_palette ()->versions[MG_VERSION_MOMEL], 0.2F));
      mg_readout_label (snapshot, GTK_WIDGET (lane), x, y, text);
    }
}

static int
find_target (MgLane *lane, const MgPointer *pointer)
{
  const MgTargets *targets = mg_session_get_state (mg_lane_get_session (lane))->targets;
  MgTimeAxis time = mg_lane_get_axis (lane);
  MgPitchAxis pitch = get_pitch_axis (lane);
  double least = REACH;
  int nearest = -1;

  if (targets == NULL || !mg_marks_have_room (&time, targets))
    return -1;
  for (guint i = mg_targets_search (targets, mg_x_to_time (&time, pointer->x - REACH));
       i < targets->len && targets->at[i].time <= mg_x_to_time (&time, pointer->x + REACH); i++)
    {
      double distance = hypot (mg_time_to_x (&time, targets->at[i].time) - pointer->x,
                               mg_hz_to_y (&pitch, targets->at[i].hz) - pointer->y);

      if (distance < least)
        {
          least = distance;
          nearest = (int) i;
        }
    }
  return nearest;
}

static void
hover (MgLane *lane, const MgPointer *pointer)
{
  MgPitchLane *self = MG_PITCH_LANE (lane);
  int hovered = pointer != NULL ? find_target (lane, pointer) : -1;

  if (hovered != self->hovered)
    {
      self->hovered = hovered;
      gtk_widget_set_cursor_from_name (GTK_WIDGET (lane), hovered >= 0 ? "grab" : NULL);
      gtk_widget_queue_draw (GTK_WIDGET (lane));
    }
}

static gboolean
grab (MgLane *lane, const MgPointer *pointer)
{
  MgPitchLane *self = MG_PITCH_LANE (lane);
  MgSession *session = mg_lane_get_session (lane);
  MgView *view = session->view;
  MgPitchAxis pitch = get_pitch_axis (lane);

  hover (lane, pointer);
  if (self->hovered < 0 && pointer->n_presses == 2 && mg_session_can_edit (session))
    self->hovered =
        mg_document_add_target (session->document, pointer->time, mg_y_to_hz (&pitch, pointer->y));
  if (self->hovered < 0)
    return FALSE;

  if ((pointer->modifiers & GDK_SHIFT_MASK) && view->anchor >= 0)
    mg_view_choose (view, view->anchor, self->hovered);
  else if (!mg_choice_has (mg_view_get_choice (view), (guint) self->hovered))
    mg_view_choose (view, self->hovered, self->hovered);
  self->gesture_begun = false;
  return TRUE;
}

static void
drag (MgLane *lane, const MgPointer *from, const MgPointer *to)
{
  MgPitchLane *self = MG_PITCH_LANE (lane);
  MgSession *session = mg_lane_get_session (lane);
  MgPitchAxis pitch = get_pitch_axis (lane);
  double semitones = mg_semitones (mg_y_to_hz (&pitch, mg_clamp (to->y, 0, pitch.height)),
                                   mg_y_to_hz (&pitch, from->y));

  if (!self->gesture_begun && self->hovered >= 0)
    {
      self->gesture_begun = true;
      mg_document_begin_gesture (session->document);
    }

  /* Escape ends the gesture while the button is still down. */
  if (mg_document_in_gesture (session->document))
    mg_document_move_targets (
        session->document, mg_view_get_choice (session->view),
        mg_clamp (to->time, session->view->visible.start, session->view->visible.end) - from->time,
        semitones);
}

static void
release (MgLane *lane, const MgPointer *pointer, gboolean moved)
{
  MgSession *session = mg_lane_get_session (lane);
  int hovered = MG_PITCH_LANE (lane)->hovered;

  mg_document_end_gesture (session->document);
  if (!moved && hovered >= 0 && !(pointer->modifiers & GDK_SHIFT_MASK))
    mg_view_choose (session->view, hovered, hovered);
  hover (lane, pointer);
}

/* Outside a drag, a change may have put another target under the pointer, or none. */
static void
follow_change (MgLane *lane)
{
  if (!mg_document_in_gesture (mg_lane_get_session (lane)->document))
    hover (lane, NULL);
  mg_lane_repaint (lane);
}

static void
follow_document (MgLane *lane, const MgSpan *changed)
{
  if (mg_document_in_gesture (mg_lane_get_session (lane)->document))
    mg_lane_repaint_span (lane, *changed);
  else
    follow_change (lane);
}

static void
attach (MgLane *lane, MgSession *session)
{
  mg_listen (session->document, "changed", follow_document, lane);
  mg_listen (session->view, "scrolled", follow_change, lane);
  mg_listen (session->view, "chosen", mg_lane_repaint, lane);
}

static void
mg_pitch_lane_class_init (MgPitchLaneClass *class)
{
  MgLaneClass *lane = MG_LANE_CLASS (class);

  lane->title = N_("Pitch");
  lane->height = 140;
  lane->attach = attach;
  lane->paint = paint;
  lane->overlay = overlay;
  lane->hover = hover;
  lane->grab = grab;
  lane->drag = drag;
  lane->release = release;
}

static void
mg_pitch_lane_init (MgPitchLane *self)
{
  self->hovered = -1;
  gtk_widget_set_vexpand (GTK_WIDGET (self), TRUE);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
}
