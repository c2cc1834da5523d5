#include "draw/segments.h"

#include "draw/rulers.h"
#include "prosody/decoder.h"

#include <glib/gi18n.h>

/* In points. */
#define ROOM_FOR_SEGMENT 3

static void
add_line (const MgCanvas *canvas, const MgPitchAxis *axis, const MgSegment *segment)
{
  if (mg_span_is_empty (segment->voice))
    return;
  cairo_move_to (canvas->cr, mg_time_to_x (&canvas->time, segment->voice.start),
                 mg_hz_to_y (axis, mg_transpose (MG_SEGMENT_REFERENCE,
                                                 segment->height - segment->glissando / 2)));
  cairo_line_to (canvas->cr, mg_time_to_x (&canvas->time, segment->voice.end),
                 mg_hz_to_y (axis, mg_transpose (MG_SEGMENT_REFERENCE,
                                                 segment->height + segment->glissando / 2)));
}

/* Strong and nuclear tunes are tinted, the nuclear ones more. */
static void
draw_tunes (const MgCanvas *canvas, const MgTier *tunes)
{
  static const float tints[] = { [MG_TUNE_STRONG] = 0.06F, [MG_TUNE_NUCLEAR] = 0.15F };

  for (guint i = MAX (1, mg_tier_search (tunes, canvas->time.span.start)) - 1;
       i < mg_tier_search (tunes, canvas->time.span.end); i++)
    {
      const MgItem *item = mg_tier_item (tunes, i);
      double left = MAX (0, mg_time_to_x (&canvas->time, item->span.start));
      double right = MIN (canvas->width, mg_time_to_x (&canvas->time, item->span.end));

      mg_canvas_fill (
          canvas,
          mg_colour_fade (mg_palette_get_version (canvas->palette, &mg_version_syllables),
                          tints[mg_tune_class (item->label)]),
          left + 1, 0, MAX (0, right - left - 2), canvas->height);
    }
}

void
mg_draw_segments (const MgCanvas *canvas, MgPitchRange range, const GArray *bottom_up,
                  const GArray *top_down, const MgTier *tunes)
{
  MgPitchAxis axis = { .range = range, .height = canvas->height };
  guint first = MAX (1, mg_search_times (bottom_up->data, bottom_up->len, sizeof (MgSegment),
                                         canvas->time.span.start))
                - 1;
  guint end =
      mg_search_times (bottom_up->data, bottom_up->len, sizeof (MgSegment), canvas->time.span.end);

  if (end > first + canvas->time.width / ROOM_FOR_SEGMENT)
    {
      mg_canvas_text (canvas,
                      &(MgTextStyle){ canvas->palette->faint, MG_AXIS_TEXT_SIZE, 0.5, false },
                      canvas->width / 2, canvas->height / 2, _ ("Zoom in to see the syllables"));
      return;
    }
  mg_draw_pitch_grid (canvas, &axis);
  mg_canvas_clip (canvas, 0);
  if (tunes != NULL)
    draw_tunes (canvas, tunes);

  for (guint i = first; i < end; i++)
    add_line (canvas, &axis, &g_array_index (bottom_up, MgSegment, i));
  mg_canvas_set_colour (canvas, canvas->palette->ink);
  cairo_set_line_width (canvas->cr, 1.25);
  cairo_set_dash (canvas->cr, (const double[]){ 3, 2.5 }, 2, 0);
  cairo_stroke (canvas->cr);

  for (guint i = first; i < end; i++)
    add_line (canvas, &axis, &g_array_index (top_down, MgSegment, i));
  mg_canvas_set_colour (canvas, mg_palette_get_version (canvas->palette, &mg_version_syllables));
  cairo_set_line_width (canvas->cr, 2.5);
  cairo_set_dash (canvas->cr, NULL, 0, 0);
  cairo_set_line_cap (canvas->cr, CAIRO_LINE_CAP_ROUND);
  cairo_stroke (canvas->cr);
  cairo_restore (canvas->cr);
}
