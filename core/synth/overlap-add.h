/* The resynthesis of one voiced run. */
#pragma once

#include "pitch/pulses.h"
#include "synth/psola.h"

/* Returns a copy of the excerpt in which @span follows @contour. It meets the original at both ends
 * of the span. @pulses is from mg_pulses_find(). Free the result with g_free(). */
float *mg_overlap_add (const MgExcerpt *excerpt, const GArray *pulses, MgSpan span,
                       MgContour contour);
