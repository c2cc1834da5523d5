#include "draw/paper.h"

#include "base/error.h"
#include "base/path.h"
#include "config.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

#define TO_PRINTERS_POINTS (72.0 / 96)
#define TO_DOTS (300.0 / 96)

static cairo_status_t
collect (void *bytes, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *
create_surface (const char *path, double width, double height, GByteArray *bytes)
{
  cairo_surface_t *surface = NULL;
  double scale = mg_path_has_suffix (path, ".png") ? TO_DOTS : TO_PRINTERS_POINTS;

  if (mg_path_has_suffix (path, ".png"))
    surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int) lround (scale * width),
                                          (int) lround (scale * height));
  else if (mg_path_has_suffix (path, ".pdf"))
    {
      surface = cairo_pdf_surface_create_for_stream (collect, bytes, scale * width, scale * height);
      cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATOR, "Melograph " MG_VERSION);
    }
  else if (mg_path_has_suffix (path, ".svg"))
    {
      surface = cairo_svg_surface_create_for_stream (collect, bytes, scale * width, scale * height);
      cairo_svg_surface_set_document_unit (surface, CAIRO_SVG_UNIT_PT);
    }
  if (surface != NULL && scale == TO_DOTS)
    cairo_surface_set_device_scale (surface, scale, scale);
  return surface;
}

static PangoContext *
create_fonts (void)
{
  g_autoptr (PangoFontMap) map = pango_cairo_font_map_new ();
  PangoContext *fonts = pango_font_map_create_context (map);
  PangoFontDescription *font = pango_font_description_from_string ("Helvetica, Arial, Sans");
  cairo_font_options_t *options = cairo_font_options_create ();

  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options (fonts, options);
  pango_context_set_round_glyph_positions (fonts, FALSE);
  pango_context_set_font_description (fonts, font);
  cairo_font_options_destroy (options);
  pango_font_description_free (font);
  return fonts;
}

static gboolean
paint_on (cairo_surface_t *surface, MgCanvas page, MgPagePainter paint, gconstpointer data,
          GError **error)
{
  gboolean painted = FALSE;

  page.cr = cairo_create (surface);
  page.fonts = create_fonts ();
  page.cache = mg_canvas_cache_new ();
  if (cairo_surface_get_type (surface) != CAIRO_SURFACE_TYPE_IMAGE)
    cairo_scale (page.cr, TO_PRINTERS_POINTS, TO_PRINTERS_POINTS);
  painted = paint (&page, data, error);
  mg_canvas_cache_free (page.cache);
  g_object_unref (page.fonts);
  cairo_destroy (page.cr);
  return painted;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (cairo_surface_t, cairo_surface_destroy)

cairo_surface_t *
mg_paper_render (MgCanvas page, MgPagePainter paint, gconstpointer data, double scale,
                 GError **error)
{
  g_autoptr (cairo_surface_t) image = cairo_image_surface_create (
      CAIRO_FORMAT_RGB24, (int) lround (scale * page.width), (int) lround (scale * page.height));

  cairo_surface_set_device_scale (image, scale, scale);
  page.pixel = 1 / scale;
  return paint_on (image, page, paint, data, error) ? g_steal_pointer (&image) : NULL;
}

gboolean
mg_paper_write (MgCanvas page, MgPagePainter paint, gconstpointer data, const char *path,
                MgWriteMode mode, GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  g_autoptr (cairo_surface_t) surface = create_surface (path, page.width, page.height, bytes);

  if (surface == NULL)
    return mg_fail (error, MG_ERROR_INVALID, path, 0,
                    _ ("the name of a figure must end in .pdf, .svg or .png."));
  page.pixel = 1 / TO_DOTS;
  if (!paint_on (surface, page, paint, data, error))
    return FALSE;

  if (cairo_surface_get_type (surface) == CAIRO_SURFACE_TYPE_IMAGE)
    cairo_surface_write_to_png_stream (surface, collect, bytes);
  cairo_surface_finish (surface);
  if (cairo_surface_status (surface) != CAIRO_STATUS_SUCCESS)
    return mg_fail (error, MG_ERROR_UNWRITABLE, path, 0, _ ("cannot be drawn (%s)."),
                    cairo_status_to_string (cairo_surface_status (surface)));
  return mg_output_write (path, bytes->data, bytes->len, mode, error);
}
