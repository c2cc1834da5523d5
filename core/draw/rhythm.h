/* A rhythm's factor of duration, in a lane of its own. */
#pragma once

#include "draw/canvas.h"

/* @rhythm may be NULL. */
void mg_draw_rhythm (const MgCanvas *canvas, const MgRhythm *rhythm, MgColour colour);
