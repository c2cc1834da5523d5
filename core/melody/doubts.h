/* The places where an analysis most likely needs correcting. */
#pragma once

#include "tiers/tiers.h"

#include "melody/spline.h"
#include "pitch/path.h"

typedef enum
{
  MG_DOUBT_FAR_CURVE,   /* amount: semitones from the F0 */
  MG_DOUBT_OCTAVE_JUMP, /* amount: semitones */
  MG_DOUBT_RANGE_EDGE,  /* amount: hertz */
  MG_DOUBT_UNSURE_LABEL,
  MG_DOUBT_LONE_TARGET, /* amount: seconds from the nearest voice */
  MG_DOUBT_POOR_TONE,   /* amount: semitones from its target */
} MgDoubtKind;

typedef struct
{
  double time;
  MgSpan span;
  MgDoubtKind kind;
  double amount;
  double weight; /* 1 is just worth a look */
} MgDoubt;

/* Doubts nearer to each other than this are one place. */
#define MG_DOUBT_REACH 0.15

/* An array of MgDoubt, the weightiest first. What was done by hand is not doubted, nor is a place
 * among @dismissed, a rising array of double that may be NULL. So may @tones, the tier of suggested
 * labels. Unref the result. */
GArray *mg_doubts_find (const MgSpline *curve, const MgTrack *track, MgPitchRange range,
                        const MgTier *tones, const GArray *dismissed);

/* Whether one of @times, such an array, is at the same place. */
gboolean mg_doubt_is_among (double time, const GArray *times);

/* The reason, as a sentence for the user. Free it. */
char *mg_doubt_explain (const MgDoubt *doubt);

/* Whether one stands for the other, as after an edit that has moved it a little. */
gboolean mg_doubt_is_same_place (const MgDoubt *a, const MgDoubt *b);
