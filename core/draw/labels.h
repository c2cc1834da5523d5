/* Making the text of tiers fit: on more lines, in smaller type, or at last cut short. Praat's
 * backslash symbols become letters. */
#pragma once

#include "draw/canvas.h"

/* In points: in less than this, no label is shown. */
#define MG_ROOM_FOR_LABEL 8

/* In the middle of @box. */
void mg_draw_label (const MgCanvas *canvas, const char *label, MgColour colour, MgBox box);

/* At the right of @box. */
void mg_draw_name (const MgCanvas *canvas, const char *name, MgBox box);

typedef struct
{
  double x;
  const char *text;
  MgColour colour;
} MgPointLabel;

/* An array of MgPointLabel, from left to right. Those that would overlap move aside into the free
 * room.
 */
void mg_draw_point_labels (const MgCanvas *canvas, const GArray *labels, double top, double height);
