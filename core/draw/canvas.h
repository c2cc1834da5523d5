/* One lane of a screen or a page, and the strokes that all painters share. */
#pragma once

#include "draw/axes.h"
#include "draw/palette.h"

#include <pango/pangocairo.h>

/* Text and shapes that were made for one frame, and will be wanted in the next. */
typedef struct
{
  GHashTable *layouts;
  GHashTable *stamps;
} MgCanvasCache;

MgCanvasCache *mg_canvas_cache_new (void);
void mg_canvas_cache_free (MgCanvasCache *cache);

/* Takes @key and @value. A table that is full is emptied first. */
void mg_canvas_cache_keep (GHashTable *table, char *key, gpointer value);

/* A reader of print cannot zoom in, so the painters try harder there, and own up. */
typedef struct
{
  guint n_cut; /* labels and tones that were shortened or left out */
} MgPrint;

typedef struct
{
  cairo_t *cr;
  MgPrint *print; /* NULL on a screen */
  PangoContext *fonts;
  MgCanvasCache *cache;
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

typedef struct
{
  MgColour colour;
  double width;
  double dash;
  double gap; /* 0: a solid line */
} MgLineStyle;

typedef struct
{
  double x;
  double y;
} MgPoint;

typedef struct
{
  double x;
  double y;
  double width;
  double height;
} MgBox;

/* A picture from paper, 0, to ink, 255, row by row. Its width is a multiple of 4. */
typedef struct
{
  const guint8 *values;
  int width;
  int height;
} MgShades;

#define MG_AXIS_TEXT_SIZE 11.5

void mg_canvas_set_colour (const MgCanvas *canvas, MgColour colour);

/* Fills a rectangle with its edges on whole pixels, and at least one pixel each way. */
void mg_canvas_fill (const MgCanvas *canvas, MgColour colour, double x, double y, double width,
                     double height);

/* Adds such a rectangle to the path. */
void mg_canvas_add_box (const MgCanvas *canvas, double x, double y, double width, double height);

/* Fills an array of MgBox in the same way; none may lie above another. */
void mg_canvas_fill_columns (const MgCanvas *canvas, MgColour colour, const GArray *boxes);

/* Through an array of MgPoint, which must go from left to right. */
void mg_canvas_stroke (const MgCanvas *canvas, const MgLineStyle *style, const GArray *points);

/* Stretches @shades over @box, covering what was there. */
void mg_canvas_shade (const MgCanvas *canvas, const MgShades *shades, MgBox box);

/* Keeps out of the margins, but for @overhang, until cairo_restore(). */
void mg_canvas_clip (const MgCanvas *canvas, double overhang);

/* Plain text on one line, centred on @y. */
void mg_canvas_text (const MgCanvas *canvas, const MgTextStyle *style, double x, double y,
                     const char *text);
/* Cut short with an ellipsis at @room, unless that is 0. The result is shared: do not change it. */
PangoLayout *mg_canvas_lay_out (const MgCanvas *canvas, const MgTextStyle *style, const char *text,
                                int room);

/* The same on up to @n_lines lines, which are centred or, if the style says so, flush right. */
PangoLayout *mg_canvas_lay_out_lines (const MgCanvas *canvas, const MgTextStyle *style,
                                      const char *text, int room, int n_lines);
void mg_canvas_show (const MgCanvas *canvas, const MgTextStyle *style, double x, double y,
                     PangoLayout *layout);

/* The same, turned anticlockwise about @at by @angle radians. */
void mg_canvas_show_turned (const MgCanvas *canvas, const MgTextStyle *style, MgPoint at,
                            double angle, PangoLayout *layout);

MgLineStyle mg_canvas_style_of (const MgCanvas *canvas, const MgVersion *version);
