/* One mark for each period of a voiced stretch, at the same phase of every period. */
#pragma once

#include "pitch/track.h"
#include "signal/sound.h"

/* The longest period that is followed; an excerpt needs three of them on each side of the span. */
#define MG_LONGEST_PERIOD 0.025

/* Marks @span, of which the part @voiced must be voiced in @track. Returns an array of double:
 * fractional indices into the excerpt's samples, rising. Unref it. */
GArray *mg_pulses_find (const MgExcerpt *excerpt, const MgTrack *track, MgSpan voiced, MgSpan span);
