/* The places where an analysis most likely needs correcting. */
#pragma once

#include "tiers/tiers.h"

#include "melody/spline.h"
#include "pitch/path.h"

typedef enum
{
  /* Of the F0 */
  MG_DOUBT_OCTAVE_JUMP,  /* amount: semitones from the voice beside it */
  MG_DOUBT_RANGE_EDGE,   /* amount: hertz */
  MG_DOUBT_OTHER_F0,     /* amount: semitones to a path that is nearly as likely */
  MG_DOUBT_FALSE_VOICE,  /* amount: none */
  MG_DOUBT_MISSED_VOICE, /* amount: none */

  /* Of the targets */
  MG_DOUBT_FAR_CURVE,   /* amount: semitones from the F0 */
  MG_DOUBT_NO_TARGET,   /* amount: seconds of voice */
  MG_DOUBT_LONE_TARGET, /* amount: seconds from the nearest voice */
  MG_DOUBT_POOR_TONE,   /* amount: semitones from its target */

  /* Of the tiers */
  MG_DOUBT_UNSURE_LABEL,
  MG_DOUBT_UNSURE_WORD,
  MG_DOUBT_MISMATCH,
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

/* What is to be checked. All but the curve and the track may be NULL. */
typedef struct
{
  MgSpline curve;
  const MgTrack *track;
  const MgTrack *measured; /* the track before it was corrected */
  const MgLattice *lattice;
  MgPitchRange range;
  const GArray *creak;      /* as from pitch/creak.h */
  const MgTier *tones;      /* the tier of suggested labels */
  const GArray *dismissed;  /* of double, rising */
  const MgTier *confidence; /* these two are an alignment's */
  const MgTier *mismatches;
} MgDoubtSource;

/* An array of MgDoubt, the weightiest first. What was done by hand is not doubted, nor is creak,
 * nor a place that was dismissed. Unref the result. */
GArray *mg_doubts_find (const MgDoubtSource *source);

/* The reason, as a sentence for the user. Free it. */
char *mg_doubt_explain (const MgDoubt *doubt);

/* Whether one stands for the other, as after an edit that has moved it a little. */
gboolean mg_doubt_is_same_place (const MgDoubt *a, const MgDoubt *b);
