/* Refinement: Momel's targets, moved so that their curve follows the F0 more closely. Their number
 * and order stay, and so does each that was placed by hand, with the shape that it gives the curve.
 */
#pragma once

#include "melody/targets.h"
#include "pitch/track.h"

/* Moves those of a list that is not yet shared for which @chosen is true; NULL chooses all. Takes
 * time in proportion to their number. Tones are left to be coded again. */
void mg_refine (MgTargets *targets, const bool *chosen, const MgTrack *track, double duration);

/* The same for a track of melody/goal.h. The targets are not marked as refined. */
void mg_refine_towards (MgTargets *targets, const bool *chosen, const MgTrack *goal,
                        double duration);
