#include "draw/comparison.h"

#include "draw/paper.h"

#include <glib/gi18n.h>

/* In points. */
#define LEFT 54
#define RIGHT 20
#define TOP 12
#define AXIS_HEIGHT 46
#define LEGEND_ROW 18
#define LEGEND_COLUMN 270
#define SWATCH 30

#define LAST (MG_CONTOUR_POINTS - 1)

typedef struct
{
  MgBox box;
  MgSpan time;
  double lowest;
  double highest;
  guint legend_columns;
} Frame;

static Frame
find_frame (const MgComparison *comparison, double width, double height)
{
  guint n_columns = (guint) MAX (1, (width - LEFT - RIGHT) / LEGEND_COLUMN);
  guint n_rows = (comparison->groups->len + n_columns - 1) / n_columns;

  return (Frame){ { LEFT, TOP, MAX (1, width - LEFT - RIGHT),
                    MAX (1, height - TOP - AXIS_HEIGHT - LEGEND_ROW * n_rows - 4) },
                  comparison->time,
                  floor (comparison->lowest - 0.5),
                  ceil (comparison->highest + 0.5),
                  n_columns };
}

static MgPoint
locate (const Frame *frame, double time, double semitones)
{
  return (MgPoint){
    frame->box.x + frame->box.width * (time - frame->time.start) / mg_span_length (frame->time),
    frame->box.y
        + frame->box.height * (frame->highest - semitones) / (frame->highest - frame->lowest)
  };
}

static double
get_time (MgSpan span, int point)
{
  return span.start + mg_span_length (span) * point / LAST;
}

/* Okabe and Ito's colours; in grey, the dashes tell the means apart. */
static MgLineStyle
get_style (const MgPalette *palette, int group)
{
  static const guint32 colours[MG_MAX_GROUPS] = { 0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7,
                                                  0xe69f00, 0x56b4e9, 0x8a5a2b, 0x813d9c };
  static const double dashes[MG_MAX_GROUPS][2] = { { 0, 0 }, { 9, 4 }, { 2, 3 }, { 16, 4 },
                                                   { 5, 5 }, { 2, 8 }, { 9, 9 }, { 4, 2 } };

  if (group < 0)
    return (MgLineStyle){ palette->faint, 2.5, 0, 0 };
  if (palette->shade == MG_SHADE_GREY)
    return (MgLineStyle){ palette->ink, 2.5, dashes[group][0], dashes[group][1] };
  return (MgLineStyle){ mg_colour_from_hex (colours[group]), 2.5, 0, 0 };
}

/* In grey, all lines and bands are of one ink, and would pile up to the black of the means. */
static float
get_tint (const MgPalette *palette)
{
  return palette->shade == MG_SHADE_GREY ? 0.35F : 1;
}

/* The number of the first tick at or after @value. */
static long
find_tick (double value, double step)
{
  return lround (ceil (value / step - 1e-9));
}

static PangoLayout *
lay_out_pitch_title (const MgCanvas *canvas, const MgTextStyle *style, int room)
{
  g_autoptr (PangoLayout) full =
      mg_canvas_lay_out (canvas, style, _ ("Semitones from the speaker’s median"), room);

  if (!pango_layout_is_ellipsized (full))
    return g_steal_pointer (&full);
  return mg_canvas_lay_out (canvas, style, _ ("Semitones"), 0);
}

static void
draw_axes (const MgCanvas *canvas, const Frame *frame, MgAlignment alignment)
{
  const char *const titles[] = { _ ("Normalised time"), _ ("Seconds from the start"),
                                 _ ("Seconds from the end") };
  const MgBox box = frame->box;
  MgTextStyle style = { canvas->palette->faint, MG_AXIS_TEXT_SIZE, 1, false };
  double pitch_step = mg_axis_round_step ((frame->highest - frame->lowest) * 32 / box.height);
  double time_step = mg_axis_round_step (mg_span_length (frame->time) * 60 / box.width);
  g_autoptr (PangoLayout) title = lay_out_pitch_title (canvas, &style, (int) box.height);

  for (long i = find_tick (frame->lowest, pitch_step); i < find_tick (frame->highest, pitch_step);
       i++)
    {
      g_autofree char *label = g_strdup_printf ("%g", (double) i * pitch_step);
      double y = locate (frame, 0, (double) i * pitch_step).y;

      mg_canvas_fill (canvas, canvas->palette->grid, box.x, y, box.width, 1);
      mg_canvas_text (canvas, &style, box.x - 8, y, label);
    }
  style.align = 0.5;
  for (long i = find_tick (frame->time.start, time_step);
       i < find_tick (frame->time.end + 1e-6, time_step); i++)
    {
      g_autofree char *label = g_strdup_printf ("%g", (double) i * time_step);
      double x = locate (frame, (double) i * time_step, 0).x;

      mg_canvas_fill (canvas, style.colour, x, box.y + box.height, 1, 5);
      mg_canvas_text (canvas, &style, x, box.y + box.height + 14, label);
    }
  mg_canvas_fill (canvas, style.colour, box.x, box.y, 1, box.height);
  mg_canvas_fill (canvas, style.colour, box.x, box.y + box.height, box.width, 1);
  mg_canvas_text (canvas, &style, box.x + box.width / 2, box.y + box.height + 32,
                  titles[alignment]);
  mg_canvas_show_turned (canvas, &style, (MgPoint){ 12, box.y + box.height / 2 }, G_PI / 2, title);
}

/* Strokes the path. */
static void
stroke (const MgCanvas *canvas, MgLineStyle style)
{
  mg_canvas_set_colour (canvas, style.colour);
  cairo_set_line_width (canvas->cr, style.width);
  cairo_set_line_join (canvas->cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_dash (canvas->cr, (const double[]){ style.dash, style.gap }, style.gap > 0 ? 2 : 0, 0);
  cairo_stroke (canvas->cr);
}

static void
line_to (const MgCanvas *canvas, const Frame *frame, double time, double semitones)
{
  MgPoint point = locate (frame, time, semitones);

  if (!isnan (semitones))
    cairo_line_to (canvas->cr, point.x, point.y);
}

/* Until cairo_restore(). */
static void
clip (const MgCanvas *canvas, const Frame *frame)
{
  cairo_save (canvas->cr);
  cairo_new_path (canvas->cr);
  cairo_rectangle (canvas->cr, frame->box.x, frame->box.y, frame->box.width, frame->box.height);
  cairo_clip (canvas->cr);
}

static void
draw_line (const MgCanvas *canvas, const Frame *frame, const MgComparison *comparison,
           const MgRow *row, MgLineStyle style)
{
  for (int i = 0; i <= LAST; i++)
    line_to (canvas, frame, get_time (mg_comparison_place (comparison, row), i), row->contour[i]);
  stroke (canvas, style);
}

static void
draw_interval (const MgCanvas *canvas, const Frame *frame, const MgGroup *group, MgColour colour)
{
  for (int i = 0; i <= LAST; i++)
    line_to (canvas, frame, get_time (frame->time, i), group->means[i].high);
  for (int i = LAST; i >= 0; i--)
    line_to (canvas, frame, get_time (frame->time, i), group->means[i].low);
  mg_canvas_set_colour (canvas, mg_colour_fade (colour, 0.3F * get_tint (canvas->palette)));
  cairo_fill (canvas->cr);
}

static void
draw_mean (const MgCanvas *canvas, const Frame *frame, const MgGroup *group, MgLineStyle style)
{
  for (int i = 0; i <= LAST; i++)
    line_to (canvas, frame, get_time (frame->time, i), group->means[i].value);
  stroke (canvas, style);
}

static void
draw_key (const MgCanvas *canvas, const Frame *frame, const MgGroup *group, guint index)
{
  MgTextStyle style = { canvas->palette->ink, MG_AXIS_TEXT_SIZE, 0, false };
  double width = frame->box.width / frame->legend_columns;
  guint row = index / frame->legend_columns;
  double x = frame->box.x + width * (index % frame->legend_columns);
  double y = frame->box.y + frame->box.height + AXIS_HEIGHT + LEGEND_ROW * (row + 0.5);
  g_autofree char *text = g_strdup_printf (_ ("%s (tokens: %u; speakers: %u)"), group->name,
                                           group->n_tokens, group->n_speakers);
  g_autoptr (PangoLayout) layout =
      mg_canvas_lay_out (canvas, &style, text, (int) MAX (1, width - SWATCH - 12));

  cairo_new_path (canvas->cr);
  cairo_move_to (canvas->cr, x, y);
  cairo_line_to (canvas->cr, x + SWATCH, y);
  stroke (canvas, get_style (canvas->palette, (int) index));
  mg_canvas_show (canvas, &style, x + SWATCH + 6, y, layout);
}

/* The more lines there are, the fainter each is. */
static void
draw_comparison (const MgCanvas *canvas, const MgComparison *comparison)
{
  Frame frame = find_frame (comparison, canvas->width, canvas->height);
  float alpha = (float) mg_clamp (3 / sqrt (MAX (comparison->lines->len, 1)), 0.05, 0.4)
                * get_tint (canvas->palette);
  const MgGroup *groups = (const MgGroup *) comparison->groups->data;

  mg_canvas_fill (canvas, canvas->palette->paper, 0, 0, canvas->width + 1, canvas->height + 1);
  draw_axes (canvas, &frame, comparison->alignment);
  clip (canvas, &frame);
  for (guint i = comparison->lines->len; i > 0; i--)
    {
      const MgLine *line = &g_array_index (comparison->lines, MgLine, i - 1);
      MgColour colour = get_style (canvas->palette, line->group).colour;

      draw_line (canvas, &frame, comparison, line->row,
                 (MgLineStyle){ mg_colour_fade (colour, alpha), 0.8, 0, 0 });
    }
  for (guint i = 0; i < comparison->groups->len; i++)
    draw_interval (canvas, &frame, &groups[i], get_style (canvas->palette, (int) i).colour);
  for (guint i = 0; i < comparison->groups->len; i++)
    draw_mean (canvas, &frame, &groups[i], get_style (canvas->palette, (int) i));
  cairo_restore (canvas->cr);
  for (guint i = 0; i < comparison->groups->len; i++)
    draw_key (canvas, &frame, &groups[i], i);
}

void
mg_draw_comparison_line (const MgCanvas *canvas, const MgComparison *comparison, const MgLine *line)
{
  Frame frame = find_frame (comparison, canvas->width, canvas->height);

  clip (canvas, &frame);
  draw_line (canvas, &frame, comparison, line->row,
             (MgLineStyle){ canvas->palette->highlight, 6, 0, 0 });
  draw_line (canvas, &frame, comparison, line->row,
             (MgLineStyle){ canvas->palette->ink, 1.5, 0, 0 });
  cairo_restore (canvas->cr);
}

const MgLine *
mg_comparison_find_line (const MgComparison *comparison, double width, double height, MgPoint point,
                         double reach)
{
  Frame frame = find_frame (comparison, width, height);
  double time =
      frame.time.start + mg_span_length (frame.time) * (point.x - frame.box.x) / frame.box.width;
  const MgLine *nearest = NULL;

  for (guint i = 0; i < comparison->lines->len && mg_span_contains (frame.time, time); i++)
    {
      const MgLine *line = &g_array_index (comparison->lines, MgLine, i);
      double distance = fabs (
          locate (&frame, time, mg_comparison_sample (comparison, line->row, time)).y - point.y);

      if (distance < reach)
        {
          nearest = line;
          reach = distance;
        }
    }
  return nearest;
}

static gboolean
paint (const MgCanvas *page, gconstpointer comparison, G_GNUC_UNUSED GError **error)
{
  draw_comparison (page, comparison);
  return TRUE;
}

gboolean
mg_comparison_write (const MgComparison *comparison, MgCanvas page, const char *path,
                     MgWriteMode mode, GError **error)
{
  return mg_paper_write (page, paint, comparison, path, mode, error);
}

cairo_surface_t *
mg_comparison_render (const MgComparison *comparison, MgCanvas page, double scale)
{
  return mg_paper_render (page, paint, comparison, scale, NULL);
}

MgCanvas
mg_comparison_make_page (double width, double height, gboolean grey)
{
  return (MgCanvas){ .palette = grey ? &mg_grey_palette : &mg_light_palette,
                     .width = width * MG_POINTS_PER_MM,
                     .height = height * MG_POINTS_PER_MM };
}
