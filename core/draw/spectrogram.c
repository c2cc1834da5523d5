#include "draw/spectrogram.h"

#include "draw/contours.h"

#include <glib/gi18n.h>

/* In points. */
#define ROOM_FOR_LABEL 17
#define ROOM_FOR_FRAME 0.5

int
mg_spectrogram_level (const MgCanvas *canvas)
{
  return mg_tile_level (mg_width_to_time (&canvas->time, MAX (canvas->pixel, 0.4)));
}

static void
draw_tile (const MgCanvas *canvas, const MgTile *tile)
{
  MgSpan span = mg_tile_span (tile->id);
  MgBox box = { mg_time_to_x (&canvas->time, span.start), 0,
                mg_span_length (span) / mg_width_to_time (&canvas->time, 1), canvas->height };
  MgShades shades = { &tile->darkness[0][0], MG_TILE_COLUMNS, MG_TILE_ROWS };

  mg_canvas_shade (canvas, &shades, box);
}

void
mg_draw_spectrogram (const MgCanvas *canvas, const GPtrArray *tiles)
{
  mg_canvas_clip (canvas, 0);
  for (guint i = 0; i < tiles->len; i++)
    draw_tile (canvas, tiles->pdata[i]);
  cairo_restore (canvas->cr);
}

void
mg_draw_frequency_scale (const MgCanvas *canvas, double top)
{
  MgTextStyle style = { canvas->palette->faint, MG_AXIS_TEXT_SIZE, 1, false };
  double step = mg_axis_round_step (top * ROOM_FOR_LABEL / canvas->height);

  for (int n = 1; (n + 0.9) * step < top; n++)
    {
      g_autofree char *label = g_strdup_printf ("%g", n * step / 1000);

      mg_canvas_text (canvas, &style, canvas->time.left - 8, canvas->height * (1 - n * step / top),
                      label);
    }
  mg_canvas_text (canvas, &style, canvas->time.left - 8, 9, _ ("kHz"));
}

/* On a rim of paper, or it would be lost among the formants. */
static void
draw_voiced_runs (const MgCanvas *canvas, const MgPitchAxis *axis, const MgTrack *track)
{
  MgColour colour = mg_palette_get_version (canvas->palette, &mg_version_original);
  MgFrames frames = mg_track_frames (track, canvas->time.span);
  g_autoptr (GArray) run = g_array_new (FALSE, FALSE, sizeof (MgPoint));

  for (int i = frames.first; i <= frames.end; i++)
    if (i < frames.end && track->hz[i] > 0)
      g_array_append_vals (run,
                           &((MgPoint){ mg_time_to_x (&canvas->time, mg_track_time (track, i)),
                                        mg_hz_to_y (axis, track->hz[i]) }),
                           1);
    else if (run->len > 0)
      {
        mg_canvas_stroke (canvas, &(MgLineStyle){ canvas->palette->paper, 6, 0, 0 }, run);
        mg_canvas_stroke (canvas, &(MgLineStyle){ colour, 2.5, 0, 0 }, run);
        g_array_set_size (run, 0);
      }
}

void
mg_draw_f0_over_spectrogram (const MgCanvas *canvas, const MgTrack *track, const MgPitchAxis *axis)
{
  mg_canvas_clip (canvas, 0);
  if (track->step >= mg_width_to_time (&canvas->time, ROOM_FOR_FRAME))
    draw_voiced_runs (canvas, axis, track);
  else
    mg_draw_track (canvas, axis, track, NULL);
  cairo_restore (canvas->cr);
}

void
mg_draw_intensity (const MgCanvas *canvas, const GPtrArray *tiles, int level)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (MgPoint));
  MgTextStyle style = { canvas->palette->intensity, 10, 0.5, false };

  for (guint i = 0; i < tiles->len; i++)
    {
      const MgTile *tile = tiles->pdata[i];

      for (int column = 0; tile->id.level == level && column < MG_TILE_COLUMNS; column += 2)
        {
          MgPoint point = { mg_time_to_x (&canvas->time, mg_tile_span (tile->id).start
                                                             + ldexp (column + 0.5, level)),
                            (canvas->height - 2)
                                * mg_clamp (-tile->intensity[column] / MG_DYNAMIC_RANGE, 0, 1) };

          g_array_append_val (points, point);
        }
    }
  mg_canvas_clip (canvas, 0);
  mg_canvas_stroke (canvas, &(MgLineStyle){ canvas->palette->intensity, 1.75, 0, 0 }, points);
  cairo_restore (canvas->cr);
  mg_canvas_text (canvas, &style, canvas->width - MG_RIGHT_MARGIN / 2.0, 9, _ ("dB"));
  for (int below = 20; below < MG_DYNAMIC_RANGE; below += 20)
    mg_canvas_text (canvas, &style, canvas->width - MG_RIGHT_MARGIN / 2.0,
                    canvas->height * below / MG_DYNAMIC_RANGE, below == 20 ? "−20" : "−40");
}
