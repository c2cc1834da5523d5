#include "pitch/scoring.h"

#include <string.h>

enum
{
  CUE_ABOVE_QUIET = MG_N_LEVELS,
  CUE_ODDS, /* of the likeliest candidate */
  CUE_HEIGHT,
  CUE_LOW_MATCH,
  CUE_WIDE_MATCH,
  CUE_OCTAVE,
  CUE_BEST_MATCH, /* of any candidate */
  CUE_STEADINESS,
};

/* The networks like inputs of about unit size. */
#define USUAL_OCTAVE 7.3F
#define ODDS_SCALE 0.25F

/* In bels. Nothing below FAINTEST is a voice, even in a recording that holds nothing else. */
#define FAINTEST (-11.0F)
#define DYNAMIC_RANGE 6.0F

/* A second speaker may be this much softer than the first, and still be heard alike. */
#define SOFTER_SPEAKER 1.2F

/* Loud and quiet are found for a second at a time, from the seconds around it. */
#define BLOCK 100
#define BLOCK_REACH 300
#define BINS_PER_BEL 20
#define N_BINS (28 * BINS_PER_BEL)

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
      };

      memcpy (inputs[i], row, sizeof row);
    }
}

MG_INLINE void
score_frame (const MgPitchNetworks *networks, const MgFrameFeatures *features,
             MgLatticeFrame *frame, float *cues)
{
  float inputs[MG_N_CANDIDATES][MG_CANDIDATE_INPUTS];
  float odds[MG_N_CANDIDATES];
  MgActivations units;
  int best = 0;

  mg_describe_candidates (features, inputs);
  for (int i = 0; i < MG_N_CANDIDATES; i++)
    {
      if (features->candidates[i].octave > 0)
        odds[i] = mg_network_run (networks->candidate, inputs[i], MG_CANDIDATE_INPUTS, &units);
      else
        odds[i] = -12;
      odds[i] = CLAMP (odds[i], -12, 12);
      if (odds[i] > odds[best])
        best = i;
    }

  cues[CUE_BEST_MATCH] = -1;
  for (int i = 0; i < MG_N_CANDIDATES; i++)
    {
      frame->pitch[i] = (guint16) lrintf (MG_PITCH_OCTAVE * features->candidates[i].octave);
      frame->cost[i] = (guint16) (MG_COST_UNIT * (odds[best] - odds[i]));
      cues[CUE_BEST_MATCH] = MAX (cues[CUE_BEST_MATCH], 2 * features->candidates[i].low_match - 1);
    }
  memcpy (cues, features->levels, sizeof features->levels);
  cues[CUE_ODDS] = ODDS_SCALE * odds[best];
  cues[CUE_HEIGHT] = inputs[best][1];
  cues[CUE_LOW_MATCH] = inputs[best][5];
  cues[CUE_WIDE_MATCH] = inputs[best][6];
  cues[CUE_OCTAVE] = frame->pitch[best] > 0 ? inputs[best][0] : 0;
  cues[CUE_STEADINESS] = inputs[best][11] - inputs[best][12];
}

MG_VECTORISED void
mg_score_candidates (const MgPitchNetworks *networks, const MgFrameFeatures *features, int n_frames,
                     MgLatticeFrame *frames, MgCues *cues)
{
  for (int i = 0; i < n_frames; i++)
    score_frame (networks, &features[i], &frames[i], cues[i].values);
}

/* The level below which lies @share of the frames, or of the periodic ones; -inf if there are none.
 */
static float
find_level (const MgCues *cues, int n_frames, gboolean periodic_only, float share)
{
  int histogram[N_BINS] = { 0 };
  int total = 0;
  int bin = 0;

  for (int i = 0; i < n_frames; i++)
    {
      int counts = !periodic_only || cues[i].values[CUE_ODDS] > 0;

      histogram[CLAMP ((int) ((cues[i].values[MG_LEVEL_LOW] + 16) * BINS_PER_BEL), 0,
                       N_BINS - 1)] += counts;
      total += counts;
    }
  for (int below = histogram[0]; (float) below < share * (float) total; below += histogram[bin])
    bin++;
  return total > 0 ? (float) bin / BINS_PER_BEL - 16 : -INFINITY;
}

static void
relate_frame (float *cues, float loud, float quiet)
{
  float low = cues[MG_LEVEL_LOW];

  cues[CUE_ABOVE_QUIET] = 0.5F * CLAMP (low - MAX (quiet, loud - DYNAMIC_RANGE), -1, 4) - 1;
  for (int i = 0; i < MG_N_LEVELS; i++)
    if (i <= MG_LEVEL_LOW)
      cues[i] = CLAMP (cues[i] - loud, -DYNAMIC_RANGE, 1) / 1.5F + 1;
    else
      cues[i] = CLAMP (cues[i] - low, -4, 3) * (i == MG_LEVEL_BASS ? 2 : 0.5F);
}

void
mg_cues_relate_levels (MgCues *cues, int n_frames)
{
  int n_blocks = (n_frames + BLOCK - 1) / BLOCK;
  g_autofree float *loud = g_new0 (float, n_blocks);
  g_autofree float *quiet = g_new0 (float, n_blocks);
  float loudest = find_level (cues, n_frames, TRUE, 0.9F);

  if (isinf (loudest))
    loudest = find_level (cues, n_frames, FALSE, 1);
  for (int block = 0; block < n_blocks; block++)
    {
      int first = MAX (0, block * BLOCK - BLOCK_REACH);
      int count = MIN (n_frames, (block + 1) * BLOCK + BLOCK_REACH) - first;
      float local = find_level (cues + first, count, TRUE, 0.9F);

      if (isinf (local))
        local = loudest;
      loud[block] = MAX (MAX (local, loudest - SOFTER_SPEAKER), FAINTEST + DYNAMIC_RANGE / 2);
      quiet[block] = find_level (cues + first, count, FALSE, 0.08F);
    }
  for (int i = 0; i < n_frames; i++)
    relate_frame (cues[i].values, loud[i / BLOCK], quiet[i / BLOCK]);
  for (int i = 1; i <= MG_CUE_REACH; i++)
    {
      cues[-i] = cues[0];
      cues[n_frames - 1 + i] = cues[n_frames - 1];
    }
}

MG_VECTORISED void
mg_score_voicing (const MgPitchNetworks *networks, const MgCues *cues, int n_frames,
                  MgLatticeFrame *frames)
{
  MgActivations units;

  for (int i = 0; i < n_frames; i++)
    {
      float odds = mg_network_run (networks->voicing, (const float *) (cues + i - MG_CUE_REACH),
                                   MG_VOICING_INPUTS, &units);

      frames[i].voicing = (gint16) (MG_COST_UNIT * CLAMP (odds, -20, 20));
    }
}
