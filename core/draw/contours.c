#include "draw/contours.h"

#include "draw/stamp.h"

#include <glib/gi18n.h>

/* The least room, in points, in which a frame gets its own dot and a target its own bend. */
#define ROOM_FOR_DOT 0.6
#define ROOM_FOR_BEND 7.0

/* The length of the straight pieces of a curve, in points. */
#define CHORD 3.0

enum
{
  MEASURED,
  CORRECTED,
  REPLACED /* what was measured there */
};

static void
paint_dot (const MgCanvas *canvas, const MgStamp *stamp)
{
  const MgColour colours[] = { [MEASURED] =
                                   mg_palette_get_version (canvas->palette, &mg_version_original),
                               [CORRECTED] = canvas->palette->marked,
                               [REPLACED] = mg_colour_fade (canvas->palette->marked, 0.25F) };

  mg_canvas_set_colour (canvas, colours[stamp->variant]);
  if (stamp->variant == CORRECTED)
    cairo_rectangle (canvas->cr, -stamp->size, -stamp->size, 2 * stamp->size, 2 * stamp->size);
  else
    cairo_arc (canvas->cr, 0, 0, stamp->size, 0, 2 * G_PI);
  cairo_fill (canvas->cr);
}

/* F0 beyond the axis stays in sight at its edge. */
static double
frame_to_y (const MgPitchAxis *axis, double hz)
{
  return mg_clamp (mg_hz_to_y (axis, hz), 0, axis->height);
}

static void
draw_dots (const MgCanvas *canvas, const MgPitchAxis *axis, const MgTrack *track,
           const MgTrack *measured, double room)
{
  MgFrames frames = mg_track_frames (track, canvas->time.span);
  g_autofree MgPoint *points = g_new (MgPoint, frames.end - frames.first);

  for (int variant = MEASURED;
       variant <= (measured != NULL && canvas->print == NULL ? REPLACED : CORRECTED); variant++)
    {
      const float *hz = variant == REPLACED ? measured->hz : track->hz;
      guint n_points = 0;

      for (int i = frames.first; i < frames.end; i++)
        if (hz[i] > 0
            && (measured != NULL && measured->hz[i] != track->hz[i]) == (variant != MEASURED))
          points[n_points++] = (MgPoint){ mg_time_to_x (&canvas->time, mg_track_time (track, i)),
                                          frame_to_y (axis, hz[i]) };
      mg_stamp_put (canvas,
                    &(MgStamp){ paint_dot, variant, mg_clamp (1.15 + room / 5, 1.3, 2.4), 3 },
                    points, n_points);
    }
}

typedef MgPitchRange (*ExtremesFunc) (gconstpointer data, MgSpan span);

static void
draw_band (const MgCanvas *canvas, const MgPitchAxis *axis, MgColour colour,
           ExtremesFunc find_extremes, gconstpointer data)
{
  g_autoptr (GArray) boxes = g_array_new (FALSE, FALSE, sizeof (MgBox));
  double seconds = mg_width_to_time (&canvas->time, 1);
  double first = floor (canvas->time.span.start / seconds);

  for (int column = 0; column < canvas->time.width; column++)
    {
      MgPitchRange range = find_extremes (
          data, (MgSpan){ (first + column) * seconds, (first + column + 1) * seconds });
      double top = range.ceiling > 0 ? frame_to_y (axis, range.ceiling) : 0;

      if (range.ceiling > 0)
        g_array_append_vals (boxes,
                             &((MgBox){ canvas->time.left + column, top - 0.75, 1,
                                        frame_to_y (axis, range.floor) - top + 1.5 }),
                             1);
    }
  mg_canvas_fill_columns (canvas, colour, boxes);
}

static MgPitchRange
find_track_extremes (gconstpointer data, MgSpan span)
{
  const MgTrack *track = data;
  MgFrames frames = mg_track_frames (track, span);
  float lowest = G_MAXFLOAT;
  float highest = 0;

#pragma omp simd reduction(min : lowest) reduction(max : highest)
  for (int i = frames.first; i < frames.end; i++)
    {
      float voiced = track->hz[i] > 0 ? track->hz[i] : G_MAXFLOAT;

      lowest = MIN (lowest, voiced);
      highest = MAX (highest, track->hz[i]);
    }
  return (MgPitchRange){ lowest, highest };
}

void
mg_draw_track (const MgCanvas *canvas, const MgPitchAxis *axis, const MgTrack *track,
               const MgTrack *measured)
{
  double room = track->step / mg_width_to_time (&canvas->time, 1);

  if (room >= ROOM_FOR_DOT * (canvas->print != NULL ? 0.1 : 1))
    draw_dots (canvas, axis, track, measured, room);
  else
    draw_band (
        canvas, axis,
        mg_colour_fade (mg_palette_get_version (canvas->palette, &mg_version_original), 0.6F),
        find_track_extremes, track);
}

void
mg_draw_microprosody (const MgCanvas *canvas, const MgState *state)
{
  const double reach = 1.25;
  MgTextStyle style = { canvas->palette->faint, MG_AXIS_TEXT_SIZE, 1, false };
  MgPitchAxis axis = { .range = { 1 / reach, reach }, .height = canvas->height };
  MgSpline curve = mg_version_spline (state, &mg_version_momel);
  MgFrames frames = mg_track_frames (state->track, canvas->time.span);

  /* A few frames to a point are enough to find a band's edges. */
  int stride = MAX (1, (frames.end - frames.first) / (int) (8 * canvas->time.width));
  g_autoptr (MgTrack) profile =
      mg_track_new (mg_track_time (state->track, frames.first), stride * state->track->step,
                    (frames.end - frames.first) / stride);
  guint next = mg_targets_search (state->targets, profile->start);

  for (int i = 0; i < profile->length && state->targets->len > 0; i++)
    profile->hz[i] = state->track->hz[frames.first + i * stride]
                     / (float) mg_spline_walk (&curve, &next, mg_track_time (profile, i));
  for (int percent = 90; percent <= 110; percent += 10)
    {
      g_autofree char *label = g_strdup_printf ("%.1f", percent / 100.0);
      double y = mg_hz_to_y (&axis, percent / 100.0);

      mg_canvas_fill (canvas,
                      percent == 100 ? mg_colour_fade (
                          mg_palette_get_version (canvas->palette, &mg_version_momel), 0.6F)
                                     : canvas->palette->grid,
                      canvas->time.left, y, canvas->time.width, 1);
      mg_canvas_text (canvas, &style, canvas->time.left - 8, y, label);
    }
  mg_draw_track (canvas, &axis, profile, NULL);
  style.align = 0;
  mg_canvas_text (canvas, &style, canvas->time.left + 4, 9, _ ("F0 / Momel"));
}

/* Between targets a curve only rises or only falls. */
static MgPitchRange
find_spline_extremes (gconstpointer data, MgSpan span)
{
  const MgSpline *spline = data;
  guint next = mg_targets_search (spline->targets, span.start);
  double hz = mg_spline_walk (spline, &next, span.start);
  MgPitchRange range = { hz, hz };

  for (; next < spline->targets->len && spline->targets->at[next].time < span.end; next++)
    range = (MgPitchRange){ MIN (range.floor, mg_spline_knot (spline, next)),
                            MAX (range.ceiling, mg_spline_knot (spline, next)) };
  hz = mg_spline_walk (spline, &next, span.end);
  return (MgPitchRange){ MIN (range.floor, hz), MAX (range.ceiling, hz) };
}

static void
trace (const MgCanvas *canvas, const MgPitchAxis *axis, const MgSpline *spline, MgSpan piece,
       GArray *points)
{
  int n_chords =
      (int) MAX (1, ceil (mg_span_length (piece)
                          / mg_width_to_time (&canvas->time, CHORD * MIN (1, 2 * canvas->pixel))));
  guint next = mg_targets_search (spline->targets, piece.start);

  for (int i = 1; i <= n_chords; i++)
    {
      double time = piece.start + mg_span_length (piece) * i / n_chords;
      MgPoint point = { mg_time_to_x (&canvas->time, time),
                        mg_hz_to_y (axis, mg_spline_walk (spline, &next, time)) };

      g_array_append_val (points, point);
    }
}

void
mg_draw_spline (const MgCanvas *canvas, const MgPitchAxis *axis, const MgSpline *spline,
                MgLineStyle style)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (MgPoint));
  const MgTargets *targets = spline->targets;
  MgSpan span = canvas->time.span;
  guint first = mg_targets_search (targets, span.start);
  guint end = mg_targets_search (targets, span.end);
  MgSpan piece = { span.start, span.start };

  if (targets->len == 0)
    return;
  mg_canvas_clip (canvas, 0);
  if ((end - first) * ROOM_FOR_BEND > canvas->time.width)
    draw_band (canvas, axis, mg_colour_fade (style.colour, 0.55F), find_spline_extremes, spline);
  else
    {
      trace (canvas, axis, spline, piece, points);
      for (guint i = first; i <= end; i++)
        {
          piece = (MgSpan){ piece.end, i < end ? targets->at[i].time : span.end };
          trace (canvas, axis, spline, piece, points);
        }
      mg_canvas_stroke (canvas, &style, points);
    }
  cairo_restore (canvas->cr);
}

void
mg_draw_curve (const MgCanvas *canvas, const MgPitchAxis *axis, const MgState *state,
               const MgVersion *version)
{
  MgSpline spline = mg_version_spline (state, version);

  mg_draw_spline (canvas, axis, &spline, mg_canvas_style_of (canvas, version));
}

void
mg_draw_register (const MgCanvas *canvas, const MgPitchAxis *axis, MgRegister voice)
{
  MgTextStyle style = { mg_palette_get_version (canvas->palette, &mg_version_intsint), 12.5, 0.5,
                        true };

  for (MgTone tone = MG_TONE_TOP; tone <= MG_TONE_BOTTOM; tone++)
    {
      double y = mg_hz_to_y (axis, mg_tone_estimate (tone, 0, voice));

      mg_canvas_fill (canvas, mg_colour_fade (style.colour, 0.45F), canvas->time.left, y,
                      canvas->time.width, 1);
      mg_canvas_text (canvas, &style, canvas->width - MG_RIGHT_MARGIN / 2.0 + 2, y,
                      mg_tone_letter (tone));
    }
}

void
mg_draw_swatch (const MgCanvas *canvas, const MgVersion *version)
{
  const MgStamp dot = { paint_dot, 0, 1.9, 3 };
  const int spacing = 6;

  g_autoptr (GArray) ends = g_array_new (FALSE, FALSE, sizeof (MgPoint));
  MgLineStyle style = mg_canvas_style_of (canvas, version);

  g_array_append_vals (
      ends, ((MgPoint[]){ { 0, canvas->height / 2 }, { canvas->width, canvas->height / 2 } }), 2);
  if (version->stroke != MG_STROKE_DOTTED)
    mg_canvas_stroke (canvas, &style, ends);
  for (int x = spacing / 2; version->stroke == MG_STROKE_DOTTED && x < canvas->width - dot.size;
       x += spacing)
    mg_stamp_put (canvas, &dot, &(MgPoint){ x, canvas->height / 2 }, 1);
}
