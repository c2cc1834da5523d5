/* Wypych's bottom-up stylizer (section 2.2): two straight segments for each syllable. */
#pragma once

#include "melody/targets.h"
#include "pitch/comb.h"
#include "tiers/tiers.h"

typedef struct
{
  MgSpan span;      /* up to the syllable's centre of mass, or from there */
  MgSpan voice;     /* where its weight is; empty if it has none */
  double height;    /* in the middle of that, in semitones above 100 Hz */
  double glissando; /* from its start to its end, in semitones */
} MgSegment;

#define MG_SEGMENT_REFERENCE 100.0

/* An array of MgSegment: two for each interval of @syllables that is spoken. Unref it. */
GArray *mg_segments_find (const MgSeries *comb, const MgTier *syllables);

/* Its last stage, which raises by an octave what was halved. */
void mg_segments_track (GArray *segments);

/* The median height of those that have a voice; 0 if none has. */
double mg_segments_median (const GArray *segments);

/* The ends of their voices, to be joined by straight lines. */
MgTargets *mg_segments_to_targets (const GArray *segments);

/* The tier "segments", labelled with hertz and semitones, as in "212 -1.5". */
MgTier *mg_segments_to_tier (const GArray *segments, MgSpan domain);
