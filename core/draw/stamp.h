/* A small shape that is drawn many times. On a screen it is painted once and copied, which is many
 * times faster than filling it; on paper it stays a vector. */
#pragma once

#include "draw/canvas.h"

/* Paints around the origin. */
typedef void (*MgShapeFunc) (const MgCanvas *canvas, gconstpointer data);

#define MG_STAMP_PHASES 3

typedef struct
{
  const MgCanvas *canvas;
  MgShapeFunc paint;
  gconstpointer data;
  int reach; /* how far the shape goes from the origin, in points */

  /* One for each third of a pixel by which the origin can be off, each way. */
  cairo_surface_t *images[MG_STAMP_PHASES][MG_STAMP_PHASES];
} MgStamp;

void mg_stamp_put (MgStamp *stamp, double x, double y);
void mg_stamp_clear (MgStamp *stamp);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgStamp, mg_stamp_clear)
