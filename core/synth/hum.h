/* A melody without its words. */
#pragma once

#include "synth/psola.h"

/* As long as the excerpt: silent but for @span, in which it follows @contour, about as loud as the
 * excerpt is there. Beyond @voiced, the pitch is that of its ends. Free the result with
 * g_free(). */
float *mg_hum (const MgExcerpt *excerpt, MgSpan voiced, MgSpan span, MgContour contour);
