#include "draw/figure.h"

#include "base/error.h"
#include "base/path.h"
#include "draw/figure-page.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

/* A point of the canvas is a pixel of a screen, of which there are 96 to the inch. */
#define POINTS_PER_MM (96 / 25.4)
#define TO_PRINTERS_POINTS (72.0 / 96)
#define TO_DOTS (300.0 / 96)

const char *const mg_figure_lane_names[] = { "waveform",     "spectrogram", "intensity", "pitch",
                                             "microprosody", "tones",       "tiers",     NULL };
const char *const mg_layer_names[] = { "f0", "momel", "intsint", "ghosts", "candidates", NULL };

MgFigure
mg_figure_defaults (void)
{
  return (MgFigure){ .span = MG_SPAN_ALL,
                     .lanes =
                         MG_FIGURE_WAVEFORM | MG_FIGURE_PITCH | MG_FIGURE_TONES | MG_FIGURE_TIERS,
                     .layers = MG_USUAL_LAYERS,
                     .band = MG_BAND_WIDE,
                     .width = 170 };
}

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
    surface = cairo_pdf_surface_create_for_stream (collect, bytes, scale * width, scale * height);
  else if (mg_path_has_suffix (path, ".svg"))
    surface = cairo_svg_surface_create_for_stream (collect, bytes, scale * width, scale * height);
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
paint (cairo_surface_t *surface, MgCanvas page, const MgFigure *figure, const MgState *state,
       const MgSound *sound, GError **error)
{
  gboolean painted = FALSE;

  page.cr = cairo_create (surface);
  page.fonts = create_fonts ();
  page.cache = mg_canvas_cache_new ();
  if (cairo_surface_get_type (surface) != CAIRO_SURFACE_TYPE_IMAGE)
    cairo_scale (page.cr, TO_PRINTERS_POINTS, TO_PRINTERS_POINTS);
  painted = mg_page_draw (&page, figure, state, sound, error);
  mg_canvas_cache_free (page.cache);
  g_object_unref (page.fonts);
  cairo_destroy (page.cr);
  return painted;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (cairo_surface_t, cairo_surface_destroy)

gboolean
mg_figure_write (const MgFigure *figure, const MgState *state, const MgSound *sound,
                 const char *path, MgWriteMode mode, char **warning, GError **error)
{
  MgPrint print = { 0 };
  MgSpan span = { MAX (figure->span.start, 0), MIN (figure->span.end, sound->duration) };
  double width = figure->width * POINTS_PER_MM;
  double height =
      figure->height > 0 ? figure->height * POINTS_PER_MM : mg_page_natural_height (figure, state);
  MgCanvas page = { .palette = figure->grey ? &mg_grey_palette : &mg_light_palette,
                    .print = &print,
                    .time = mg_time_axis (span, width),
                    .width = width,
                    .height = height,
                    .pixel = 1 / TO_DOTS };
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  g_autoptr (cairo_surface_t) surface = NULL;

  if (mg_span_length (span) < 0.001)
    return mg_fail (error, MG_ERROR_INVALID, sound->path, 0,
                    _ ("there is nothing to draw in that span: the recording lasts %.3f s."),
                    sound->duration);
  if (height < mg_page_least_height (figure, state)
      || height > 2 * MG_MAX_FIGURE_MM * POINTS_PER_MM)
    return mg_fail (
        error, MG_ERROR_INVALID, path, 0,
        _ ("these lanes need a height of %.0f mm. Make the figure taller, or leave some out."),
        ceil (mg_page_least_height (figure, state) / POINTS_PER_MM));
  surface = create_surface (path, width, height, bytes);
  if (surface == NULL)
    return mg_fail (error, MG_ERROR_INVALID, path, 0,
                    _ ("the name of a figure must end in .pdf, .svg or .png."));
  if (!paint (surface, page, figure, state, sound, error))
    return FALSE;

  if (cairo_surface_get_type (surface) == CAIRO_SURFACE_TYPE_IMAGE)
    cairo_surface_write_to_png_stream (surface, collect, bytes);
  cairo_surface_finish (surface);
  if (cairo_surface_status (surface) != CAIRO_STATUS_SUCCESS)
    return mg_fail (error, MG_ERROR_UNWRITABLE, path, 0, _ ("cannot be drawn (%s)."),
                    cairo_status_to_string (cairo_surface_status (surface)));
  if (print.n_cut > 0)
    *warning = g_strdup_printf (
        ngettext (
            "%u label or tone had no room in the figure. Make it wider, or draw a shorter span.",
            "%u labels or tones had no room in the figure. Make it wider, or draw a shorter span.",
            print.n_cut),
        print.n_cut);
  return mg_output_write (path, bytes->data, bytes->len, mode, error);
}
