/* Optimal targets: those whose curve has the least squared distance from the F0, plus a price for
 * each target. Unlike refinement, this chooses their number too. */
#pragma once

#include "melody/targets.h"
#include "pitch/track.h"

/* From few targets to a close fit. The usual gives about as many as Momel. */
#define MG_MOST_CLOSENESS 10
#define MG_USUAL_CLOSENESS 5

typedef struct
{
  const MgTrack *track;
  double duration;
  double closeness;
  MgSpan span; /* in which targets are sought */

  /* What the user has now; either may be NULL. Those outside the span, and those that were placed
   * or labelled by hand, are fixed nodes. The shapes of melody/goal.h stay. */
  const MgTargets *targets;
  const MgTargets *deleted;
} MgOptimalProblem;

/* The new targets, without the fixed ones. Takes time in proportion to the span. Unref the result.
 */
MgTargets *mg_optimal_find (const MgOptimalProblem *problem);
