#include "pitch/scoring.h"

#include "base/simd.h"

#include <string.h>

/* The networks like inputs of about unit size. */
#define USUAL_OCTAVE 7.3F
#define ODDS_SCALE 0.25F
#define MOST_ODDS 12

/* Frames are scored this many at a time, which stay in the processor's cache. */
#define BATCH 24

const MgNetworkShape mg_candidate_shape = { MG_CANDIDATE_INPUTS, 1, { 0 } };

/* How well a neighbouring frame supports a candidate at @octave. */
MG_INLINE float
find_support (const MgFrameFeatures *neighbour, float octave)
{
  float support = 0;

  for (int i = 0; i < MG_N_CANDIDATES; i++)
    {
      float nearness = 1 - 8 * fabsf (neighbour->candidates[i].octave - octave);

      support = MAX (support, neighbour->candidates[i].height * MAX (nearness, 0));
    }
  return support;
}

MG_VECTORISED void
mg_describe_candidates (const MgFrameFeatures *features,
                        float inputs[MG_N_CANDIDATES][MG_CANDIDATE_INPUTS])
{
  const float *levels = features->levels;
  float best_match = 0;

  for (int i = 0; i < MG_N_CANDIDATES; i++)
    best_match = MAX (best_match, features->candidates[i].low_match);

  for (int i = 0; i < MG_N_CANDIDATES; i++)
    {
      const MgCandidate *candidate = &features->candidates[i];
      float best_higher = 0;

      for (int j = 0; j < MG_N_CANDIDATES; j++)
        best_higher = MAX (best_higher, features->candidates[j].octave > candidate->octave
                                            ? features->candidates[j].height
                                            : 0);

      const float row[MG_CANDIDATE_INPUTS] = {
        candidate->octave - USUAL_OCTAVE,
        2 * candidate->height - 1,
        2 * candidate->at_half,
        2 * candidate->at_third,
        2 * candidate->at_double,
        2 * candidate->low_match - 1,
        2 * candidate->wide_match - 1,
        candidate->drift,
        4 * (candidate->height - features->candidates[0].height),
        4 * (candidate->low_match - best_match),
        2 * (candidate->height - best_higher),
        2 * find_support (features - 1, candidate->octave) - 1,
        2 * find_support (features + 1, candidate->octave) - 1,
        2 * MAX (levels[MG_LEVEL_BASS] - levels[MG_LEVEL_LOW], -2),
        0.5F * CLAMP (levels[MG_LEVEL_MIDDLE] - levels[MG_LEVEL_LOW], -4, 4),
        CLAMP (levels[MG_LEVEL_LOW_AFTER] - levels[MG_LEVEL_LOW_BEFORE], -2, 2),
        2 * find_support (features - MG_FEATURES_CONTEXT, candidate->octave) - 1,
        2 * find_support (features + MG_FEATURES_CONTEXT, candidate->octave) - 1,
        CLAMP (levels[MG_LEVEL_LOW] - features[-MG_FEATURES_CONTEXT].levels[MG_LEVEL_LOW], -2, 2),
        CLAMP (levels[MG_LEVEL_LOW] - features[MG_FEATURES_CONTEXT].levels[MG_LEVEL_LOW], -2, 2),
        4 * features->low_onset - 1,
        0.5F * CLAMP (features->bands[0] - features->bands[1], -4, 4),
      };

      memcpy (inputs[i], row, sizeof row);
    }
}

MG_INLINE void
note_cues (const MgFrameFeatures *features, int best, float odds, MgCues *cues)
{
  const MgCandidate *candidate = &features->candidates[best];
  float values[MG_N_CUES] = {
    [MG_CUE_FALL] = features[-MG_FEATURES_CONTEXT].levels[MG_LEVEL_LOW]
                    - features[MG_FEATURES_CONTEXT].levels[MG_LEVEL_LOW],
    [MG_CUE_LOW_ONSET] = 4 * features->low_onset - 1,
    [MG_CUE_HIGH_ONSET] = 4 * features->high_onset - 1,
    [MG_CUE_LIKENESS] = MAX (8 * features->likeness - 7, -3),
    [MG_CUE_KURTOSIS] = 4 * CLAMP (features->kurtosis, 0, 1.5F) - 2,
    [MG_CUE_BEST_MATCH] = -1,
    [MG_CUE_ODDS] = ODDS_SCALE * odds,
    [MG_CUE_HEIGHT] = 2 * candidate->height - 1,
    [MG_CUE_LOW_MATCH] = 2 * candidate->low_match - 1,
    [MG_CUE_WIDE_MATCH] = 2 * candidate->wide_match - 1,
    [MG_CUE_STEADINESS] = 2
                          * (find_support (features - 1, candidate->octave)
                             - find_support (features + 1, candidate->octave)),
    [MG_CUE_OCTAVE] = candidate->octave > 0 ? candidate->octave - USUAL_OCTAVE : 0,
  };

  memcpy (values, features->levels, sizeof features->levels);
  memcpy (values + MG_CUE_BANDS, features->bands, sizeof features->bands);
  for (int i = 0; i < MG_N_CANDIDATES; i++)
    values[MG_CUE_BEST_MATCH] =
        MAX (values[MG_CUE_BEST_MATCH], 2 * features->candidates[i].low_match - 1);
  for (int i = 0; i < MG_N_CUES; i++)
    cues->values[i] = (gint16) (MG_CUE_UNIT * MIN (MAX (values[i], -30), 30));
}

MG_VECTORISED static void
note_frame (const MgFrameFeatures *features, float *odds, MgLatticeFrame *frame, MgCues *cues)
{
  int best = 0;

  for (int i = 0; i < MG_N_CANDIDATES; i++)
    {
      odds[i] = CLAMP (odds[i], -MOST_ODDS, MOST_ODDS);
      if (features->candidates[i].octave == 0)
        odds[i] = -MOST_ODDS;
      if (odds[i] > odds[best])
        best = i;
    }
  for (int i = 0; i < MG_N_CANDIDATES; i++)
    {
      frame->pitch[i] = (guint16) lrintf (MG_PITCH_OCTAVE * features->candidates[i].octave);
      frame->cost[i] = (guint16) (MG_COST_UNIT * (odds[best] - odds[i]));
    }
  note_cues (features, best, odds[best], cues);
}

void
mg_score_candidates (const float *weights, const MgFrameFeatures *features, int n_frames,
                     MgLatticeFrame *frames, MgCues *cues)
{
  float inputs[BATCH][MG_N_CANDIDATES][MG_CANDIDATE_INPUTS];
  float odds[BATCH][MG_N_CANDIDATES];

  for (int first = 0; first < n_frames; first += BATCH)
    {
      int count = MIN (BATCH, n_frames - first);

      for (int i = 0; i < count; i++)
        mg_describe_candidates (&features[first + i], inputs[i]);
      mg_network_run (&mg_candidate_shape, weights, (const float *) inputs, count * MG_N_CANDIDATES,
                      (float *) odds, NULL);
      for (int i = 0; i < count; i++)
        note_frame (&features[first + i], odds[i], &frames[first + i], &cues[first + i]);
    }
}
