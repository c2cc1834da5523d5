#include "pitch/voicing.h"

#include "base/simd.h"
#include "base/spans.h"

#include <string.h>

/* In bels. Nothing below FAINTEST is a voice, even in a recording that holds nothing else. */
#define FAINTEST (-11.0F)
#define DYNAMIC_RANGE 6.0F

/* A second speaker may be this much softer than the first, and still be heard alike. */
#define SOFTER_SPEAKER 1.2F

/* The speaker's vowels are at most this much softer than the loud ones. */
#define VOWEL_RANGE 1.0F

/* The surroundings are found for a second at a time, from the frames this far around it. */
#define SECOND 100
#define REACH 300

/* Quantiles come from a histogram of a cue's values. */
#define BIN_WIDTH 64
#define N_BINS ((G_MAXUINT16 + 1) / BIN_WIDTH)

#define MOST_ODDS 20

/* On speakers that it was not fitted to, the network misses more voice than it invents. */
#define BIAS 0.7F

const MgNetworkShape mg_voicing_shape = { MG_VOICING_INPUTS, 6, { 1, 2, 4, 8, 16, 1 } };

struct MgSurroundings
{
  float loud; /* levels under 1 kHz */
  float quiet;
  float quiet_middle;
  float fall;             /* the steepest, which a room's echo makes gentle */
  float vowel[MG_N_CUES]; /* the mean cues of the speaker's vowels */
};

MG_INLINE float
get (const MgCues *cues, MgCue cue)
{
  return (float) cues->values[cue] / MG_CUE_UNIT;
}

MG_INLINE float
get_level (const MgCues *cues, MgLevel level)
{
  return get (cues, (MgCue) level);
}

/* Of all frames, or of the periodic ones; -inf if there are none. */
static float
find_quantile (const MgCues *cues, int n_frames, int cue, gboolean periodic_only, float share)
{
  int histogram[N_BINS] = { 0 };
  int total = 0;
  int bin = 0;

  for (int i = 0; i < n_frames; i++)
    {
      int counts = !periodic_only || cues[i].values[MG_CUE_ODDS] > 0;

      histogram[(cues[i].values[cue] - G_MININT16) / BIN_WIDTH] += counts;
      total += counts;
    }
  for (int below = histogram[0]; (float) below < share * (float) total; below += histogram[bin])
    bin++;
  return total > 0 ? (float) (bin * BIN_WIDTH + G_MININT16) / MG_CUE_UNIT : -INFINITY;
}

/* FALSE, and no change, if there are none. */
MG_VECTORISED static gboolean
find_mean_vowel (const MgCues *cues, int n_frames, float loud, float *vowel)
{
  float sums[MG_N_CUES] = { 0 };
  int count = 0;

  for (int i = 0; i < n_frames; i++)
    if (get (&cues[i], MG_CUE_ODDS) > 0 && get_level (&cues[i], MG_LEVEL_LOW) > loud - VOWEL_RANGE)
      {
        for (int cue = 0; cue < MG_N_CUES; cue++)
          sums[cue] += (float) cues[i].values[cue];
        count++;
      }
  for (int cue = 0; cue < MG_N_CUES && count > 0; cue++)
    vowel[cue] = sums[cue] / (float) count / MG_CUE_UNIT;
  return count > 0;
}

/* What the seconds that hold no speech fall back on. */
static MgSurroundings
survey_whole (const MgCues *cues, int n_frames)
{
  MgSurroundings whole = { .loud = find_quantile (cues, n_frames, MG_LEVEL_LOW, TRUE, 0.9F) };

  if (isinf (whole.loud))
    whole.loud = find_quantile (cues, n_frames, MG_LEVEL_LOW, FALSE, 1);
  if (!find_mean_vowel (cues, n_frames, whole.loud, whole.vowel))
    for (int cue = 0; cue < MG_CUE_FALL; cue++)
      whole.vowel[cue] = whole.loud;
  return whole;
}

static MgSurroundings
survey_part (const MgCues *cues, int n_frames, const MgSurroundings *whole)
{
  MgSurroundings part = *whole;
  float loud = find_quantile (cues, n_frames, MG_LEVEL_LOW, TRUE, 0.9F);

  if (loud > whole->loud - SOFTER_SPEAKER)
    {
      part.loud = loud;
      find_mean_vowel (cues, n_frames, loud, part.vowel);
    }
  else if (!isinf (loud))
    part.loud = whole->loud - SOFTER_SPEAKER;
  part.loud = MAX (part.loud, FAINTEST + DYNAMIC_RANGE / 2);
  part.quiet =
      MAX (find_quantile (cues, n_frames, MG_LEVEL_LOW, FALSE, 0.08F), part.loud - DYNAMIC_RANGE);
  part.quiet_middle = MAX (find_quantile (cues, n_frames, MG_LEVEL_MIDDLE, FALSE, 0.08F),
                           part.loud - DYNAMIC_RANGE - 1);
  part.fall = find_quantile (cues, n_frames, MG_CUE_FALL, FALSE, 0.96F);
  return part;
}

MgSurroundings *
mg_surroundings_find (const MgCues *cues, int n_frames)
{
  int n_seconds = (n_frames + SECOND - 1) / SECOND;
  MgSurroundings *surroundings = g_new0 (MgSurroundings, n_seconds);
  MgSurroundings whole = survey_whole (cues, n_frames);

  for (int second = 0; second < n_seconds; second++)
    {
      int first = MAX (0, second * SECOND - REACH);

      surroundings[second] =
          survey_part (cues + first, MIN (n_frames, (second + 1) * SECOND + REACH) - first, &whole);
    }
  return surroundings;
}

MgSurroundings *
mg_surroundings_find_within (const MgCues *cues, int n_frames, const GArray *stretches)
{
  int n_seconds = (n_frames + SECOND - 1) / SECOND;
  g_autofree MgCues *own = g_new (MgCues, n_frames);
  g_autofree int *places = g_new0 (int, n_seconds); /* of each second's middle, among those */
  g_autofree MgSurroundings *found = NULL;
  MgSurroundings *surroundings = NULL;
  int n_own = 0;

  for (int i = 0; i < n_frames; i++)
    {
      if (i % SECOND <= SECOND / 2)
        places[i / SECOND] = n_own;
      if (mg_spans_contain (stretches, i * MG_SERIES_STEP))
        own[n_own++] = cues[i];
    }
  if (n_own == 0)
    return mg_surroundings_find (cues, n_frames);
  found = mg_surroundings_find (own, n_own);
  surroundings = g_new (MgSurroundings, n_seconds);
  for (int second = 0; second < n_seconds; second++)
    surroundings[second] = found[MIN (places[second], n_own - 1) / SECOND];
  return surroundings;
}

MG_INLINE float
limit (float value, float least, float most)
{
  return MIN (MAX (value, least), most);
}

MG_INLINE void
describe_frame (const MgCues *cues, const MgCues *before, const MgSurroundings *around,
                float *inputs)
{
  float low = get_level (cues, MG_LEVEL_LOW);
  float step = get (cues, MG_CUE_OCTAVE) - get (before, MG_CUE_OCTAVE);
  const float related[] = {
    limit (get_level (cues, MG_LEVEL_LOW_BEFORE) - around->loud, -DYNAMIC_RANGE, 1) / 1.5F + 1,
    limit (get_level (cues, MG_LEVEL_LOW_AFTER) - around->loud, -DYNAMIC_RANGE, 1) / 1.5F + 1,
    limit (low - get_level (before, MG_LEVEL_LOW), -1, 1) * 2,
    limit (get_level (cues, MG_LEVEL_BASS) - low, -4, 3) * 2,
    limit (get_level (cues, MG_LEVEL_MIDDLE) - low, -4, 3) / 2,
    limit (get_level (cues, MG_LEVEL_HIGH) - low, -4, 3) / 2,
    limit (low - around->quiet, -1, 4) / 2 - 1,
    limit (get_level (cues, MG_LEVEL_MIDDLE) - around->quiet_middle, -1, 4) / 2 - 1,
    limit (around->loud - around->quiet, 0, 5) / 2 - 1.5F,
    limit (around->fall, 0, 3) - 1.5F,
    limit (around->vowel[MG_CUE_WIDE_MATCH], -1, 1) * 2 - 1,
    limit (around->vowel[MG_CUE_KURTOSIS], -1, 2),
    limit (get (cues, MG_CUE_OCTAVE) - around->vowel[MG_CUE_OCTAVE], -2, 2),
    limit (25 * step, -1.5F, 1.5F),
    limit (25 * fabsf (step), 0, 2) - 1,
    limit (4 * fabsf (step), 0, 2),
  };

  G_STATIC_ASSERT (G_N_ELEMENTS (related) + MG_N_BANDS + MG_N_CUES - MG_CUE_LOW_ONSET
                   == MG_VOICING_INPUTS);

  memcpy (inputs, related, sizeof related);
  inputs += G_N_ELEMENTS (related);
  for (MgCue cue = MG_CUE_BANDS; cue < MG_CUE_BANDS + MG_N_BANDS; cue++)
    *inputs++ = limit (get (cues, cue) - around->vowel[cue], -4, 2) / 1.5F + 0.5F;
  for (MgCue cue = MG_CUE_LOW_ONSET; cue < MG_N_CUES; cue++)
    *inputs++ = get (cues, cue);
}

MG_VECTORISED void
mg_describe_voicing (const MgCues *cues, const MgSurroundings *surroundings, MgFrames frames,
                     float *inputs)
{
  for (int i = frames.first; i < frames.end; i++, inputs += MG_VOICING_INPUTS)
    describe_frame (&cues[i], &cues[MAX (i - 1, 0)], &surroundings[i / SECOND], inputs);
}

void
mg_score_voicing (const float *weights, const MgCues *cues, const MgSurroundings *surroundings,
                  MgFrames frames, MgLattice *lattice)
{
  int reach = mg_network_measure_reach (&mg_voicing_shape);
  MgFrames seen = { MAX (frames.first - reach, 0), MIN (frames.end + reach, lattice->length) };
  int n_seen = seen.end - seen.first;
  g_autofree float *inputs = g_new (float, (gsize) n_seen *MG_VOICING_INPUTS);
  g_autofree float *odds = g_new0 (float, n_seen);

  mg_describe_voicing (cues, surroundings, seen, inputs);
  mg_network_run (&mg_voicing_shape, weights, inputs, n_seen, odds, NULL);
  for (int i = frames.first; i < frames.end; i++)
    lattice->frames[i].voicing =
        (gint16) (MG_COST_UNIT * limit (odds[i - seen.first] + BIAS, -MOST_ODDS, MOST_ODDS));
}
