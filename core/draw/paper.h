/* A page as a file. Any thread may write one. */
#pragma once

#include "base/output.h"
#include "draw/canvas.h"

/* A point of the canvas is a pixel of a screen, of which there are 96 to the inch. */
#define MG_POINTS_PER_MM (96 / 25.4)

typedef gboolean (*MgPagePainter) (const MgCanvas *page, gconstpointer data, GError **error);

/* @page gives the size, palette, time axis and print; the rest is filled in. The suffix of @path
 * chooses PDF, SVG or PNG, which has 300 dots to the inch. */
gboolean mg_paper_write (MgCanvas page, MgPagePainter paint, gconstpointer data, const char *path,
                         MgWriteMode mode, GError **error);

/* The same as an image, with @scale pixels to a point. Destroy it; NULL on error. */
cairo_surface_t *mg_paper_render (MgCanvas page, MgPagePainter paint, gconstpointer data,
                                  double scale, GError **error);
