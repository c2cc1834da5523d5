/* The curve through the targets (Hirst 2007, section 3.2): two parabolas from each to the next,
 * flat at the targets and meeting halfway. It is level before the first and after the last. */
#pragma once

#include "melody/targets.h"
#include "pitch/track.h"

typedef struct
{
  const MgTargets *targets;
  bool estimated; /* through the tones' estimates, not the targets' own pitch */
  bool linear;    /* straight lines instead of parabolas */
} MgSpline;

static inline double
mg_spline_knot (const MgSpline *spline, guint index)
{
  const MgTarget *target = &spline->targets->at[index];

  return spline->estimated ? target->estimate : target->hz;
}

/* In hertz; 0 if there are no targets. */
double mg_spline_at (const MgSpline *spline, double time);

/* The same for times that rise, with no search. @next starts at 0, or from mg_targets_search(). */
double mg_spline_walk (const MgSpline *spline, guint *next, double time);

/* The mean distance to the voiced frames of @track in @span, in semitones; NaN if there is
 * nothing to compare. */
double mg_spline_distance (const MgSpline *spline, const MgTrack *track, MgSpan span);
