#include "draw/contours.h"

#include "draw/stamp.h"

/* The least room, in points, in which a frame gets its own dot and a target its own bend. */
#define ROOM_FOR_DOT 0.6
#define ROOM_FOR_BEND 5.0

/* The length of the straight pieces of a curve, in points. */
#define CHORD 3.0

static void
paint_dot (const MgCanvas *canvas, gconstpointer radius)
{
  mg_canvas_set_colour (canvas, canvas->palette->versions[MG_VERSION_ORIGINAL]);
  cairo_arc (canvas->cr, 0, 0, *(const double *) radius, 0, 2 * G_PI);
  cairo_fill (canvas->cr);
}

/* F0 beyond the axis stays in sight at its edge. */
static double
frame_to_y (const MgPitchAxis *axis, double hz)
{
  return mg_clamp (mg_hz_to_y (axis, hz), 0, axis->height);
}

static void
draw_dots (const MgCanvas *canvas, const MgPitchAxis *axis, const MgTrack *track, double room)
{
  MgFrames frames = mg_track_frames (track, canvas->time.span);
  double radius = mg_clamp (1.15 + room / 5, 1.3, 2.4);
  g_auto (MgStamp) dot = { .canvas = canvas, .paint = paint_dot, .data = &radius, .reach = 3 };

  for (int i = frames.first; i < frames.end; i++)
    if (track->hz[i] > 0)
      mg_stamp_put (&dot, mg_time_to_x (&canvas->time, mg_track_time (track, i)),
                    frame_to_y (axis, track->hz[i]));
}

typedef MgPitchRange (*ExtremesFunc) (gconstpointer data, MgSpan span);

static void
draw_band (const MgCanvas *canvas, const MgPitchAxis *axis, ExtremesFunc find_extremes,
           gconstpointer data)
{
  double seconds = mg_width_to_time (&canvas->time, 1);
  double first = floor (canvas->time.span.start / seconds);

  for (int column = 0; column < canvas->time.width; column++)
    {
      MgPitchRange range = find_extremes (
          data, (MgSpan){ (first + column) * seconds, (first + column + 1) * seconds });
      double top = range.ceiling > 0 ? frame_to_y (axis, range.ceiling) : 0;

      if (range.ceiling > 0)
        mg_canvas_add_box (canvas, canvas->time.left + column, top - 0.75, 1,
                           frame_to_y (axis, range.floor) - top + 1.5);
    }
  cairo_fill (canvas->cr);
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
mg_draw_track (const MgCanvas *canvas, const MgPitchAxis *axis, const MgTrack *track)
{
  double room = track->step / mg_width_to_time (&canvas->time, 1);

  mg_canvas_set_colour (canvas, canvas->palette->versions[MG_VERSION_ORIGINAL]);
  if (room >= ROOM_FOR_DOT)
    draw_dots (canvas, axis, track, room);
  else
    draw_band (canvas, axis, find_track_extremes, track);
}

/* Between targets a curve only rises or only falls. */
static MgPitchRange
find_spline_extremes (gconstpointer data, MgSpan span)
{
  const MgSpline *spline = data;
  double start = mg_spline_at (spline, span.start);
  double end = mg_spline_at (spline, span.end);
  MgPitchRange range = { MIN (start, end), MAX (start, end) };

  for (guint i = mg_targets_search (spline->targets, span.start);
       i < spline->targets->len && spline->targets->at[i].time < span.end; i++)
    range = (MgPitchRange){ MIN (range.floor, mg_spline_knot (spline, i)),
                            MAX (range.ceiling, mg_spline_knot (spline, i)) };
  return range;
}

static void
trace (const MgCanvas *canvas, const MgPitchAxis *axis, const MgSpline *spline, MgSpan piece)
{
  int n_chords =
      (int) MAX (1, ceil (mg_span_length (piece)
                          / mg_width_to_time (&canvas->time, CHORD * MIN (1, 2 * canvas->pixel))));

  for (int i = 1; i <= n_chords; i++)
    {
      double time = piece.start + mg_span_length (piece) * i / n_chords;

      cairo_line_to (canvas->cr, mg_time_to_x (&canvas->time, time),
                     mg_hz_to_y (axis, mg_spline_at (spline, time)));
    }
}

void
mg_draw_curve (const MgCanvas *canvas, const MgPitchAxis *axis, const MgState *state,
               MgVersion version)
{
  MgSpline spline = mg_version_spline (state, version);
  MgSpan span = canvas->time.span;
  guint first = mg_targets_search (state->targets, span.start);
  guint end = mg_targets_search (state->targets, span.end);
  MgSpan piece = { span.start, span.start };

  if (state->targets->len == 0)
    return;
  mg_canvas_clip (canvas, 0);
  mg_canvas_set_line (canvas, version);
  if ((end - first) * ROOM_FOR_BEND > canvas->time.width)
    draw_band (canvas, axis, find_spline_extremes, &spline);
  else
    {
      trace (canvas, axis, &spline, piece);
      for (guint i = first; i <= end; i++)
        {
          piece = (MgSpan){ piece.end, i < end ? state->targets->at[i].time : span.end };
          trace (canvas, axis, &spline, piece);
        }
      cairo_stroke (canvas->cr);
    }
  cairo_restore (canvas->cr);
}

void
mg_draw_register (const MgCanvas *canvas, const MgPitchAxis *axis, MgRegister voice)
{
  MgTextStyle style = { canvas->palette->versions[MG_VERSION_INTSINT], 12.5, 0.5, true };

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
mg_draw_swatch (const MgCanvas *canvas, MgVersion version)
{
  const double radius = 1.9;
  const int spacing = 6;
  g_auto (MgStamp) dot = { .canvas = canvas, .paint = paint_dot, .data = &radius, .reach = 3 };

  cairo_save (canvas->cr);
  if (version == MG_VERSION_ORIGINAL)
    for (int x = spacing / 2; x < canvas->width - radius; x += spacing)
      mg_stamp_put (&dot, x, canvas->height / 2);
  else
    {
      mg_canvas_set_line (canvas, version);
      cairo_move_to (canvas->cr, 0, canvas->height / 2);
      cairo_line_to (canvas->cr, canvas->width, canvas->height / 2);
      cairo_stroke (canvas->cr);
    }
  cairo_restore (canvas->cr);
}
