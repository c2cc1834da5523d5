/* @tiles is an array of MgTile. Where they overlap, a later one covers an earlier. */
#pragma once

#include "draw/canvas.h"
#include "signal/spectrogram.h"

/* The level of tiles that suits the canvas. */
int mg_spectrogram_level (const MgCanvas *canvas);

void mg_draw_spectrogram (const MgCanvas *canvas, const GPtrArray *tiles);

/* Kilohertz in the left margin, up to @top hertz. */
void mg_draw_frequency_scale (const MgCanvas *canvas, double top);

/* Of the tiles at @level, which must be in time order. */
void mg_draw_intensity (const MgCanvas *canvas, const GPtrArray *tiles, int level);

void mg_draw_f0_over_spectrogram (const MgCanvas *canvas, const MgTrack *track,
                                  const MgPitchAxis *axis);
