#include "draw/rhythm.h"

/* The factor at the top of the lane, whose inverse is at the bottom. */
#define REACH 2.5

/* In points: what a level stretch needs to be given its number. */
#define LABEL_ROOM 34

static double
factor_to_y (const MgCanvas *canvas, double factor)
{
  return canvas->height / 2 * (1 - mg_clamp (log (factor) / log (REACH), -1, 1));
}

static void
draw_labels (const MgCanvas *canvas, const MgRhythm *rhythm, MgColour colour)
{
  for (guint i = 1; i < mg_rhythm_count (rhythm); i++)
    {
      MgRhythmPoint start = mg_rhythm_point (rhythm, i - 1);
      MgRhythmPoint end = mg_rhythm_point (rhythm, i);
      MgSpan span = mg_span_intersect ((MgSpan){ start.time, end.time }, canvas->time.span);
      g_autofree char *label = NULL;

      if (start.factor != end.factor || start.factor == 1
          || mg_span_length (span) < mg_width_to_time (&canvas->time, LABEL_ROOM))
        continue;
      label = g_strdup_printf ("×%.2f", start.factor);
      mg_canvas_text (canvas, &(MgTextStyle){ colour, MG_AXIS_TEXT_SIZE, 0.5, true },
                      mg_time_to_x (&canvas->time, mg_span_middle (span)),
                      canvas->height / 2 + (start.factor > 1 ? 10 : -10), label);
    }
}

void
mg_draw_rhythm (const MgCanvas *canvas, const MgRhythm *rhythm, MgColour colour)
{
  const MgTextStyle style = { canvas->palette->faint, MG_AXIS_TEXT_SIZE, 1, false };
  g_autoptr (GArray) columns = g_array_new (FALSE, FALSE, sizeof (MgBox));
  double middle = canvas->height / 2;

  mg_canvas_fill (canvas, canvas->palette->grid, 0, 0, canvas->width, 1);
  mg_canvas_text (canvas, &style, canvas->time.left - 8, middle, "×1");
  for (int i = 0; rhythm != NULL && i < canvas->time.width; i++)
    {
      double x = canvas->time.left + i;
      double y =
          factor_to_y (canvas, mg_rhythm_factor_at (rhythm, mg_x_to_time (&canvas->time, x + 0.5)));

      if (y != middle)
        g_array_append_vals (columns, &((MgBox){ x, MIN (y, middle), 1, fabs (y - middle) }), 1);
    }
  mg_canvas_fill_columns (canvas, mg_colour_fade (colour, 0.45F), columns);
  mg_canvas_fill (canvas, colour, canvas->time.left, middle, canvas->time.width, 1);
  draw_labels (canvas, rhythm, colour);
}
