/* Dynamic time warping, DTW (Sakoe & Chiba 1978). */
#pragma once

#include "signal/series.h"

/* For each frame of @from, the frame of @to that says the same: never falling, and with a fraction
 * where one frame meets several. Takes time and bytes as the product of the lengths. Both must have
 * frames, and the same width. Free the result with g_free(). */
double *mg_dtw (const MgSeries *from, const MgSeries *to);
