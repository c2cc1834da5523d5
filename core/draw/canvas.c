#include "draw/canvas.h"

#include "draw/raster.h"

#define CACHE_SIZE 2000

/* In points; no screen is wider. */
#define WIDEST_TEXT 8000

MgCanvasCache *
mg_canvas_cache_new (void)
{
  MgCanvasCache *cache = g_new (MgCanvasCache, 1);

  cache->layouts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref);
  cache->stamps =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref);
  return cache;
}

void
mg_canvas_cache_free (MgCanvasCache *cache)
{
  g_hash_table_unref (cache->layouts);
  g_hash_table_unref (cache->stamps);
  g_free (cache);
}

void
mg_canvas_cache_keep (GHashTable *table, char *key, gpointer value)
{
  if (g_hash_table_size (table) >= CACHE_SIZE)
    g_hash_table_remove_all (table);
  g_hash_table_insert (table, key, value);
}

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
mg_canvas_fill_columns (const MgCanvas *canvas, MgColour colour, const GArray *boxes)
{
  const MgBox *box = (const MgBox *) boxes->data;
  MgRaster raster;

  if (mg_raster_begin (&raster, canvas))
    {
      mg_raster_columns (&raster, colour, box, boxes->len);
      mg_raster_end (&raster);
      return;
    }
  for (guint i = 0; i < boxes->len; i++)
    mg_canvas_add_box (canvas, box[i].x, box[i].y, box[i].width, box[i].height);
  mg_canvas_set_colour (canvas, colour);
  cairo_fill (canvas->cr);
}

void
mg_canvas_stroke (const MgCanvas *canvas, const MgLineStyle *style, const GArray *points)
{
  const MgPoint *point = (const MgPoint *) points->data;
  MgRaster raster;

  if (mg_raster_begin (&raster, canvas))
    {
      mg_raster_line (&raster, style, point, points->len);
      mg_raster_end (&raster);
      return;
    }
  cairo_save (canvas->cr);
  for (guint i = 0; i < points->len; i++)
    cairo_line_to (canvas->cr, point[i].x, point[i].y);
  mg_canvas_set_colour (canvas, style->colour);
  cairo_set_line_width (canvas->cr, style->width);
  cairo_set_line_join (canvas->cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_dash (canvas->cr, (const double[]){ style->dash, style->gap }, style->gap > 0 ? 2 : 0,
                  0);
  cairo_stroke (canvas->cr);
  cairo_restore (canvas->cr);
}

/* As an opaque image, since publishers refuse transparency and viewers show seams in it. */
static void
shade_with_cairo (const MgCanvas *canvas, const MgShades *shades, MgBox box)
{
  cairo_surface_t *image =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, shades->width, shades->height);
  MgCanvas pixels = { .cr = cairo_create (image), .palette = canvas->palette };

  MgRaster raster;

  if (mg_raster_begin (&raster, &pixels))
    {
      mg_raster_shade (&raster, canvas->palette, shades,
                       (MgBox){ 0, 0, shades->width, shades->height });
      mg_raster_end (&raster);
    }
  cairo_destroy (pixels.cr);

  cairo_save (canvas->cr);
  cairo_rectangle (canvas->cr, box.x, box.y, box.width + canvas->pixel, box.height);
  cairo_translate (canvas->cr, box.x, box.y);
  cairo_scale (canvas->cr, (box.width + canvas->pixel) / shades->width,
               box.height / shades->height);
  cairo_set_source_surface (canvas->cr, image, 0, 0);
  cairo_fill (canvas->cr);
  cairo_restore (canvas->cr);
  cairo_surface_destroy (image);
}

void
mg_canvas_shade (const MgCanvas *canvas, const MgShades *shades, MgBox box)
{
  MgRaster raster;

  if (mg_raster_begin (&raster, canvas))
    {
      mg_raster_shade (&raster, canvas->palette, shades, box);
      mg_raster_end (&raster);
    }
  else
    shade_with_cairo (canvas, shades, box);
}

void
mg_canvas_clip (const MgCanvas *canvas, double overhang)
{
  cairo_save (canvas->cr);
  mg_canvas_add_box (canvas, canvas->time.left - overhang, 0, canvas->time.width + 2 * overhang,
                     canvas->height);
  cairo_clip (canvas->cr);
}

static PangoLayout *
create_layout (const MgCanvas *canvas, const MgTextStyle *style, const char *text, int room)
{
  PangoFontDescription *font = pango_font_description_new ();
  PangoLayout *layout = pango_layout_new (canvas->fonts);

  pango_font_description_set_absolute_size (font, style->size * PANGO_SCALE);
  pango_font_description_set_weight (font, style->bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_layout_set_font_description (layout, font);
  pango_font_description_free (font);
  pango_layout_set_single_paragraph_mode (layout, TRUE);
  pango_layout_set_text (layout, text, -1);
  if (room > 0)
    {
      pango_layout_set_width (layout, room * PANGO_SCALE);
      pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
    }
  return layout;
}

PangoLayout *
mg_canvas_lay_out (const MgCanvas *canvas, const MgTextStyle *style, const char *text, int room)
{
  g_autofree char *key =
      g_strdup_printf ("%d %d %d %s", (int) (4 * style->size), style->bold, room, text);
  PangoLayout *layout = g_hash_table_lookup (canvas->cache->layouts, key);

  if (layout == NULL)
    {
      layout = create_layout (canvas, style, text, room);
      mg_canvas_cache_keep (canvas->cache->layouts, g_steal_pointer (&key), layout);
    }
  return g_object_ref (layout);
}

PangoLayout *
mg_canvas_lay_out_lines (const MgCanvas *canvas, const MgTextStyle *style, const char *text,
                         int room, int n_lines)
{
  g_autofree char *key = g_strdup_printf ("%d %d %d/%d %s", (int) (4 * style->size),
                                          (int) (2 * style->align), room, n_lines, text);
  PangoLayout *layout = g_hash_table_lookup (canvas->cache->layouts, key);

  if (layout == NULL)
    {
      layout = create_layout (canvas, style, text, room);
      pango_layout_set_height (layout, -n_lines);
      pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
      pango_layout_set_alignment (layout,
                                  style->align < 1 ? PANGO_ALIGN_CENTER : PANGO_ALIGN_RIGHT);
      mg_canvas_cache_keep (canvas->cache->layouts, g_steal_pointer (&key), layout);
    }
  return g_object_ref (layout);
}

/* A layout's pixels, which it keeps: copying them takes a fraction of the time that showing it
 * does. */
typedef struct
{
  cairo_surface_t *image;
  PangoRectangle ink;
  MgColour colour;
  double scale;
} Rendering;

static G_DEFINE_QUARK (mg_rendering, rendering)

                           static void free_rendering (gpointer rendering)
{
  cairo_surface_destroy (((Rendering *) rendering)->image);
  g_free (rendering);
}

static gboolean
is_same_colour (MgColour a, MgColour b)
{
  return a.red == b.red && a.green == b.green && a.blue == b.blue && a.alpha == b.alpha;
}

static const Rendering *
render (PangoLayout *layout, MgColour colour, double scale)
{
  Rendering *rendering = g_object_get_qdata (G_OBJECT (layout), rendering_quark ());
  PangoRectangle ink;
  cairo_t *cr = NULL;

  if (rendering != NULL && rendering->scale == scale && is_same_colour (rendering->colour, colour))
    return rendering;
  pango_layout_get_pixel_extents (layout, &ink, NULL);
  ink = (PangoRectangle){ ink.x - 1, ink.y - 1, MIN (ink.width + 2, WIDEST_TEXT), ink.height + 2 };
  rendering = g_new (Rendering, 1);
  *rendering =
      (Rendering){ cairo_image_surface_create (CAIRO_FORMAT_ARGB32, (int) (scale * ink.width),
                                               (int) (scale * ink.height)),
                   ink, colour, scale };
  cairo_surface_set_device_scale (rendering->image, scale, scale);
  cr = cairo_create (rendering->image);
  cairo_set_source_rgba (cr, colour.red, colour.green, colour.blue, colour.alpha);
  cairo_move_to (cr, -ink.x, -ink.y);
  pango_cairo_show_layout (cr, layout);
  cairo_destroy (cr);
  cairo_surface_flush (rendering->image);
  g_object_set_qdata_full (G_OBJECT (layout), rendering_quark (), rendering, free_rendering);
  return rendering;
}

/* Only on a screen, where nothing turns or stretches text. */
static gboolean
copy_rendering (const MgCanvas *canvas, MgColour colour, MgPoint corner, PangoLayout *layout)
{
  const Rendering *rendering = NULL;
  cairo_matrix_t matrix;
  MgRaster raster;

  cairo_get_matrix (canvas->cr, &matrix);
  if (canvas->print != NULL || matrix.xx != 1 || !mg_raster_begin (&raster, canvas))
    return FALSE;
  rendering = render (layout, colour, raster.scale);
  mg_raster_copy (&raster, rendering->image,
                  (int) lround (raster.x0 + (corner.x + rendering->ink.x) * raster.scale),
                  (int) lround (raster.y0 + (corner.y + rendering->ink.y) * raster.scale));
  mg_raster_end (&raster);
  return TRUE;
}

void
mg_canvas_show (const MgCanvas *canvas, const MgTextStyle *style, double x, double y,
                PangoLayout *layout)
{
  PangoRectangle box;
  MgPoint corner;

  pango_layout_get_pixel_extents (layout, NULL, &box);
  corner = (MgPoint){ snap (canvas, x - box.x - style->align * box.width),
                      snap (canvas, y - box.height / 2.0) };
  if (copy_rendering (canvas, style->colour, corner, layout))
    return;
  mg_canvas_set_colour (canvas, style->colour);
  cairo_move_to (canvas->cr, corner.x, corner.y);
  pango_cairo_show_layout (canvas->cr, layout);
  cairo_new_path (canvas->cr);
}

void
mg_canvas_text (const MgCanvas *canvas, const MgTextStyle *style, double x, double y,
                const char *text)
{
  g_autoptr (PangoLayout) layout = mg_canvas_lay_out (canvas, style, text, 0);

  mg_canvas_show (canvas, style, x, y, layout);
}

void
mg_canvas_show_turned (const MgCanvas *canvas, const MgTextStyle *style, MgPoint at, double angle,
                       PangoLayout *layout)
{
  cairo_save (canvas->cr);
  cairo_translate (canvas->cr, at.x, at.y);
  cairo_rotate (canvas->cr, -angle);
  mg_canvas_show (canvas, style, 0, 0, layout);
  cairo_restore (canvas->cr);
}

MgLineStyle
mg_canvas_style_of (const MgCanvas *canvas, const MgVersion *version)
{
  MgColour colour = mg_palette_get_version (canvas->palette, version);

  if (version->stroke == MG_STROKE_DASHED)
    return (MgLineStyle){ colour, 1.75, 6, 4 };
  return (MgLineStyle){ colour, 2.25, 0, 0 };
}
