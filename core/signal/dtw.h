/* Dynamic time warping, DTW (Sakoe & Chiba 1978). */
#pragma once

#include "signal/series.h"

/* For each frame of @from, the frame of @to that says the same: never falling, and with a fraction
 * where one frame meets several. Takes time and bytes as the product of the lengths. Both must have
 * frames, and the same width. Free the result with g_free(). */
double *mg_dtw (const MgSeries *from, const MgSeries *to);

/* For each frame of @from, how badly all of @to matches @from as far as that frame: the mean cosine
 * distance along the best path, from 0 for the same sounds to about 1 for unrelated ones. Takes
 * time as the product of the lengths. Free the result with g_free(). */
double *mg_dtw_measure (const MgSeries *from, const MgSeries *to);
