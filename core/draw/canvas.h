/* One lane of a screen or a page, and the strokes that all painters share. */
#pragma once

#include "draw/axes.h"
#include "draw/palette.h"

#include <pango/pangocairo.h>

typedef struct
{
  cairo_t *cr;
  PangoContext *fonts;
  const MgPalette *palette;
  MgTimeAxis time;
  double width;
  double height;
  double pixel; /* the size of the finest detail worth drawing, in points */
} MgCanvas;

typedef struct
{
  MgColour colour;
  double size;  /* in points */
  double align; /* the share of the text that is left of x */
  bool bold;
} MgTextStyle;

#define MG_AXIS_TEXT_SIZE 11.5

void mg_canvas_set_colour (const MgCanvas *canvas, MgColour colour);

/* Fills a rectangle with its edges on whole pixels, and at least one pixel each way. */
void mg_canvas_fill (const MgCanvas *canvas, MgColour colour, double x, double y, double width,
                     double height);

/* Adds such a rectangle to the path. */
void mg_canvas_add_box (const MgCanvas *canvas, double x, double y, double width, double height);

/* Keeps out of the margins, but for @overhang, until cairo_restore(). */
void mg_canvas_clip (const MgCanvas *canvas, double overhang);

/* Plain text on one line, centred on @y. */
void mg_canvas_text (const MgCanvas *canvas, const MgTextStyle *style, double x, double y,
                     const char *text);
PangoLayout *mg_canvas_lay_out (const MgCanvas *canvas, const MgTextStyle *style, const char *text);
void mg_canvas_show (const MgCanvas *canvas, const MgTextStyle *style, double x, double y,
                     PangoLayout *layout);

/* Sets the colour and line of a version's curve. */
void mg_canvas_set_line (const MgCanvas *canvas, MgVersion version);
