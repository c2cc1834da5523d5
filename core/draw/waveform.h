#pragma once

#include "draw/canvas.h"
#include "signal/peaks.h"

/* Whether the axis is magnified beyond what the peaks can show. */
gboolean mg_waveform_needs_samples (const MgCanvas *canvas);

/* @detail may be NULL. Where it holds the samples, they are drawn instead of the peaks. */
void mg_draw_waveform (const MgCanvas *canvas, const MgPeaks *peaks, const MgExcerpt *detail,
                       MgColour colour);

/* The zero line, and the recording's extremes in the left margin, where 1 is full scale. */
void mg_draw_amplitude_scale (const MgCanvas *canvas, const MgPeaks *peaks);
