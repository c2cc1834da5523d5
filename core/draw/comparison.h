/* Contours laid over each other, with each group's mean and interval. */
#pragma once

#include "base/output.h"
#include "draw/canvas.h"
#include "measure/comparison.h"

/* One of its lines again, so that it stands out. */
void mg_draw_comparison_line (const MgCanvas *canvas, const MgComparison *comparison,
                              const MgLine *line);

/* The line within @reach of @point, on a canvas of that size, or NULL. All are in points. */
const MgLine *mg_comparison_find_line (const MgComparison *comparison, double width, double height,
                                       MgPoint point, double reach);

/* As by mg_paper_write() and mg_paper_render(). @page gives the size and the palette. */
gboolean mg_comparison_write (const MgComparison *comparison, MgCanvas page, const char *path,
                              MgWriteMode mode, GError **error);
cairo_surface_t *mg_comparison_render (const MgComparison *comparison, MgCanvas page, double scale);

/* A page of that many millimetres. */
MgCanvas mg_comparison_make_page (double width, double height, gboolean grey);

#define MG_COMPARISON_WIDTH 170
#define MG_COMPARISON_HEIGHT 110
