/* From features to the costs of each frame's F0 candidates, by a small network that
 * tools/fit-tracker fitted to laryngograph recordings. */
#pragma once

#include "pitch/features.h"
#include "pitch/network.h"

#define MG_CANDIDATE_INPUTS 22

extern const MgNetworkShape mg_candidate_shape;
extern const float mg_candidate_weights[];

/* What pitch/voicing.h needs to know of a frame. The levels come first. */
typedef enum
{
  MG_CUE_BANDS = MG_N_LEVELS,
  MG_CUE_FALL = MG_CUE_BANDS + MG_N_BANDS, /* of the level, across the frame's context */

  /* These are of about unit size, and do not depend on the level. */
  MG_CUE_LOW_ONSET,
  MG_CUE_HIGH_ONSET,
  MG_CUE_LIKENESS,
  MG_CUE_KURTOSIS,
  MG_CUE_BEST_MATCH, /* of any candidate */
  MG_CUE_ODDS,       /* this and the rest are of the likeliest one */
  MG_CUE_HEIGHT,
  MG_CUE_LOW_MATCH,
  MG_CUE_WIDE_MATCH,
  MG_CUE_STEADINESS,
  MG_CUE_OCTAVE,
  MG_N_CUES
} MgCue;

/* In whole numbers, since those of a whole recording are kept. */
#define MG_CUE_UNIT 1024

typedef struct
{
  gint16 values[MG_N_CUES];
} MgCues;

/* Fills a row for each candidate. Reads the features of the frame's context too. */
void mg_describe_candidates (const MgFrameFeatures *features,
                             float inputs[MG_N_CANDIDATES][MG_CANDIDATE_INPUTS]);

/* Fills in all but the voicing. Reads the features of the context at each end. */
void mg_score_candidates (const float *weights, const MgFrameFeatures *features, int n_frames,
                          MgLatticeFrame *frames, MgCues *cues);
