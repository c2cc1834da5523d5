#pragma once

#include "draw/canvas.h"

#define MG_TIER_HEIGHT 30

/* One row, from @top down, with the tier's name in the left margin. */
void mg_draw_tier (const MgCanvas *canvas, const MgTier *tier, double top);
