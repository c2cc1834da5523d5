#include "draw/canvas.h"

void
mg_canvas_set_colour (const MgCanvas *canvas, MgColour colour)
{
  cairo_set_source_rgba (canvas->cr, colour.red, colour.green, colour.blue, colour.alpha);
}

static double
snap (const MgCanvas *canvas, double coordinate)
{
  return round (coordinate / canvas->pixel) * canvas->pixel;
}

void
mg_canvas_add_box (const MgCanvas *canvas, double x, double y, double width, double height)
{
  cairo_rectangle (canvas->cr, snap (canvas, x), snap (canvas, y),
                   MAX (snap (canvas, x + width) - snap (canvas, x), canvas->pixel),
                   MAX (snap (canvas, y + height) - snap (canvas, y), canvas->pixel));
}

void
mg_canvas_fill (const MgCanvas *canvas, MgColour colour, double x, double y, double width,
                double height)
{
  mg_canvas_set_colour (canvas, colour);
  mg_canvas_add_box (canvas, x, y, width, height);
  cairo_fill (canvas->cr);
}

void
mg_canvas_clip (const MgCanvas *canvas, double overhang)
{
  cairo_save (canvas->cr);
  mg_canvas_add_box (canvas, canvas->time.left - overhang, 0, canvas->time.width + 2 * overhang,
                     canvas->height);
  cairo_clip (canvas->cr);
}

PangoLayout *
mg_canvas_lay_out (const MgCanvas *canvas, const MgTextStyle *style, const char *text)
{
  PangoFontDescription *font =
      pango_font_description_copy_static (pango_context_get_font_description (canvas->fonts));
  PangoLayout *layout = pango_layout_new (canvas->fonts);

  pango_font_description_set_absolute_size (font, style->size * PANGO_SCALE);
  pango_font_description_set_weight (font, style->bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_layout_set_font_description (layout, font);
  pango_font_description_free (font);
  pango_layout_set_single_paragraph_mode (layout, TRUE);
  pango_layout_set_text (layout, text, -1);
  return layout;
}

void
mg_canvas_show (const MgCanvas *canvas, const MgTextStyle *style, double x, double y,
                PangoLayout *layout)
{
  int width = 0;
  int height = 0;

  pango_layout_get_pixel_size (layout, &width, &height);
  mg_canvas_set_colour (canvas, style->colour);
  cairo_move_to (canvas->cr, snap (canvas, x - style->align * width),
                 snap (canvas, y - height / 2.0));
  pango_cairo_show_layout (canvas->cr, layout);
  cairo_new_path (canvas->cr);
}

void
mg_canvas_text (const MgCanvas *canvas, const MgTextStyle *style, double x, double y,
                const char *text)
{
  g_autoptr (PangoLayout) layout = mg_canvas_lay_out (canvas, style, text);

  mg_canvas_show (canvas, style, x, y, layout);
}

void
mg_canvas_set_line (const MgCanvas *canvas, MgVersion version)
{
  static const double dashes[] = { 6, 4 };

  mg_canvas_set_colour (canvas, canvas->palette->versions[version]);
  cairo_set_line_width (canvas->cr, version == MG_VERSION_INTSINT ? 1.75 : 2.25);
  cairo_set_line_join (canvas->cr, CAIRO_LINE_JOIN_BEVEL);
  cairo_set_dash (canvas->cr, dashes, version == MG_VERSION_INTSINT ? G_N_ELEMENTS (dashes) : 0, 0);
}
