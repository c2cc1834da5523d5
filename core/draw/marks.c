#include "draw/marks.h"

#include "draw/stamp.h"

#include <glib/gi18n.h>

/* In points. */
#define ROOM_FOR_TARGET 7.0
#define ROOM_FOR_TONE 12.0

typedef struct
{
  bool by_hand;
  bool selected;
  double size;
} Look;

static double
measure_room (const MgTimeAxis *axis, const MgTargets *targets)
{
  return axis->width
         / (1 + mg_targets_search (targets, axis->span.end)
            - mg_targets_search (targets, axis->span.start));
}

gboolean
mg_marks_have_room (const MgTimeAxis *axis, const MgTargets *targets)
{
  return measure_room (axis, targets) >= ROOM_FOR_TARGET;
}

/* The variants of a target's stamp. */
enum
{
  BY_HAND = 1,
  SELECTED = 2,
  REFINED = 4,
  N_VARIANTS = 8
};

static void
paint_target (const MgCanvas *canvas, const MgStamp *stamp)
{
  const MgPalette *palette = canvas->palette;
  MgColour line = mg_palette_get_version (palette, &mg_version_momel);
  MgColour fill = stamp->variant & BY_HAND ? line : palette->paper;
  double radius = stamp->size + (stamp->variant & SELECTED ? 1.5 : 0);

  if (stamp->variant & (BY_HAND | REFINED))
    {
      cairo_rotate (canvas->cr, G_PI / 4);
      cairo_rectangle (canvas->cr, -0.9 * radius, -0.9 * radius, 1.8 * radius, 1.8 * radius);
    }
  else
    cairo_arc (canvas->cr, 0, 0, radius, 0, 2 * G_PI);
  mg_canvas_set_colour (canvas, stamp->variant & SELECTED ? palette->highlight : fill);
  cairo_fill_preserve (canvas->cr);
  mg_canvas_set_colour (canvas, line);
  cairo_set_line_width (canvas->cr, stamp->size > 3.5 ? 2 : 1.5);
  cairo_stroke (canvas->cr);
}

static gboolean
is_in_sight (const MgCanvas *canvas, const MgTarget *target)
{
  double x = mg_time_to_x (&canvas->time, target->time);

  return x > canvas->time.left - 1 && x < canvas->time.left + canvas->time.width + 1;
}

void
mg_draw_targets (const MgCanvas *canvas, const MgPitchAxis *axis, const MgTargets *targets,
                 MgChoice selected)
{
  double size = mg_clamp (round (measure_room (&canvas->time, targets) / 2) / 2, 2.5, 4.5);
  gboolean crowded = !mg_marks_have_room (&canvas->time, targets);
  double last_x = -G_MAXDOUBLE;
  GArray *points[N_VARIANTS];

  for (int variant = 0; variant < N_VARIANTS; variant++)
    points[variant] = g_array_new (FALSE, FALSE, sizeof (MgPoint));
  for (guint i = mg_targets_search (targets, mg_x_to_time (&canvas->time, 0));
       i < targets->len && targets->at[i].time <= mg_x_to_time (&canvas->time, canvas->width); i++)
    {
      const MgTarget *target = &targets->at[i];
      gboolean is_selected = mg_choice_has (selected, i);
      double x = mg_time_to_x (&canvas->time, target->time);

      /* In a crowd, show only what the user has touched, and not all of that. */
      if (!is_in_sight (canvas, target)
          || (crowded && (!(is_selected || target->placed) || x < last_x + ROOM_FOR_TARGET)))
        continue;
      g_array_append_vals (
          points[BY_HAND * target->placed + SELECTED * is_selected + REFINED * target->refined],
          &((MgPoint){ x, mg_hz_to_y (axis, target->hz) }), 1);
      last_x = x;
    }
  for (int variant = 0; variant < N_VARIANTS; variant++)
    {
      mg_stamp_put (canvas, &(MgStamp){ paint_target, variant, size, 10 },
                    (const MgPoint *) points[variant]->data, points[variant]->len);
      g_array_unref (points[variant]);
    }
}

static void
add_rounded_box (cairo_t *cr, double half_width, double half_height, double radius)
{
  for (int corner = 0; corner < 4; corner++)
    cairo_arc (cr, (corner == 0 || corner == 3 ? 1 : -1) * (half_width - radius),
               (corner < 2 ? 1 : -1) * (half_height - radius), radius, corner * G_PI / 2,
               (corner + 1) * G_PI / 2);
  cairo_close_path (cr);
}

static void
draw_tone (const MgCanvas *canvas, const Look *look, PangoLayout *letter, double x, double y)
{
  const MgPalette *palette = canvas->palette;
  MgColour colour = mg_palette_get_version (palette, &mg_version_intsint);
  MgTextStyle style = { .colour = look->by_hand ? palette->paper : colour, .align = 0.5 };

  if (look->by_hand || look->selected)
    {
      cairo_save (canvas->cr);
      cairo_translate (canvas->cr, x, y);
      add_rounded_box (canvas->cr, 0.55 * look->size, 0.72 * look->size, 4);
      mg_canvas_set_colour (canvas,
                            look->by_hand ? colour : mg_colour_fade (palette->highlight, 0.25F));
      cairo_fill_preserve (canvas->cr);
      mg_canvas_set_colour (canvas, mg_colour_fade (palette->highlight, look->selected ? 0.9F : 0));
      cairo_stroke (canvas->cr);
      cairo_restore (canvas->cr);
    }
  mg_canvas_show (canvas, &style, x, y, letter);
}

/* Letters are set in rows. One that would run into the one before is pushed a little, or else goes
 * to the second row if there is one, or else is left to its tick. */
typedef struct
{
  double size;
  int n_rows;
  double free_from[2];
} Setting;

/* Returns the row, or -1. */
static int
set_letter (Setting *setting, const Look *look, double *x)
{
  int row = setting->n_rows > 1 && setting->free_from[0] > MAX (*x, setting->free_from[1]);

  if (setting->free_from[row] - *x > ROOM_FOR_TONE / 2 && !look->selected)
    return -1;
  *x = MAX (*x, setting->free_from[row]);
  setting->free_from[row] = *x + look->size * (look->by_hand || look->selected ? 1.05 : 0.85);
  setting->free_from[!row] = MAX (setting->free_from[!row], *x + 0.2 * look->size);
  return row;
}

static Setting
choose_setting (const MgCanvas *canvas, const MgTargets *targets)
{
  double left = canvas->print != NULL ? canvas->time.left + ROOM_FOR_TONE / 2 : 0;
  Setting usual = { measure_room (&canvas->time, targets) > 2 * ROOM_FOR_TONE ? 15 : 13,
                    1,
                    { left, left } };
  Setting trial = usual;

  for (guint i = 0; canvas->print != NULL && i < targets->len; i++)
    if (is_in_sight (canvas, &targets->at[i])
        && set_letter (&trial, &(Look){ targets->at[i].pinned, false, trial.size },
                       &(double){ mg_time_to_x (&canvas->time, targets->at[i].time) })
               < 0)
      return (Setting){ 10, 2, { left, left } };
  return usual;
}

void
mg_draw_tones (const MgCanvas *canvas, const MgTargets *targets, MgChoice selected)
{
  Setting setting = choose_setting (canvas, targets);
  MgTextStyle style = { canvas->palette->faint, setting.size, 0.5, true };
  g_autoptr (GPtrArray) letters = g_ptr_array_new_with_free_func (g_object_unref);

  if (canvas->print == NULL && !mg_marks_have_room (&canvas->time, targets))
    {
      style = (MgTextStyle){ canvas->palette->faint, MG_AXIS_TEXT_SIZE, 0.5, false };
      mg_canvas_text (canvas, &style, canvas->width / 2, canvas->height / 2,
                      _ ("Zoom in to see the tones"));
      return;
    }
  for (int tone = 0; tone < MG_N_TONES; tone++)
    g_ptr_array_add (letters,
                     mg_canvas_lay_out (canvas, &style, mg_tone_letter ((MgTone) tone), 0));

  for (guint i = mg_targets_search (targets, mg_x_to_time (&canvas->time, 0));
       i < targets->len && targets->at[i].time <= mg_x_to_time (&canvas->time, canvas->width); i++)
    {
      const MgTarget *target = &targets->at[i];
      Look look = { target->pinned, mg_choice_has (selected, i), style.size };
      double x = mg_time_to_x (&canvas->time, target->time);

      int row = 0;

      if (!is_in_sight (canvas, target))
        continue;
      mg_canvas_fill (canvas, canvas->palette->faint, x, 0, 1, 4);
      row = set_letter (&setting, &look, &x);
      if (row >= 0)
        draw_tone (canvas, &look, letters->pdata[target->tone], x,
                   canvas->height / 2 + (setting.n_rows > 1 ? 11 * row - 3.5 : 0));
      else if (canvas->print != NULL)
        canvas->print->n_cut++;
    }
}
