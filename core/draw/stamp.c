#include "draw/stamp.h"

static void
paint_at (const MgStamp *stamp, cairo_t *cr, double x, double y)
{
  MgCanvas canvas = *stamp->canvas;

  canvas.cr = cr;
  cairo_save (cr);
  cairo_translate (cr, x, y);
  stamp->paint (&canvas, stamp->data);
  cairo_restore (cr);
}

static cairo_surface_t *
paint_image (const MgStamp *stamp, int phase_x, int phase_y)
{
  double pixel = stamp->canvas->pixel;
  int size = (int) ceil (2 * stamp->reach / pixel) + 1;
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, size, size);
  cairo_t *cr = NULL;

  cairo_surface_set_device_scale (image, 1 / pixel, 1 / pixel);
  cr = cairo_create (image);
  paint_at (stamp, cr, stamp->reach + pixel * phase_x / MG_STAMP_PHASES,
            stamp->reach + pixel * phase_y / MG_STAMP_PHASES);
  cairo_destroy (cr);
  return image;
}

/* Splits a coordinate into a whole pixel and the thirds beyond it. */
static double
split (double coordinate, double pixel, int *phase)
{
  double thirds = round (coordinate / pixel * MG_STAMP_PHASES);
  double whole = floor (thirds / MG_STAMP_PHASES);

  *phase = (int) (thirds - whole * MG_STAMP_PHASES);
  return whole * pixel;
}

void
mg_stamp_put (MgStamp *stamp, double x, double y)
{
  cairo_t *cr = stamp->canvas->cr;
  int phase_x = 0;
  int phase_y = 0;

  if (cairo_surface_get_type (cairo_get_target (cr)) != CAIRO_SURFACE_TYPE_IMAGE)
    {
      paint_at (stamp, cr, x, y);
      return;
    }
  x = split (x, stamp->canvas->pixel, &phase_x);
  y = split (y, stamp->canvas->pixel, &phase_y);
  if (stamp->images[phase_x][phase_y] == NULL)
    stamp->images[phase_x][phase_y] = paint_image (stamp, phase_x, phase_y);
  cairo_set_source_surface (cr, stamp->images[phase_x][phase_y], x - stamp->reach,
                            y - stamp->reach);
  cairo_paint (cr);
}

void
mg_stamp_clear (MgStamp *stamp)
{
  for (int i = 0; i < MG_STAMP_PHASES; i++)
    for (int j = 0; j < MG_STAMP_PHASES; j++)
      g_clear_pointer (&stamp->images[i][j], cairo_surface_destroy);
}
