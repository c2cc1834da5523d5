/* The few things that a lane draws by the thousand, written straight into the pixels of an image.
 * Cairo's general rasteriser would take most of a frame for each. Painters do not call these: they
 * call draw/canvas.h, which leaves paper to Cairo. */
#pragma once

#include "draw/canvas.h"

typedef struct
{
  cairo_surface_t *image;
  guint32 *pixels;
  gssize stride; /* in pixels */
  double scale;  /* from points to pixels */
  double x0;     /* where the canvas's origin is */
  double y0;
  int left; /* the clip */
  int top;
  int right;
  int bottom;
} MgRaster;

/* FALSE if the canvas is not an image. Do not draw with Cairo until mg_raster_end(). */
gboolean mg_raster_begin (MgRaster *raster, const MgCanvas *canvas);
void mg_raster_end (const MgRaster *raster);

/* The boxes must not share a column. */
void mg_raster_columns (const MgRaster *raster, MgColour colour, const MgBox *boxes, guint n_boxes);
void mg_raster_line (const MgRaster *raster, const MgLineStyle *style, const MgPoint *points,
                     guint n_points);

void mg_raster_shade (const MgRaster *raster, const MgPalette *palette, const MgShades *shades,
                      MgBox box);

/* @x and @y are in pixels. */
void mg_raster_copy (const MgRaster *raster, cairo_surface_t *image, int x, int y);
