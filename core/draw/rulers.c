#include "draw/rulers.h"

#include <glib/gi18n.h>

/* The least room for a label, in points. A low lane has to do with less. */
#define TIME_SPACING 80
#define PITCH_SPACING 30
#define TIGHT_PITCH_SPACING 18

static double
choose_time_step (double least)
{
  static const double clock_steps[] = { 15, 30, 60, 120, 300, 600, 900, 1800, 3600 };

  if (least <= 10)
    return mg_axis_round_step (least);
  for (gsize i = 0; i < G_N_ELEMENTS (clock_steps); i++)
    if (clock_steps[i] >= least)
      return clock_steps[i];
  return 3600 * ceil (least / 3600);
}

/* Seconds, as Praat and the files have them, unless the steps are too long for that. */
static char *
format_time (double time, double step)
{
  int seconds = (int) lround (time);

  if (step <= 10)
    return g_strdup_printf ("%.*f", (int) MAX (0, ceil (-log10 (step) - 1e-6)), time);
  return g_strdup_printf ("%d:%02d", seconds / 60, seconds % 60);
}

void
mg_draw_time_ruler (const MgCanvas *canvas)
{
  const MgTimeAxis *axis = &canvas->time;
  MgTextStyle style = { canvas->palette->faint, MG_AXIS_TEXT_SIZE, 0.5, false };
  double step = choose_time_step (
      mg_width_to_time (axis, mg_clamp (axis->width / 7, TIME_SPACING / 2.0, TIME_SPACING)));
  const double middle = 16;
  const int minor = 5;

  mg_canvas_fill (canvas, style.colour, axis->left, 0, axis->width, 1);
  for (gint64 tick = (gint64) ceil (axis->span.start / step * minor - 1e-6);
       (double) tick <= axis->span.end / step * minor; tick++)
    {
      double time = (double) tick * step / minor;
      double x = mg_time_to_x (axis, time);
      g_autofree char *label = tick % minor == 0 ? format_time (time, step) : NULL;

      mg_canvas_fill (canvas, style.colour, x, 0, 1, label != NULL ? 6 : 3);
      if (label != NULL)
        mg_canvas_text (canvas, &style, x, middle, label);
    }
  if (canvas->height >= 2 * middle)
    {
      mg_canvas_text (canvas, &style, axis->left + axis->width / 2, 2 * middle,
                      step <= 10 ? _ ("Time (s)") : _ ("Time (min)"));
      return;
    }
  style.align = 0;
  mg_canvas_text (canvas, &style, 6, middle,
                  step <= 10 ? C_ ("seconds", "s") : C_ ("minutes", "min"));
}

void
mg_draw_pitch_grid (const MgCanvas *canvas, const MgPitchAxis *axis)
{
  const char *const symbols[] = { _ ("Hz"), C_ ("semitones", "st"), _ ("ERB"),
                                  C_ ("octaves", "oct") };
  MgTextStyle style = { canvas->palette->faint, MG_AXIS_TEXT_SIZE, 1, false };
  double spacing = mg_clamp (axis->height / 7, TIGHT_PITCH_SPACING, PITCH_SPACING);
  double below = axis->height + spacing / 3;
  double value = mg_hz_to_unit (axis, axis->range.floor);
  double x = canvas->time.left - 8;

  gboolean is_narrow = axis->range.ceiling < 2.3 * axis->range.floor;
  g_autofree char *reference = g_strdup_printf (_ ("re %.0f Hz"), mg_unit_to_hz (axis, 0));

  /* Upwards through round values. On a wide axis their step grows, or they would crowd together. */
  while (value < mg_hz_to_unit (axis, axis->range.ceiling))
    {
      double y = is_narrow ? axis->height / 1.5 : mg_hz_to_y (axis, mg_unit_to_hz (axis, value));
      double step = mg_axis_round_step (mg_hz_to_unit (axis, mg_y_to_hz (axis, y - spacing))
                                        - mg_hz_to_unit (axis, mg_y_to_hz (axis, y)));
      g_autofree char *label = NULL;

      value = (floor (value / step + 1e-6) + 1) * step;
      y = mg_hz_to_y (axis, mg_unit_to_hz (axis, value));
      if (y < 23 || below - y < MAX (0.6 * spacing, MG_AXIS_TEXT_SIZE + 2))
        continue;
      below = y;
      label = g_strdup_printf ("%s%g", value < -1e-9 ? "−" : "", fabs (value));
      mg_canvas_fill (canvas, canvas->palette->grid, canvas->time.left, y, canvas->time.width, 1);
      mg_canvas_text (canvas, &style, x, y, label);
    }
  mg_canvas_text (canvas, &style, x, 11, symbols[axis->unit]);
  style.align = 0;
  if (axis->unit == MG_UNIT_SEMITONES || axis->unit == MG_UNIT_OCTAVES)
    mg_canvas_text (canvas, &style, canvas->time.left + 4, 11, reference);
}
