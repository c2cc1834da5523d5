/* Creaky voice. It shows as F0 far under the speaker's own or, where the pulses are too uneven to
 * have an F0, as a long stretch that is neither voiced nor plainly unvoiced. */
#pragma once

#include "pitch/lattice.h"
#include "pitch/track.h"

/* An array of MgSpan, in time order. @lattice is the track's own, or NULL; then only creak that has
 * an F0 is found. Unref the result. */
GArray *mg_creak_find (const MgTrack *track, const MgLattice *lattice);

/* Whether one of @creak, such an array or NULL, overlaps @span. */
gboolean mg_creak_overlaps (const GArray *creak, MgSpan span);
