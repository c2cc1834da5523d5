/* The melody that refined and optimal targets are fitted to. These change a track that is not yet
 * shared. */
#pragma once

#include "melody/targets.h"
#include "pitch/track.h"

/* Unvoices the narrow hollows that consonants make. */
void mg_goal_remove_dips (MgTrack *goal);

/* Puts the curve of @targets in place of the F0 wherever the user has led it away: around a placed
 * target that is off the F0, and around each of @deleted, which may be NULL. */
void mg_goal_keep_shapes (MgTrack *goal, const MgTargets *targets, const MgTargets *deleted);
