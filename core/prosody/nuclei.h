/* Pseudo-syllables, for speech without a text: each is a voiced peak of loudness between dips, as
 * in de Jong & Wempe (2009). */
#pragma once

#include "pitch/track.h"
#include "signal/bands.h"

typedef struct
{
  MgSpan span;
  double level; /* at its peak */
} MgNucleus;

/* The level, in decibels as in @bands, that a peak must reach in this recording. */
double mg_nuclei_threshold (const MgSeries *bands);

/* An array of MgNucleus within @span. Unref it. */
GArray *mg_nuclei_find (const MgSeries *bands, const MgTrack *track, MgSpan span, double threshold);
