/* From features to costs, by two small networks that were fitted to laryngograph recordings by
 * tools/fit-tracker. The first scores the F0 candidates; the second takes those scores and the
 * frames around, and decides the voicing. */
#pragma once

#include "pitch/features.h"
#include "pitch/network.h"

#define MG_CANDIDATE_INPUTS 16

/* The second network's inputs from one frame. The levels come first. */
#define MG_N_CUES (MG_N_LEVELS + 8)
#define MG_CUE_REACH 3
#define MG_VOICING_INPUTS (MG_N_CUES * (2 * MG_CUE_REACH + 1))

typedef struct
{
  float values[MG_N_CUES];
} MgCues;

typedef struct
{
  float candidate[MG_NETWORK_SIZE (MG_CANDIDATE_INPUTS)];
  float voicing[MG_NETWORK_SIZE (MG_VOICING_INPUTS)];
} MgPitchNetworks;

extern const MgPitchNetworks mg_fitted_networks;

/* Reads the features of the frames on both sides too. Fills a row for each candidate. */
void mg_describe_candidates (const MgFrameFeatures *features,
                             float inputs[MG_N_CANDIDATES][MG_CANDIDATE_INPUTS]);

/* Fills in all but the voicing. Reads the features of one more frame at each end. */
void mg_score_candidates (const MgPitchNetworks *networks, const MgFrameFeatures *features,
                          int n_frames, MgLatticeFrame *frames, MgCues *cues);

/* Turns levels into levels against the recording's loud and quiet frames, and makes up
 * MG_CUE_REACH frames beyond each end, for which there must be room. */
void mg_cues_relate_levels (MgCues *cues, int n_frames);

/* The inputs for a frame are the cues from MG_CUE_REACH frames before it. */
void mg_score_voicing (const MgPitchNetworks *networks, const MgCues *cues, int n_frames,
                       MgLatticeFrame *frames);
