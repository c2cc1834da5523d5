/* The syllables' segments, as in Wypych's figures: bottom-up dashed, and top-down solid. */
#pragma once

#include "draw/canvas.h"

/* Both are arrays of MgSegment, of one length. @tunes may be NULL. It fills a lane of its own. */
void mg_draw_segments (const MgCanvas *canvas, MgPitchRange range, const GArray *bottom_up,
                       const GArray *top_down, const MgTier *tunes);
