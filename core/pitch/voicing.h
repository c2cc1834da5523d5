/* Whether each frame is voiced, by a network that tools/fit-tracker fitted. It sees a third of a
 * second on each side, which tells a voice from its echo; and it sees the levels against those of
 * the speaker and of the pauses, which tells a voice from those behind it. */
#pragma once

#include "pitch/scoring.h"
#include "signal/series.h"

#define MG_VOICING_INPUTS 35

extern const MgNetworkShape mg_voicing_shape;
extern const float mg_voicing_weights[];

/* What a recording is like around each of its seconds. */
typedef struct MgSurroundings MgSurroundings;

/* From the cues of all its frames. Free the result with g_free(). */
MgSurroundings *mg_surroundings_find (const MgCues *cues, int n_frames);

/* The same from the frames in @stretches alone, which are as in base/spans.h. */
MgSurroundings *mg_surroundings_find_within (const MgCues *cues, int n_frames,
                                             const GArray *stretches);

/* Fills a row of @inputs for each of @frames. @cues are the whole recording's. */
void mg_describe_voicing (const MgCues *cues, const MgSurroundings *surroundings, MgFrames frames,
                          float *inputs);

/* Fills in the voicing of @frames of @lattice. */
void mg_score_voicing (const float *weights, const MgCues *cues, const MgSurroundings *surroundings,
                       MgFrames frames, MgLattice *lattice);
