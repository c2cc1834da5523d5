/* What the decoder knows of each syllable. */
#pragma once

#include "pitch/track.h"
#include "prosody/segments.h"

/* The paper's: the height and glissando of both segments, the steps from the syllable before and to
 * the next, and the duration. Then ours, from the recording's own F0, since the weights hide a rise
 * that fades away: its first, last, highest and lowest in the syllable, the place of the lowest,
 * and the highest in the second before. */
#define MG_N_MEASURES 13

typedef enum
{
  MG_CUE_STRESSED, /* it has the lexical accent */
  MG_CUE_STARTS_WORD,
  MG_CUE_BEFORE_PAUSE,
  MG_N_CUES
} MgSyllableCue;

/* What comes after a syllable. */
typedef enum
{
  MG_JUNCTURE_UNKNOWN,
  MG_JUNCTURE_WITHIN_PHRASE,
  MG_JUNCTURE_END_OF_PHRASE,
} MgJuncture;

typedef struct
{
  MgSpan span;
  double centre;
  double measures[MG_N_MEASURES];
  int cues[MG_N_CUES]; /* 1 or 0; -1 if it is not known */
  MgJuncture juncture;
} MgObservation;

/* An array of MgObservation. @segments are those of @syllables; @words may be NULL. Unref the
 * result. */
GArray *mg_observe (const GArray *segments, const MgTrack *track, const MgTier *syllables,
                    const MgTier *words);

/* Sets every juncture: a phrase ends at a pause, at each of @boundaries, and nowhere else. Those
 * are times, as a rising array of double, and may be NULL. */
void mg_observations_set_junctures (GArray *observations, const GArray *boundaries);
