/* Dragging targets, the T, M and B lines, and a rubber band; and picking F0 candidates. */
#include "document/pitch-edits.h"
#include "draw/marks.h"
#include "session/preferences.h"
#include "session/variant-editing.h"
#include "timeline/pitch-lane-private.h"

/* In points. */
#define LINE_REACH 3
#define LETTER_REACH 10
#define CANDIDATE_REACH 6

static int
find_among (MgLane *lane, const MgTargets *targets, const MgPointer *pointer)
{
  MgTimeAxis time = mg_lane_get_axis (lane);
  MgPitchAxis pitch = mg_pitch_lane_get_axis (lane);
  double least = MG_TARGET_REACH;
  int nearest = -1;

  if (targets == NULL || !mg_marks_have_room (&time, targets))
    return -1;
  for (guint i = mg_targets_search (targets, mg_x_to_time (&time, pointer->x - least));
       i < targets->len
       && targets->at[i].time <= mg_x_to_time (&time, pointer->x + MG_TARGET_REACH);
       i++)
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

static int
find_target (MgLane *lane, const MgPointer *pointer)
{
  return find_among (lane, mg_session_get_state (mg_lane_get_session (lane))->targets, pointer);
}

static int
find_handle (MgLane *lane, const MgPointer *pointer)
{
  return find_among (lane, mg_melodies_get_handles (mg_lane_get_session (lane)->melodies), pointer);
}

static void
choose_handle (MgSession *session, int handle)
{
  mg_view_choose (session->view, -1, -1);
  mg_melodies_choose (session->melodies, handle);
}

static gboolean
find_line (MgLane *lane, const MgPointer *pointer, MgTone *line)
{
  const MgSession *session = mg_lane_get_session (lane);
  MgPitchAxis pitch = mg_pitch_lane_get_axis (lane);
  double reach = pointer->time > session->view->visible.end ? LETTER_REACH : LINE_REACH;

  for (*line = MG_TONE_TOP;
       *line <= MG_TONE_BOTTOM && (session->view->options.layers & MG_LAYER_INTSINT); (*line)++)
    if (fabs (mg_hz_to_y (&pitch, mg_tone_estimate (
                                      *line, 0, mg_document_get_state (session->document)->voice))
              - pointer->y)
        <= reach)
      return TRUE;
  return FALSE;
}

void
mg_pitch_lane_hover (MgLane *lane, const MgPointer *pointer)
{
  static const char *const cursors[] = { [MG_GRIP_TARGET] = "grab",
                                         [MG_GRIP_HANDLE] = "grab",
                                         [MG_GRIP_LINE] = "ns-resize",
                                         [MG_GRIP_BAND] = NULL };
  MgPitchLane *self = MG_PITCH_LANE (lane);
  MgGrip old_grip = self->grip;
  int old_target = self->target;

  self->grip = MG_GRIP_NONE;
  if (pointer != NULL && mg_session_get_state (mg_lane_get_session (lane))->targets != NULL)
    {
      self->target = find_target (lane, pointer);
      if (find_handle (lane, pointer) >= 0)
        self->grip = MG_GRIP_HANDLE;
      else if (self->target >= 0)
        self->grip = MG_GRIP_TARGET;
      else if (find_line (lane, pointer, &self->line))
        self->grip = MG_GRIP_LINE;
    }
  if (self->grip != old_grip || self->target != old_target)
    {
      gtk_widget_set_cursor_from_name (GTK_WIDGET (lane), cursors[self->grip]);
      gtk_widget_queue_draw (GTK_WIDGET (lane));
    }
}

gboolean
mg_pitch_lane_point_out (MgLane *lane, const MgPointer *pointer)
{
  MgView *view = mg_lane_get_session (lane)->view;
  int target = find_target (lane, pointer);

  if (find_handle (lane, pointer) >= 0)
    {
      choose_handle (mg_lane_get_session (lane), find_handle (lane, pointer));
      return TRUE;
    }
  if (target >= 0 && !mg_choice_has (mg_view_get_choice (view), (guint) target))
    mg_view_choose (view, target, target);
  return target >= 0;
}

/* To the variant that is being tried, if it reaches there. */
static void
add_target (MgSession *session, double time, double hz)
{
  int variant = mg_melodies_get_variant (session->melodies);

  if (variant >= 0 && mg_span_contains (mg_melodies_get_tune (session->melodies)->span, time))
    mg_document_add_to_variant (session->document, (guint) variant, time, hz);
  else
    mg_document_add_target (session->document, time, hz);
}

gboolean
mg_pitch_lane_grab (MgLane *lane, const MgPointer *pointer)
{
  MgPitchLane *self = MG_PITCH_LANE (lane);
  MgSession *session = mg_lane_get_session (lane);
  MgPitchAxis pitch = mg_pitch_lane_get_axis (lane);

  if (!mg_session_can_edit (session))
    return FALSE;
  mg_pitch_lane_hover (lane, pointer);
  if (self->grip != MG_GRIP_TARGET && self->grip != MG_GRIP_HANDLE && pointer->n_presses == 2
      && mg_span_contains (session->view->visible, pointer->time))
    {
      add_target (session, pointer->time, mg_y_to_hz (&pitch, pointer->y));
      mg_pitch_lane_hover (lane, pointer);
    }

  if (self->grip == MG_GRIP_HANDLE)
    {
      int handle = find_handle (lane, pointer);

      self->held = mg_melodies_get_handles (session->melodies)->at[handle];
      choose_handle (session, handle);
    }
  else
    mg_melodies_choose (session->melodies, -1);

  /* With Shift or Ctrl, what a press means is known only when it is released. */
  if (self->grip == MG_GRIP_TARGET && !(pointer->modifiers & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)))
    mg_pitch_lane_point_out (lane, pointer);
  self->grip = self->grip == MG_GRIP_NONE ? MG_GRIP_BAND : self->grip;
  self->moving = false;
  return TRUE;
}

/* Shift locks the drag to time or to pitch, whichever has moved more; Ctrl makes it follow the F0.
 */
static void
drag_targets (MgLane *lane, const MgPointer *from, const MgPointer *to)
{
  MgSession *session = mg_lane_get_session (lane);
  const MgState *base = mg_document_get_base (session->document);
  MgPitchLane *self = MG_PITCH_LANE (lane);
  const MgTarget *held =
      self->grip == MG_GRIP_HANDLE ? &self->held : &base->targets->at[self->target];
  MgPitchAxis pitch = mg_pitch_lane_get_axis (lane);
  double seconds =
      mg_clamp (to->time, session->view->visible.start, session->view->visible.end) - from->time;
  double hz = mg_y_to_hz (
      &pitch, mg_clamp (mg_hz_to_y (&pitch, held->hz) + to->y - from->y, 0, pitch.height));

  if ((to->modifiers & GDK_SHIFT_MASK) && fabs (to->x - from->x) > fabs (to->y - from->y))
    hz = held->hz;
  else if (to->modifiers & GDK_SHIFT_MASK)
    seconds = 0;
  if ((to->modifiers & GDK_CONTROL_MASK)
      && mg_track_sample_near (base->track, held->time + seconds) > 0)
    hz = mg_track_sample_near (base->track, held->time + seconds);
  if (self->grip == MG_GRIP_HANDLE)
    mg_document_move_in_variant (
        session->document, (guint) mg_melodies_get_variant (session->melodies),
        (guint) mg_melodies_get_chosen (session->melodies), seconds, mg_semitones (hz, held->hz));
  else
    mg_document_move_targets (session->document, mg_view_get_choice (session->view), seconds,
                              mg_semitones (hz, held->hz));
}

/* M carries the key, and T and B the range; in the steps in which those are written. */
static void
drag_line (MgLane *lane, const MgPointer *to)
{
  MgDocument *document = mg_lane_get_session (lane)->document;
  MgRegister voice = mg_document_get_base (document)->voice;
  MgPitchAxis pitch = mg_pitch_lane_get_axis (lane);
  double hz = mg_y_to_hz (&pitch, mg_clamp (to->y, 0, pitch.height));

  if (MG_PITCH_LANE (lane)->line == MG_TONE_MID)
    voice.key = round (hz);
  else
    voice.range =
        round ((MG_PITCH_LANE (lane)->line == MG_TONE_TOP ? 200 : -200) * log2 (hz / voice.key))
        / 100;
  mg_document_set_register (document, voice);
}

/* It selects its span too, for playing and for correcting the F0. With Shift or Ctrl it only adds
 * targets. */
static void
drag_band (MgLane *lane, const MgPointer *from, const MgPointer *to)
{
  MgView *view = mg_lane_get_session (lane)->view;
  MgPitchAxis pitch = mg_pitch_lane_get_axis (lane);
  MgBox band = { MIN (from->x, to->x), MIN (from->y, to->y), fabs (to->x - from->x),
                 fabs (to->y - from->y) };
  MgSpan span = { MIN (from->time, to->time), MAX (from->time, to->time) };
  gboolean adding = (from->modifiers & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)) != 0;
  g_autofree bool *flags = g_new0 (bool, view->targets->len + 1);

  for (guint i = 0; adding && i < view->chosen->len; i++)
    flags[g_array_index (view->chosen, guint, i)] = true;
  for (guint i = mg_targets_search (view->targets, span.start);
       i < mg_targets_search (view->targets, span.end); i++)
    flags[i] |= fabs (mg_hz_to_y (&pitch, view->targets->at[i].hz) - band.y - band.height / 2)
                <= band.height / 2;
  MG_PITCH_LANE (lane)->band = band;
  mg_view_choose_flagged (view, flags);
  if (!adding)
    mg_view_mark (view, span.start, span.end);
}

void
mg_pitch_lane_drag (MgLane *lane, const MgPointer *from, const MgPointer *to)
{
  MgPitchLane *self = MG_PITCH_LANE (lane);
  MgSession *session = mg_lane_get_session (lane);
  gboolean holds_target =
      self->grip == MG_GRIP_TARGET
      || (self->grip == MG_GRIP_HANDLE && mg_melodies_get_chosen (session->melodies) >= 0);

  if (!self->moving && (holds_target || self->grip == MG_GRIP_LINE))
    {
      if (self->grip == MG_GRIP_TARGET)
        mg_pitch_lane_point_out (lane, from);
      mg_document_begin_gesture (session->document);
    }
  self->moving = true;

  /* Escape, or any other change, lets go while the button is still down. */
  if (self->grip == MG_GRIP_BAND)
    drag_band (lane, from, to);
  else if (holds_target && mg_document_in_gesture (session->document))
    drag_targets (lane, from, to);
  else if (self->grip == MG_GRIP_LINE && mg_document_in_gesture (session->document))
    drag_line (lane, to);
}

static gboolean
pick_candidate (MgLane *lane, const MgPointer *pointer)
{
  MgSession *session = mg_lane_get_session (lane);
  const MgState *state = mg_session_get_state (session);
  MgPitchAxis pitch = mg_pitch_lane_get_axis (lane);
  long frame = lround (pointer->time / MG_FRAME_STEP);

  if (!(session->view->options.layers & MG_LAYER_CANDIDATES) || state->lattice == NULL || frame < 0
      || frame >= state->lattice->length)
    return FALSE;
  for (int k = 0; k < MG_N_CANDIDATES; k++)
    {
      double hz = mg_pitch_to_hz (state->lattice->frames[frame].pitch[k]);

      if (hz > 0 && fabs (mg_hz_to_y (&pitch, hz) - pointer->y) <= CANDIDATE_REACH)
        {
          mg_document_take_candidate (session->document, pointer->time, hz);
          return TRUE;
        }
    }
  return FALSE;
}

static void
click (MgLane *lane, const MgPointer *pointer)
{
  MgPitchLane *self = MG_PITCH_LANE (lane);
  MgView *view = mg_lane_get_session (lane)->view;

  if (self->grip == MG_GRIP_TARGET && (pointer->modifiers & GDK_CONTROL_MASK))
    mg_view_toggle (view, self->target);
  else if (self->grip == MG_GRIP_TARGET)
    mg_view_choose (view,
                    (pointer->modifiers & GDK_SHIFT_MASK) && view->anchor >= 0 ? view->anchor
                                                                               : self->target,
                    self->target);
  else if (self->grip != MG_GRIP_NONE && self->grip != MG_GRIP_HANDLE
           && !pick_candidate (lane, pointer))
    {
      mg_view_choose (view, -1, -1);
      mg_view_mark (view, pointer->modifiers & GDK_SHIFT_MASK ? view->span.start : pointer->time,
                    pointer->time);
    }
}

void
mg_pitch_lane_release (MgLane *lane, const MgPointer *pointer, gboolean moved)
{
  MgPitchLane *self = MG_PITCH_LANE (lane);
  MgSession *session = mg_lane_get_session (lane);
  gboolean moved_target = moved && self->grip == MG_GRIP_TARGET;
  gboolean moved_handle = moved && self->grip == MG_GRIP_HANDLE;

  mg_document_end_gesture (session->document);
  if (moved_handle && mg_preferences_is_on (session, "hear-on-release"))
    mg_session_hear_variant (session, (MgSpan){ self->held.time, self->held.time });
  if (!moved)
    click (lane, pointer);
  if (moved_target && mg_preferences_is_on (session, "hear-on-release")
      && !mg_player_is_playing (session->player))
    gtk_widget_activate_action (GTK_WIDGET (lane), "win.play-around", NULL);
  self->moving = false;
  mg_pitch_lane_hover (lane, pointer);
  gtk_widget_queue_draw (GTK_WIDGET (lane));
}
