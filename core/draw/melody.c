#include "draw/melody.h"

#include "draw/contours.h"
#include "draw/marks.h"
#include "draw/rulers.h"
#include "draw/stamp.h"

/* With less room than this for a frame, in points, the workings would be only a haze. */
#define ROOM_FOR_WORKINGS 0.6

enum
{
  RUNNER_UP,
  VERTEX,
  GHOST
};

static void
paint_mark (const MgCanvas *canvas, const MgStamp *stamp)
{
  mg_canvas_set_colour (canvas, stamp->variant == VERTEX
                                    ? canvas->palette->ink
                                    : mg_colour_fade (canvas->palette->faint, 0.7F));
  cairo_arc (canvas->cr, 0, 0, stamp->size, 0, 2 * G_PI);
  cairo_set_line_width (canvas->cr, 1.25);
  if (stamp->variant == GHOST)
    cairo_stroke (canvas->cr);
  else
    cairo_fill (canvas->cr);
}

static void
put_marks (const MgCanvas *canvas, const MgPitchAxis *axis, const MgTargets *targets, int variant,
           double size)
{
  guint first = mg_targets_search (targets, canvas->time.span.start);
  guint count = mg_targets_search (targets, canvas->time.span.end) - first;
  g_autofree MgPoint *points = g_new (MgPoint, count);

  for (guint i = 0; i < count; i++)
    points[i] = (MgPoint){ mg_time_to_x (&canvas->time, targets->at[first + i].time),
                           mg_hz_to_y (axis, targets->at[first + i].hz) };
  mg_stamp_put (canvas, &(MgStamp){ paint_mark, variant, size, (int) size + 2 }, points, count);
}

/* Not those of frames that are plainly silence or noise, which would fill every pause. */
static void
draw_runners_up (const MgCanvas *canvas, const MgPitchAxis *axis, const MgState *state)
{
  g_autoptr (MgTargets) candidates = mg_targets_new ();
  MgFrames frames = mg_track_frames (state->track, canvas->time.span);

  for (int i = frames.first; i < frames.end; i++)
    for (int k = 0; k < MG_N_CANDIDATES; k++)
      {
        const MgLatticeFrame *frame = &state->lattice->frames[i];
        double hz = mg_pitch_to_hz (frame->pitch[k]);

        if (frame->voicing > -4 * MG_COST_UNIT && hz > axis->range.floor && hz < axis->range.ceiling
            && fabs (hz - state->track->hz[i]) > 0.04 * hz)
          mg_targets_append (candidates,
                             (MgTarget){ .time = mg_track_time (state->track, i), .hz = hz });
      }
  put_marks (canvas, axis, candidates, RUNNER_UP, 1.4);
}

static void
draw_trace (const MgCanvas *canvas, const MgPitchAxis *axis, const MgMomelTrace *trace)
{
  g_autoptr (GArray) lines = g_array_new (FALSE, FALSE, sizeof (MgBox));

  for (guint i = 0; i < trace->boundaries->len; i++)
    if (mg_span_contains (canvas->time.span, g_array_index (trace->boundaries, double, i)))
      g_array_append_vals (
          lines,
          &((MgBox){ mg_time_to_x (&canvas->time, g_array_index (trace->boundaries, double, i)), 0,
                     1, canvas->height }),
          1);
  mg_canvas_fill_columns (canvas, mg_colour_fade (canvas->palette->faint, 0.35F), lines);
  put_marks (canvas, axis, trace->candidates, VERTEX, 1.1);
}

static void
draw_ghosts (const MgCanvas *canvas, const MgPitchAxis *axis, const MgState *state)
{
  mg_draw_spline (canvas, axis, &(MgSpline){ .targets = state->automatic, .linear = state->linear },
                  (MgLineStyle){ mg_colour_fade (canvas->palette->faint, 0.6F), 1.25, 2, 2 });
  if (mg_marks_have_room (&canvas->time, state->automatic))
    put_marks (canvas, axis, state->automatic, GHOST, 4);
}

void
mg_draw_melody (const MgCanvas *canvas, const MgPitchAxis *axis, const MgState *state,
                const MgMelodyLook *look)
{
  gboolean roomy = MG_FRAME_STEP / mg_width_to_time (&canvas->time, 1) >= ROOM_FOR_WORKINGS;

  mg_draw_pitch_grid (canvas, axis);
  if (state->targets == NULL)
    return;
  if ((look->layers & MG_LAYER_INTSINT) && state->targets->len > 0)
    mg_draw_register (canvas, axis, state->voice);
  if ((look->layers & MG_LAYER_CANDIDATES) && state->lattice != NULL && roomy)
    draw_runners_up (canvas, axis, state);
  if (look->layers & MG_LAYER_GHOSTS)
    draw_ghosts (canvas, axis, state);
  if (look->layers & MG_LAYER_INTSINT)
    mg_draw_curve (canvas, axis, state, &mg_version_intsint);
  if (look->layers & MG_LAYER_MOMEL)
    mg_draw_curve (canvas, axis, state, &mg_version_momel);
  if ((look->layers & MG_LAYER_F0) && state->track != NULL)
    mg_draw_track (canvas, axis, state->track, state->measured);
  if (look->trace != NULL && roomy)
    draw_trace (canvas, axis, look->trace);
  if (look->layers & MG_LAYER_MOMEL)
    mg_draw_targets (canvas, axis, state->targets, look->selected);
}
