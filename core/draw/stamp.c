#include "draw/stamp.h"

#include "draw/raster.h"

/* There is an image for each third of a pixel by which the origin can be off, each way. */
#define PHASES 3

static void
paint_at (const MgCanvas *canvas, const MgStamp *stamp, cairo_t *cr, double x, double y)
{
  MgCanvas moved = *canvas;

  moved.cr = cr;
  cairo_save (cr);
  cairo_translate (cr, x, y);
  stamp->paint (&moved, stamp);
  cairo_restore (cr);
}

static cairo_surface_t *
paint_image (const MgCanvas *canvas, const MgStamp *stamp, double scale, int phase_x, int phase_y)
{
  int size = (int) ceil (2 * stamp->reach * scale) + 1;
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, size, size);
  cairo_t *cr = NULL;

  cairo_surface_set_device_scale (image, scale, scale);
  cr = cairo_create (image);
  paint_at (canvas, stamp, cr, stamp->reach + phase_x / scale / PHASES,
            stamp->reach + phase_y / scale / PHASES);
  cairo_destroy (cr);
  cairo_surface_flush (image);
  return image;
}

static const GPtrArray *
find_images (const MgCanvas *canvas, const MgStamp *stamp, double scale)
{
  g_autofree char *key =
      g_strdup_printf ("%p %p %d %ld %ld", (void *) stamp->paint, (void *) canvas->palette,
                       stamp->variant, lround (10 * stamp->size), lround (100 * scale));
  GPtrArray *images = g_hash_table_lookup (canvas->cache->stamps, key);

  if (images == NULL)
    {
      images = g_ptr_array_new_with_free_func ((GDestroyNotify) cairo_surface_destroy);
      for (int i = 0; i < PHASES * PHASES; i++)
        g_ptr_array_add (images, paint_image (canvas, stamp, scale, i / PHASES, i % PHASES));
      mg_canvas_cache_keep (canvas->cache->stamps, g_steal_pointer (&key), images);
    }
  return images;
}

/* Splits a coordinate into a whole pixel and the thirds beyond it. */
static int
split (double pixels, int *phase)
{
  double thirds = rint (mg_clamp (pixels, -1e6, 1e6) * PHASES);
  double whole = floor (thirds / PHASES);

  *phase = (int) (thirds - whole * PHASES);
  return (int) whole;
}

void
mg_stamp_put (const MgCanvas *canvas, const MgStamp *stamp, const MgPoint *points, guint n_points)
{
  const GPtrArray *images = NULL;
  MgRaster raster;

  if (n_points == 0 || !mg_raster_begin (&raster, canvas))
    {
      for (guint i = 0; i < n_points; i++)
        paint_at (canvas, stamp, canvas->cr, points[i].x, points[i].y);
      return;
    }
  images = find_images (canvas, stamp, raster.scale);
  for (guint i = 0; i < n_points; i++)
    {
      int phase_x = 0;
      int phase_y = 0;
      int x = split (raster.x0 + (points[i].x - stamp->reach) * raster.scale, &phase_x);
      int y = split (raster.y0 + (points[i].y - stamp->reach) * raster.scale, &phase_y);

      mg_raster_copy (&raster, images->pdata[phase_x * PHASES + phase_y], x, y);
    }
  mg_raster_end (&raster);
}
