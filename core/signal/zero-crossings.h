/* Where a sound passes through zero, and so can be cut without a click. */
#pragma once

#include "base/units.h"
#include "signal/sound.h"

/* The times in @span, between samples, as a rising array of double. Reads all of the span into
 * memory. Unref the result; NULL on error. */
GArray *mg_zero_crossings_find (const MgSound *sound, MgSpan span, GError **error);

/* The one of such an array that is nearest to @time; @time itself if none is within @reach. */
double mg_zero_crossings_snap (const GArray *crossings, double time, double reach);
