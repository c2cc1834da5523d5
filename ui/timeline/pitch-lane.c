/* F0, the two curves and the targets. */
#include "base/spans.h"
#include "document/fitting.h"
#include "timeline/pitch-lane-private.h"
#include "timeline/readout.h"

G_DEFINE_FINAL_TYPE (MgPitchLane, mg_pitch_lane, MG_TYPE_LANE)

MgPitchAxis
mg_pitch_lane_get_axis (MgLane *lane)
{
  const MgView *view = mg_lane_get_session (lane)->view;

  return (MgPitchAxis){ view->pitch_range, MAX (1, gtk_widget_get_height (GTK_WIDGET (lane))),
                        view->options.unit, MG_PITCH_LANE (lane)->median };
}

static void
clear_workings (MgWorkings *workings)
{
  g_clear_pointer (&workings->state, mg_state_unref);
  g_clear_pointer (&workings->trace, mg_momel_trace_free);
}

static void
free_workings (gpointer workings)
{
  clear_workings (workings);
  g_free (workings);
}

static gboolean
trace (gpointer data, G_GNUC_UNUSED const MgJob *job, G_GNUC_UNUSED GError **error)
{
  MgWorkings *workings = data;
  g_autoptr (MgTrack) track = mg_fitting_ref_track (workings->state);

  workings->trace =
      mg_momel_trace (track, workings->state->duration, &workings->state->settings.momel);
  return TRUE;
}

static void
take_workings (gpointer owner, gpointer data, G_GNUC_UNUSED const GError *error)
{
  MgPitchLane *self = owner;
  MgWorkings old = self->workings;

  self->workings = *(MgWorkings *) data;
  *(MgWorkings *) data = old;
  mg_lane_repaint (owner);
}

/* NULL until they have been worked out for this state. */
static const MgMomelTrace *
want_workings (MgPitchLane *self, const MgState *state)
{
  static const MgTaskKind kind = { trace, take_workings, free_workings };
  const MgState *traced = self->workings.state;

  if (traced != NULL && traced->track == state->track
      && mg_settings_compare (&traced->settings, &state->settings) > MG_STAGE_TARGETS)
    return self->workings.trace;
  if (self->tracing == NULL && state->track != NULL)
    mg_task_start (&self->tracing, &kind, self,
                   g_memdup2 (&(MgWorkings){ mg_state_ref (state), NULL }, sizeof (MgWorkings)));
  return NULL;
}

static void
paint (MgLane *lane, const MgCanvas *canvas)
{
  MgSession *session = mg_lane_get_session (lane);
  const MgState *state = mg_melodies_get_state (session->melodies);
  const MgViewOptions *options = &session->view->options;
  MgPitchAxis axis = mg_pitch_lane_get_axis (lane);
  MgOverlays overlays = mg_melodies_get_overlays (session->melodies);

  if (MG_PITCH_LANE (lane)->creak != NULL)
    mg_draw_creak (canvas, MG_PITCH_LANE (lane)->creak);
  mg_draw_other_speakers (canvas, &axis, mg_melodies_get_others (session->melodies));
  mg_draw_melody (
      canvas, &axis, state,
      &(MgMelodyLook){ options->layers, mg_view_get_choice (session->view),
                       options->workings ? want_workings (MG_PITCH_LANE (lane), state) : NULL });

  mg_draw_overlays (canvas, &axis, state, &overlays);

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
describe_move (const MgTarget *target, const MgTarget *before)
{
  return g_strdup_printf (_ ("%.3f s   %.1f Hz   %+.1f st   %s"), target->time, target->hz,
                          mg_semitones (target->hz, before->hz), mg_tone_letter (target->tone));
}

static char *
describe (MgSession *session, guint index)
{
  const MgTarget *target = &mg_melodies_get_state (session->melodies)->targets->at[index];
  const MgTarget *before = &mg_document_get_base (session->document)->targets->at[index];

  if (!mg_document_in_gesture (session->document))
    return g_strdup_printf (_ ("%.3f s   %.1f Hz   %s"), target->time, target->hz,
                            mg_tone_letter (target->tone));
  return describe_move (target, before);
}

static void
overlay (MgLane *lane, GtkSnapshot *snapshot)
{
  MgPitchLane *self = MG_PITCH_LANE (lane);
  MgSession *session = mg_lane_get_session (lane);
  const MgState *state = mg_session_get_state (session);
  MgColour colour = mg_palette_get_version (mg_theme_get_palette (), &mg_version_momel);
  MgTimeAxis time = mg_lane_get_axis (lane);
  MgPitchAxis pitch = mg_pitch_lane_get_axis (lane);
  g_autofree char *text = NULL;

  if (self->grip == MG_GRIP_TARGET)
    {
      double x = mg_time_to_x (&time, state->targets->at[self->target].time);
      double y = mg_hz_to_y (&pitch, state->targets->at[self->target].hz);

      text = describe (session, (guint) self->target);
      mg_readout_ring (snapshot, x, y, MG_TARGET_REACH, mg_colour_fade (colour, 0.2F));
      mg_readout_label (snapshot, GTK_WIDGET (lane), x, y, text);
    }
  else if (self->grip == MG_GRIP_HANDLE && self->moving
           && mg_melodies_get_chosen (session->melodies) >= 0)
    {
      const MgTarget *target = &mg_melodies_get_handles (session->melodies)
                                    ->at[mg_melodies_get_chosen (session->melodies)];

      text = describe_move (target, &self->held);
      mg_readout_label (snapshot, GTK_WIDGET (lane), mg_time_to_x (&time, target->time),
                        mg_hz_to_y (&pitch, target->hz), text);
    }
  else if (self->grip == MG_GRIP_LINE && self->moving)
    {
      text = g_strdup_printf (_ ("Key %.0f Hz   Range %.2f octaves"), state->voice.key,
                              state->voice.range);
      mg_readout_label (snapshot, GTK_WIDGET (lane), time.left + time.width,
                        mg_hz_to_y (&pitch, mg_tone_estimate (self->line, 0, state->voice)), text);
    }
  else if (self->grip == MG_GRIP_BAND && self->moving)
    mg_readout_frame (snapshot, self->band, colour);
}

/* Outside a drag, a change may have put another target under the pointer, or none. */
static void
follow_change (MgLane *lane)
{
  if (!mg_document_in_gesture (mg_lane_get_session (lane)->document))
    mg_pitch_lane_hover (lane, NULL);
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

/* Either may be NULL. */
static gboolean
are_same_spans (const GArray *a, const GArray *b)
{
  if (a == NULL || b == NULL || a->len != b->len)
    return a == b;
  return mg_spans_equal (a, b);
}

static void
follow_statistics (MgPitchLane *self, MgStatistics *statistics)
{
  const MgFigures *figures = mg_statistics_get (statistics);

  if (figures->median == self->median && are_same_spans (figures->creak, self->creak))
    return;
  self->median = figures->median;
  g_clear_pointer (&self->creak, g_array_unref);
  if (figures->creak != NULL)
    self->creak = g_array_ref (figures->creak);
  mg_lane_repaint (MG_LANE (self));
}

static gboolean
on_scroll (MgLane *lane, G_GNUC_UNUSED double dx, double dy)
{
  MgPitchAxis axis = mg_pitch_lane_get_axis (lane);

  return mg_lane_zoom_pitch (lane, dy, mg_y_to_hz (&axis, MG_PITCH_LANE (lane)->pointer_y));
}

static void
hover (MgLane *lane, const MgPointer *pointer)
{
  if (pointer != NULL)
    MG_PITCH_LANE (lane)->pointer_y = pointer->y;
  mg_pitch_lane_hover (lane, pointer);
}

static void
attach (MgLane *lane, MgSession *session)
{
  mg_listen (session->document, "changed", follow_document, lane);
  mg_listen (session->view, "scrolled", follow_change, lane);
  mg_listen (session->view, "selection-changed", mg_lane_repaint, lane);
  mg_listen (session->melodies, "changed", mg_lane_repaint, lane);
  mg_listen (session->statistics, "changed", follow_statistics, lane);
}

static void
dispose (GObject *object)
{
  mg_task_cancel (&MG_PITCH_LANE (object)->tracing);
  clear_workings (&MG_PITCH_LANE (object)->workings);
  g_clear_pointer (&MG_PITCH_LANE (object)->creak, g_array_unref);
  G_OBJECT_CLASS (mg_pitch_lane_parent_class)->dispose (object);
}

static void
mg_pitch_lane_class_init (MgPitchLaneClass *class)
{
  MgLaneClass *lane = MG_LANE_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  lane->title = N_ ("Pitch");
  lane->height = 100;
  lane->usual_height = 220;
  lane->is_melody = TRUE;
  lane->menu = "melody";
  lane->attach = attach;
  lane->paint = paint;
  lane->overlay = overlay;
  lane->hover = hover;
  lane->point_out = mg_pitch_lane_point_out;
  lane->grab = mg_pitch_lane_grab;
  lane->drag = mg_pitch_lane_drag;
  lane->release = mg_pitch_lane_release;
}

static void
mg_pitch_lane_init (MgPitchLane *self)
{
  GtkEventController *scroll =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);

  mg_listen (scroll, "scroll", on_scroll, self);
  gtk_widget_add_controller (GTK_WIDGET (self), scroll);
  gtk_widget_set_vexpand (GTK_WIDGET (self), TRUE);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
}
