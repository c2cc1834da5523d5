/* The stretches between pauses within which words are compared, so that a quiet, low or fast one
 * keeps its accents. */
#pragma once

#include "prosody/features.h"

/* An array of MgSpan that covers all time. It also sets the height and slowness of each of @words,
 * an array of MgWord. Unref the result. */
GArray *mg_phrases_divide (GArray *words, const MgTrack *track);
