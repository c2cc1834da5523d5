/* Refinement: Momel's targets, moved so that their curve follows the F0 more closely. Their number
 * and order stay, and so does each that was placed by hand. */
#pragma once

#include "melody/targets.h"
#include "pitch/track.h"

/* Moves those of a list that is not yet shared for which @chosen is true; NULL chooses all. Takes
 * time in proportion to their number. Tones are left to be coded again. */
void mg_refine (MgTargets *targets, const bool *chosen, const MgTrack *track, double duration);
