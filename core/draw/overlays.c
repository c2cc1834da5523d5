#include "draw/overlays.h"

#include "draw/contours.h"
#include "draw/marks.h"

#include <glib/gi18n.h>

/* In points. */
#define LINE_HEIGHT 17

static void
draw_within (const MgCanvas *canvas, const MgPitchAxis *axis, const MgSpline *spline, MgSpan span,
             MgLineStyle style)
{
  double left = MAX (0, mg_time_to_x (&canvas->time, span.start));
  double right = MIN (canvas->width, mg_time_to_x (&canvas->time, span.end));

  if (right <= left)
    return;
  cairo_save (canvas->cr);
  mg_canvas_add_box (canvas, left, 0, right - left, canvas->height);
  cairo_clip (canvas->cr);
  mg_draw_spline (canvas, axis, spline, style);
  cairo_restore (canvas->cr);
}

static gboolean
is_in_sight (const MgCanvas *canvas, MgSpan span)
{
  return span.start < canvas->time.span.end && span.end > canvas->time.span.start;
}

/* Names stand in a column at the start of what they name, in its colour. */
static void
draw_name (const MgCanvas *canvas, MgSpan span, int row, MgColour colour, const char *name)
{
  mg_canvas_text (canvas, &(MgTextStyle){ colour, 13, 0, true },
                  MAX (canvas->time.left, mg_time_to_x (&canvas->time, span.start)) + 6,
                  LINE_HEIGHT * (row + 0.7), name);
}

/* A square, unlike the marks of the recording's own targets. */
static void
draw_handle (const MgCanvas *canvas, MgPoint at, MgColour colour, gboolean chosen)
{
  double half = chosen ? 7 : 6;

  mg_canvas_fill (canvas, colour, at.x - half, at.y - half, 2 * half, 2 * half);
  mg_canvas_fill (canvas, chosen ? canvas->palette->highlight : canvas->palette->paper,
                  at.x - half + 2, at.y - half + 2, 2 * half - 4, 2 * half - 4);
}

static void
draw_tried (const MgCanvas *canvas, const MgPitchAxis *axis, const MgState *state,
            const MgOverlays *overlays, MgColour colour)
{
  const MgVariant *tune = overlays->tried;
  const MgTargets *targets = overlays->tried_targets;
  MgSpline spline =
      mg_version_tune.get_contour (&(MgVersionSource){ .state = state, .tune = targets });
  MgSpan span = { MAX (tune->span.start, canvas->time.span.start),
                  MIN (tune->span.end, canvas->time.span.end) };

  draw_within (canvas, axis, &spline, tune->span, (MgLineStyle){ colour, 4, 0, 0 });
  if (overlays->handles != NULL)
    targets = overlays->handles;
  if (!mg_marks_have_room (&canvas->time, targets))
    return;
  for (guint i = mg_targets_search (targets, span.start);
       i < targets->len && targets->at[i].time <= span.end; i++)
    {
      MgPoint at = { mg_time_to_x (&canvas->time, targets->at[i].time),
                     mg_hz_to_y (axis, targets->at[i].hz) };

      if (overlays->handles != NULL)
        draw_handle (canvas, at, colour, (int) i == overlays->chosen);
      if (overlays->handles != NULL || (tune->tones != NULL && targets->at[i].pinned))
        mg_canvas_text (canvas, &(MgTextStyle){ colour, 15, 0.5, true }, at.x, MAX (9, at.y - 17),
                        mg_tone_letter (targets->at[i].tone));
    }
}

static void
draw_continuum (const MgCanvas *canvas, const MgPitchAxis *axis, const MgState *state,
                const MgContinuum *continuum)
{
  MgColour colour =
      mg_colour_fade (mg_palette_get_version (canvas->palette, &mg_version_tune), 0.6F);

  for (guint i = 0; i < continuum->steps->len; i++)
    draw_within (canvas, axis,
                 &(MgSpline){ mg_continuum_step (continuum, i)->targets, false, state->linear },
                 canvas->time.span, (MgLineStyle){ colour, 1.25, 0, 0 });
}

/* Returns the number of names in the column. */
static int
draw_tunes (const MgCanvas *canvas, const MgPitchAxis *axis, const MgState *state,
            const MgOverlays *overlays)
{
  MgColour tried_colour = mg_palette_get_version (canvas->palette, &mg_version_tune);
  int row = 0;

  for (guint i = 0; overlays->variants != NULL && i < overlays->variants->len; i++)
    {
      const MgVariant *tune = overlays->variants->pdata[i];
      MgColour colour = canvas->palette->variants[i % MG_N_VARIANT_COLOURS];
      g_autoptr (MgTargets) targets = NULL;

      if (!is_in_sight (canvas, tune->span))
        continue;
      if (overlays->tried != NULL && g_str_equal (overlays->tried->name, tune->name))
        tried_colour = colour;
      targets = mg_variant_apply (tune, state->targets, state->track, state->voice);
      draw_within (canvas, axis, &(MgSpline){ targets, false, state->linear }, tune->span,
                   (MgLineStyle){ colour, 1.75, 0, 0 });
      draw_name (canvas, tune->span, row++, colour, tune->name);
    }
  if (overlays->continuum != NULL)
    draw_continuum (canvas, axis, state, overlays->continuum);
  if (overlays->tried_targets != NULL)
    draw_tried (canvas, axis, state, overlays, tried_colour);
  return row;
}

/* The places are numbered as in the list of remarks. Each number has a row of its own, above the
 * word “creak”, since one place can lie within another. */
static void
draw_remarks (const MgCanvas *canvas, const MgImitation *imitation)
{
  MgColour colour = canvas->palette->attempt;

  for (guint i = 0; i < imitation->remarks->len; i++)
    {
      MgSpan span = g_array_index (imitation->remarks, MgRemark, i).span;
      double left = mg_clamp (mg_time_to_x (&canvas->time, span.start), -20, canvas->width);
      double right = mg_clamp (mg_time_to_x (&canvas->time, span.end), -20, canvas->width);
      double y = canvas->height - LINE_HEIGHT * (i + 1.5);
      g_autofree char *number = g_strdup_printf ("%u", i + 1);

      mg_canvas_fill (canvas, mg_colour_fade (colour, 0.07F), left + 1, 0, right - left - 1,
                      canvas->height);
      mg_canvas_fill (canvas, colour, left + 1, y + 1, right - left - 1, 2);
      mg_canvas_text (canvas, &(MgTextStyle){ colour, 13, 0.5, true }, (left + right) / 2, y - 7,
                      number);
    }
}

/* It has gaps where the student had no voice. */
static void
draw_attempt (const MgCanvas *canvas, const MgPitchAxis *axis, const MgTargets *curve)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (MgPoint));
  guint end = MIN (curve->len, mg_targets_search (curve, canvas->time.span.end) + 1);

  for (guint i = MAX (1, mg_targets_search (curve, canvas->time.span.start)) - 1; i < end; i++)
    {
      MgPoint point = { mg_time_to_x (&canvas->time, curve->at[i].time),
                        mg_hz_to_y (axis, curve->at[i].hz) };

      g_array_append_val (points, point);
      if (i + 1 == end || curve->at[i + 1].time - curve->at[i].time > 1.5 * MG_SERIES_STEP)
        {
          mg_canvas_stroke (canvas, &(MgLineStyle){ canvas->palette->attempt, 3.5, 0, 0 }, points);
          g_array_set_size (points, 0);
        }
    }
}

static void
draw_imitation (const MgCanvas *canvas, const MgPitchAxis *axis, const MgImitation *imitation,
                int row)
{
  mg_canvas_clip (canvas, 0);
  draw_remarks (canvas, imitation);
  draw_attempt (canvas, axis, imitation->curve);
  cairo_restore (canvas->cr);
  if (imitation->curve->len > 0)
    draw_name (canvas, imitation->span, row, canvas->palette->attempt, _ ("Your attempt"));
}

static void
add_ring (const MgCanvas *canvas, MgPoint centre, double radius)
{
  cairo_new_sub_path (canvas->cr);
  cairo_arc (canvas->cr, centre.x, centre.y, radius, 0, 2 * G_PI);
}

static void
add_cross (const MgCanvas *canvas, MgPoint centre, double reach)
{
  for (int slope = -1; slope <= 1; slope += 2)
    {
      cairo_move_to (canvas->cr, centre.x - reach, centre.y - slope * reach);
      cairo_line_to (canvas->cr, centre.x + reach, centre.y + slope * reach);
    }
}

static MgPoint
locate (const MgCanvas *canvas, const MgPitchAxis *axis, double time, double hz)
{
  return (MgPoint){ mg_time_to_x (&canvas->time, time),
                    mg_clamp (mg_hz_to_y (axis, hz), 0, axis->height) };
}

/* A ghost of the new curve, with rings for the F0 and the targets that would come, and crosses on
 * the F0 that would go. */
static void
draw_remedy (const MgCanvas *canvas, const MgPitchAxis *axis, const MgState *state,
             const MgRemedy *remedy)
{
  const MgTargets *targets = remedy->state->targets;
  const MgTrack *track = remedy->state->track;
  MgFrames frames = mg_track_frames (track, remedy->span);

  draw_within (
      canvas, axis, &(MgSpline){ targets, remedy->kind == MG_REMEDY_RELABEL, state->linear },
      remedy->span, (MgLineStyle){ mg_colour_fade (canvas->palette->marked, 0.4F), 5, 0, 0 });
  mg_canvas_clip (canvas, 0);
  for (int i = frames.first; i < MIN (frames.end, state->track->length); i++)
    {
      if (track->hz[i] > 0 && track->hz[i] != state->track->hz[i])
        add_ring (canvas, locate (canvas, axis, mg_track_time (track, i), track->hz[i]), 3);
      if (state->track->hz[i] > 0 && track->hz[i] != state->track->hz[i])
        add_cross (canvas, locate (canvas, axis, mg_track_time (track, i), state->track->hz[i]),
                   3.5);
    }
  for (guint i = 0; i < remedy->targets->len; i++)
    add_ring (canvas, locate (canvas, axis, remedy->targets->at[i].time, remedy->targets->at[i].hz),
              7);
  mg_canvas_set_colour (canvas, canvas->palette->marked);
  cairo_set_line_width (canvas->cr, 1.5);
  cairo_stroke (canvas->cr);
  cairo_restore (canvas->cr);
}

void
mg_draw_creak (const MgCanvas *canvas, const GArray *creak)
{
  const double least_width = 2;
  const double room_for_name = 12;
  guint first = mg_search_times (creak->data, creak->len, sizeof (MgSpan), canvas->time.span.start);

  mg_canvas_clip (canvas, 0);
  for (guint i = MAX (first, 1) - 1;
       i < creak->len && g_array_index (creak, MgSpan, i).start < canvas->time.span.end; i++)
    {
      double left = MAX (mg_time_to_x (&canvas->time, g_array_index (creak, MgSpan, i).start),
                         -canvas->width);
      double right = MIN (mg_time_to_x (&canvas->time, g_array_index (creak, MgSpan, i).end),
                          2 * canvas->width);

      if (right - left < least_width)
        continue;
      mg_canvas_fill (canvas, mg_colour_fade (canvas->palette->faint, 0.12F), left, 0, right - left,
                      canvas->height);
      mg_canvas_fill (canvas, canvas->palette->faint, left, canvas->height - 3, right - left, 3);
      if (right - left >= room_for_name)
        mg_canvas_text (canvas,
                        &(MgTextStyle){ canvas->palette->faint, MG_AXIS_TEXT_SIZE, 0.5, false },
                        (left + right) / 2, canvas->height - 12, _ ("creak"));
    }
  cairo_restore (canvas->cr);
}

void
mg_draw_overlays (const MgCanvas *canvas, const MgPitchAxis *axis, const MgState *state,
                  const MgOverlays *overlays)
{
  int n_names = state->targets != NULL ? draw_tunes (canvas, axis, state, overlays) : 0;

  if (overlays->imitation != NULL && is_in_sight (canvas, overlays->imitation->span))
    draw_imitation (canvas, axis, overlays->imitation, n_names);
  if (overlays->remedy != NULL && is_in_sight (canvas, overlays->remedy->span))
    draw_remedy (canvas, axis, state, overlays->remedy);
}

/* From its first target to its last, with the speaker's name if there is room. */
static void
draw_stretch (const MgCanvas *canvas, const MgPitchAxis *axis, const MgState *other, MgSpan stretch)
{
  const double room_for_name = 60;
  const MgTargets *targets = other->targets;
  guint first = mg_targets_search (targets, stretch.start);
  guint end = mg_targets_search (targets, stretch.end);
  MgColour colour = mg_colour_fade (canvas->palette->faint, 0.5F);
  MgSpline spline = { .targets = targets, .linear = other->linear };
  MgCanvas part = *canvas;
  MgSpan span;

  if (end < first + 2)
    return;
  span = mg_span_intersect ((MgSpan){ targets->at[first].time, targets->at[end - 1].time },
                            canvas->time.span);
  part.time = (MgTimeAxis){ span, mg_time_to_x (&canvas->time, span.start),
                            mg_span_length (span) / mg_width_to_time (&canvas->time, 1) };
  if (part.time.width >= 1)
    draw_within (&part, axis, &spline, span, (MgLineStyle){ colour, 1.5, 0, 0 });
  if (part.time.width >= room_for_name)
    mg_canvas_text (canvas, &(MgTextStyle){ canvas->palette->faint, MG_AXIS_TEXT_SIZE, 0, false },
                    part.time.left, mg_hz_to_y (axis, mg_spline_at (&spline, span.start)) + 11,
                    other->links.speaker->name);
}

void
mg_draw_other_speakers (const MgCanvas *canvas, const MgPitchAxis *axis, const GPtrArray *others)
{
  for (guint n = 0; n < others->len; n++)
    {
      const MgState *other = others->pdata[n];
      const GArray *stretches = other->links.speaker->stretches;

      for (guint i = mg_spans_search (stretches, canvas->time.span.start);
           i < stretches->len && mg_spans_get (stretches, i).start < canvas->time.span.end; i++)
        draw_stretch (canvas, axis, other, mg_spans_get (stretches, i));
    }
}
