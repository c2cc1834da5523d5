/* F0 and the curves. Where there is more than a pixel can show, each becomes the band between its
 * extremes, so that painting takes about as long at any zoom. */
#pragma once

#include "draw/canvas.h"

/* Frames that differ from @measured, which may be NULL, are marked as corrected. */
void mg_draw_track (const MgCanvas *canvas, const MgPitchAxis *axis, const MgTrack *track,
                    const MgTrack *measured);

/* F0 divided by the Momel curve, in a lane of its own. */
void mg_draw_microprosody (const MgCanvas *canvas, const MgState *state);

void mg_draw_spline (const MgCanvas *canvas, const MgPitchAxis *axis, const MgSpline *spline,
                     MgLineStyle style);

/* The Momel or the INTSINT curve. */
void mg_draw_curve (const MgCanvas *canvas, const MgPitchAxis *axis, const MgState *state,
                    const MgVersion *version);

/* The T, M and B lines, with their letters in the right margin. */
void mg_draw_register (const MgCanvas *canvas, const MgPitchAxis *axis, MgRegister voice);

/* A sample of a version's line, across the whole canvas, for a legend. */
void mg_draw_swatch (const MgCanvas *canvas, const MgVersion *version);
