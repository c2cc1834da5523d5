/* The scales of time and pitch. */
#pragma once

#include "draw/canvas.h"

/* Fills a lane of its own. */
void mg_draw_time_ruler (const MgCanvas *canvas);

/* Grid lines, with their values in the left margin. */
void mg_draw_pitch_grid (const MgCanvas *canvas, const MgPitchAxis *axis);
