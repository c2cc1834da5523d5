/* A small shape that is drawn many times. On a screen it is painted once and copied, which is many
 * times faster than filling it; on paper it stays a vector. */
#pragma once

#include "draw/canvas.h"

typedef struct MgStamp MgStamp;

/* The shape may depend on nothing but these and the palette. */
struct MgStamp
{
  void (*paint) (const MgCanvas *canvas, const MgStamp *stamp); /* around the origin */
  int variant;
  double size; /* in steps of a tenth of a point */
  int reach;   /* how far the shape goes from the origin, in points */
};

void mg_stamp_put (const MgCanvas *canvas, const MgStamp *stamp, const MgPoint *points,
                   guint n_points);
