#include "draw/canvas.h"

#include "draw/raster.h"

#define CACHE_SIZE 1000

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
