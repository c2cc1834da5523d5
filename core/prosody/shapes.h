/* What the Momel curve does at an accent or a boundary, and whether a label says otherwise. */
#pragma once

#include "prosody/features.h"

/* In semitones: how far the curve rises from the accented syllable of @word, or falls if that is
 * negative. It is followed for a few syllables, but not beyond @limit. */
double mg_shape_measure_accent (const MgSpeech *speech, guint word, double limit);

/* The same for the last moments of @word. */
double mg_shape_measure_ending (const MgSpeech *speech, guint word);

/* "H*L" for a fall, "L*H" for a rise, and else "*". */
const char *mg_shape_name_accent (double movement);

/* Whether the movement is too small for that name to be sure. */
gboolean mg_shape_is_slight (double movement);

/* Whether @label, in the notation of ToBI or ToDI, has a clear rise for a fall, or the reverse. */
gboolean mg_shape_contradicts (double movement, const char *label);
