#include "draw/plot.h"

#include "base/error.h"
#include "draw/paper.h"

/* In points. */
#define LEFT 58
#define RIGHT 12
#define TOP 12
#define BOTTOM 64
#define TITLE_HEIGHT 28
#define CAP 5

#define PAGE_MM 170
#define MOST_PLOTS 20

static MgBox
find_frame (const MgCanvas *canvas)
{
  return (MgBox){ LEFT, TOP, canvas->width - LEFT - RIGHT, canvas->height - TOP - BOTTOM };
}

static double
value_to_y (MgBox frame, const MgPlot *plot, double value)
{
  return frame.y
         + frame.height * mg_clamp ((plot->most - value) / (plot->most - plot->least), 0, 1);
}

static void
draw_axis (const MgCanvas *canvas, MgBox frame, const MgPlot *plot)
{
  MgTextStyle style = { canvas->palette->faint, MG_AXIS_TEXT_SIZE, 1, false };
  double step = mg_axis_round_step ((plot->most - plot->least) / 6);
  g_autoptr (PangoLayout) title = mg_canvas_lay_out (canvas, &style, plot->axis, 0);

  for (long tick = lround (ceil (plot->least / step)); (double) tick <= plot->most / step + 1e-9;
       tick++)
    {
      g_autofree char *label = g_strdup_printf ("%g", (double) tick * step);
      double y = value_to_y (frame, plot, (double) tick * step);

      mg_canvas_fill (canvas, canvas->palette->grid, frame.x, y, frame.width, 1);
      mg_canvas_text (canvas, &style, frame.x - 8, y, label);
    }
  mg_canvas_fill (canvas, style.colour, frame.x, frame.y, 1, frame.height);
  mg_canvas_fill (canvas, style.colour, frame.x, frame.y + frame.height, frame.width, 1);
  for (int x = 0; !isnan (plot->chance) && x + 4 < frame.width; x += 8)
    mg_canvas_fill (canvas, style.colour, frame.x + x, value_to_y (frame, plot, plot->chance), 4,
                    1);
  if (!isnan (plot->chance))
    mg_canvas_text (canvas, &style, frame.x + frame.width,
                    value_to_y (frame, plot, plot->chance) - 9, _ ("chance"));
  style.align = 0.5;
  mg_canvas_show_turned (canvas, &style, (MgPoint){ 12, frame.y + frame.height / 2 }, G_PI / 2,
                         title);
}

static void
draw_estimate (const MgCanvas *canvas, MgBox frame, const MgPlot *plot, double x,
               MgEstimate estimate)
{
  MgColour colour = mg_palette_get_version (canvas->palette, &mg_version_momel);

  if (!isnan (estimate.low))
    {
      double top = value_to_y (frame, plot, estimate.high);
      double bottom = value_to_y (frame, plot, estimate.low);

      mg_canvas_fill (canvas, colour, x - 1, top, 2, bottom - top);

      /* An interval that runs off the scale has no cap there. */
      if (estimate.high <= plot->most)
        mg_canvas_fill (canvas, colour, x - CAP, top - 1, 2 * CAP, 2);
      if (estimate.low >= plot->least)
        mg_canvas_fill (canvas, colour, x - CAP, bottom - 1, 2 * CAP, 2);
    }
  mg_canvas_set_colour (canvas, colour);
  cairo_new_path (canvas->cr);
  cairo_arc (canvas->cr, x, value_to_y (frame, plot, estimate.value), CAP, 0, 2 * G_PI);
  cairo_fill (canvas->cr);
}

static gboolean
labels_fit (const MgCanvas *canvas, const MgTextStyle *style, const MgPlot *plot, double room)
{
  int width = 0;

  for (guint i = 0; i < plot->points->len && width <= room; i++)
    {
      g_autoptr (PangoLayout) layout =
          mg_canvas_lay_out (canvas, style, g_array_index (plot->points, MgPlotPoint, i).label, 0);

      pango_layout_get_pixel_size (layout, &width, NULL);
    }
  return width <= room;
}

static void
draw_curves (const MgCanvas *canvas, MgBox frame, const MgPlot *plot)
{
  MgColour colour = mg_palette_get_version (canvas->palette, &mg_version_momel);
  double room = frame.width / plot->points->len;

  for (guint i = 0; i < plot->curves->len; i++)
    {
      const GArray *values = plot->curves->pdata[i];
      g_autoptr (GArray) line = g_array_new (FALSE, FALSE, sizeof (MgPoint));
      MgLineStyle style = { mg_colour_fade (canvas->palette->faint, 0.45F), 1 };

      for (guint k = 0; k < values->len; k++)
        g_array_append_vals (
            line,
            &((MgPoint){ frame.x + room / 2 + (frame.width - room) * k / (values->len - 1),
                         value_to_y (frame, plot, g_array_index (values, double, k)) }),
            1);
      if (i + 1 == plot->curves->len)
        style = (MgLineStyle){ colour, 2.5 };
      mg_canvas_stroke (canvas, &style, line);
    }
}

void
mg_draw_plot (const MgCanvas *canvas, const MgPlot *plot)
{
  MgBox frame = find_frame (canvas);
  double room = frame.width / plot->points->len;
  MgTextStyle style = { canvas->palette->ink, MG_AXIS_TEXT_SIZE, 0.5, false };
  gboolean level = labels_fit (canvas, &style, plot, room - 4);
  guint stride = (guint) ceil (1.4 * style.size / room);

  draw_axis (canvas, frame, plot);
  draw_curves (canvas, frame, plot);
  if (plot->caption != NULL)
    mg_canvas_text (canvas, &style, frame.x + frame.width / 2,
                    canvas->height - (level ? BOTTOM / 2.5 : style.size), plot->caption);
  style.align = level ? 0.5 : 1;
  for (guint i = 0; i < plot->points->len; i++)
    {
      const MgPlotPoint *point = &g_array_index (plot->points, MgPlotPoint, i);
      double x = frame.x + (i + 0.5) * room;
      double y = value_to_y (frame, plot, point->estimate.value);
      double width = MIN (0.7 * room, 48);
      g_autoptr (PangoLayout) label =
          mg_canvas_lay_out (canvas, &style, point->label, level ? 0 : 3 * BOTTOM / 2);

      if (plot->bars)
        mg_canvas_fill (canvas, mg_palette_get_version (canvas->palette, &mg_version_momel),
                        x - width / 2, y, width, frame.y + frame.height - y);
      else
        draw_estimate (canvas, frame, plot, x, point->estimate);
      if (level || i % stride == 0)
        mg_canvas_show_turned (canvas, &style,
                               (MgPoint){ x, frame.y + frame.height + (level ? 14 : 8) },
                               level ? 0 : G_PI / 6, label);
    }
}

static gboolean
paint_page (const MgCanvas *page, gconstpointer data, G_GNUC_UNUSED GError **error)
{
  const GPtrArray *sections = data;
  MgCanvas canvas = *page;

  canvas.height = MG_PLOT_HEIGHT;
  mg_canvas_fill (page, page->palette->paper, 0, 0, page->width + 1, page->height + 1);
  for (guint i = 0; i < sections->len; i++)
    {
      const MgSection *section = sections->pdata[i];

      mg_canvas_text (page, &(MgTextStyle){ page->palette->ink, 13, 0, true }, LEFT,
                      TITLE_HEIGHT - 10, section->title);
      cairo_translate (page->cr, 0, TITLE_HEIGHT);
      mg_draw_plot (&canvas, &section->plot);
      cairo_translate (page->cr, 0, MG_PLOT_HEIGHT);
    }
  return TRUE;
}

gboolean
mg_plots_write (const GPtrArray *report, const char *path, MgWriteMode mode, GError **error)
{
  g_autoptr (GPtrArray) sections = g_ptr_array_new ();

  for (guint i = 0; i < report->len && sections->len < MOST_PLOTS; i++)
    if (((const MgSection *) report->pdata[i])->plot.axis != NULL)
      g_ptr_array_add (sections, report->pdata[i]);
  if (sections->len == 0)
    return mg_fail (error, MG_ERROR_INVALID, path, 0, _ ("there are no answers to plot."));
  return mg_paper_write ((MgCanvas){ .palette = &mg_light_palette,
                                     .width = PAGE_MM * MG_POINTS_PER_MM,
                                     .height = sections->len * (TITLE_HEIGHT + MG_PLOT_HEIGHT) },
                         paint_page, sections, path, mode, error);
}
