#include "teaching/intonation.h"

#include "base/spans.h"
#include "pitch/creak.h"
#include "signal/bands.h"

#include <stdlib.h>
#include <string.h>

/* In frames: a run of voice this short is an accident of a consonant; the reach of the smoothing.
 */
#define SHORTEST_RUN 5
#define SMOOTHING 2

/* In semitones: creak is heard as low, and no lower than this; the lowest that is not creak; a turn
 * that ends a movement; more than a voice glides in a frame. */
#define CREAK (-4.0)
#define DEEPEST (-11.0)
#define TURN 1.5
#define JUMP 3.5

/* In voiced frames before the end: what gives the last pitch, and the last tune. */
#define LAST_PITCH 4
#define LAST_TUNE 40

/* In frames: a gap this long parts the last syllables from those before; the shortest vowel; so
 * much creak or whisper after the last vowel is one more; no consonants last this long. */
#define LONG_GAP 20
#define SHORTEST_VOWEL 6
#define CREAKY_VOWEL 10
#define VOICELESS_END 40

/* In semitones: the least final movement. A small rise that stays under LOW is the voice relaxing
 * after a fall. */
#define LEAST_RISE 1.8
#define SURE_RISE 3.5
#define LEAST_FALL 1.8
#define LOW (-1.0)

/* In decibels under the loudest vowels: the other vowels; one at the end; a voice that is not
 * heard. */
#define LOUD 12.0
#define AUDIBLE 20.0
#define FAINT 32.0

static void
sample (MgIntonation *intonation, const MgUtterance *utterance)
{
  const MgTrack *whole = utterance->speech.track;
  g_autoptr (MgTrack) track = mg_track_slice (whole, mg_track_frames (whole, utterance->span));
  g_autoptr (GArray) creak = mg_creak_find (track, NULL);
  double loudest = mg_series_quantile (utterance->bands, MG_COLUMN_VOWEL, 0.95);
  int n_loud = 0;
  int n_clear = 0;
  int run = 0;  /* of clear frames */
  int tail = 0; /* the audible frames since the last clear vowel */

  for (int i = 0; i < intonation->length; i++)
    {
      double time = mg_utterance_time (utterance, i);
      double hz = mg_track_sample (whole, time);
      double depth = loudest - mg_series_at (utterance->bands, i)[MG_COLUMN_VOWEL];
      gboolean creaks =
          mg_spans_contain (creak, time) || (hz > 0 && mg_semitones (hz, utterance->key) < DEEPEST);

      intonation->voiced[i] = hz > 0 && depth < FAINT;
      intonation->pitch[i] = hz > 0 ? mg_semitones (hz, utterance->key) : 0;
      if (creaks)
        intonation->pitch[i] = MAX (intonation->pitch[i], CREAK);
      run = hz > 0 && !creaks ? run + 1 : 0;
      tail = run >= SHORTEST_VOWEL ? 0 : tail + (depth < AUDIBLE);
      n_loud += depth < LOUD;
      n_clear += depth < LOUD && run > 0;
    }
  intonation->clear_share = (double) n_clear / MAX (n_loud, 1);
  intonation->creaky_end = tail >= CREAKY_VOWEL;
}

static gboolean
starts_run (const MgIntonation *intonation, int frame)
{
  return frame == intonation->length || intonation->voiced[frame] != intonation->voiced[frame - 1]
         || fabs (intonation->pitch[frame] - intonation->pitch[frame - 1]) > JUMP;
}

static void
drop_short_runs (MgIntonation *intonation)
{
  g_autofree bool *kept = g_memdup2 (intonation->voiced, (gsize) intonation->length);

  for (int i = 1, first = 0; i <= intonation->length; i++)
    if (starts_run (intonation, i))
      {
        if (i - first < SHORTEST_RUN)
          memset (kept + first, false, (gsize) (i - first));
        first = i;
      }
  memcpy (intonation->voiced, kept, (gsize) intonation->length);
}

/* By the median of the voiced frames around each. */
static void
smooth (MgIntonation *intonation)
{
  g_autofree double *raw =
      g_memdup2 (intonation->pitch, sizeof (double) * (gsize) intonation->length);

  for (int i = 0; i < intonation->length; i++)
    {
      double around[2 * SMOOTHING + 1];
      gsize count = 0;

      for (int k = MAX (0, i - SMOOTHING); k <= MIN (intonation->length - 1, i + SMOOTHING); k++)
        if (intonation->voiced[k])
          around[count++] = raw[k];
      qsort (around, count, sizeof *around, mg_compare_keys);
      intonation->pitch[i] = count > 0 ? (around[count / 2] + around[(count - 1) / 2]) / 2 : 0;
    }
}

static void
bridge (MgIntonation *intonation)
{
  double *pitch = intonation->pitch;

  for (int i = 0, last = -1; i <= intonation->length; i++)
    if (i < intonation->length ? intonation->voiced[i] : last >= 0)
      {
        double from = pitch[last >= 0 ? last : i];
        double to = pitch[i < intonation->length ? i : last];

        for (int k = last + 1; k < i; k++)
          pitch[k] = from + (to - from) * (k - last) / (i - last);
        last = i;
      }
}

void
mg_intonation_measure (MgIntonation *intonation, const MgUtterance *utterance)
{
  int length = utterance->bands->length;

  *intonation = (MgIntonation){ length, g_new0 (double, length), g_new0 (bool, length) };
  sample (intonation, utterance);
  drop_short_runs (intonation);
  smooth (intonation);
  bridge (intonation);
}

void
mg_intonation_clear (MgIntonation *intonation)
{
  g_free (intonation->pitch);
  g_free (intonation->voiced);
}

double
mg_intonation_find_range (const MgIntonation *intonation)
{
  g_autoptr (GArray) ratios = g_array_new (FALSE, FALSE, sizeof (float));

  for (int i = 0; i < intonation->length; i++)
    if (intonation->voiced[i])
      g_array_append_vals (ratios, &(float){ (float) mg_transpose (1, intonation->pitch[i]) }, 1);
  mg_sort_floats (ratios);
  return ratios->len > 0 ? mg_semitones (mg_quantile (ratios, 0.9), mg_quantile (ratios, 0.1)) : 0;
}

static MgDirection
name_direction (const MgEnding *ending)
{
  if (ending->rise >= (ending->height > LOW ? LEAST_RISE : SURE_RISE)
      && (ending->fall < 2 * ending->rise || ending->rise >= SURE_RISE))
    return MG_DIRECTION_RISE;
  return ending->fall >= LEAST_FALL && ending->fall > ending->rise ? MG_DIRECTION_FALL
                                                                   : MG_DIRECTION_LEVEL;
}

/* A logistic regression, fitted to the falls and rises of half the speakers of Goodhue and others
 * (2016). */
static double
find_lean (const MgEnding *ending)
{
  double log_odds = 0.62 + 0.45 * mg_intonation_compress (ending->height)
                    + 1.72 * mg_intonation_compress (ending->rise)
                    - 1.83 * mg_intonation_compress (ending->fall) + 2.13 * ending->creaky;

  return tanh (log_odds / 2);
}

MgEnding
mg_intonation_find_ending (const MgIntonation *intonation)
{
  MgEnding ending = { .frames = { 0, intonation->length } };
  double lowest = G_MAXDOUBLE;
  double highest = -G_MAXDOUBLE;
  int last = 0;
  int count = 0;

  for (int i = intonation->length - 1; i >= 0 && count < LAST_TUNE; i--)
    if (intonation->voiced[i])
      {
        if (count < LAST_PITCH)
          ending.height += intonation->pitch[i] / LAST_PITCH;
        if (count == 0 || ending.frames.first - i <= LONG_GAP)
          {
            lowest = MIN (lowest, intonation->pitch[i]);
            ending.frames.first = i;
          }
        highest = MAX (highest, intonation->pitch[i]);
        last = MAX (last, i);
        count++;
      }
  ending.creaky = intonation->length - last > MAX (VOICELESS_END, intonation->length / 2)
                  || (intonation->creaky_end && ending.height < LEAST_RISE
                      && ending.height - lowest < LEAST_RISE);
  if (ending.creaky)
    ending.height = MIN (ending.height, CREAK);
  ending.rise = MAX (0, ending.height - lowest);
  ending.fall = MAX (0, highest - ending.height);
  ending.direction = name_direction (&ending);
  ending.lean = find_lean (&ending);
  return ending;
}

GArray *
mg_intonation_list_movements (const MgIntonation *intonation)
{
  const double *pitch = intonation->pitch;
  GArray *movements = g_array_new (FALSE, FALSE, sizeof (MgMovement));
  int turn = 0;
  int extreme = 0;

  for (int i = 1; i <= intonation->length; i++)
    {
      double size = pitch[extreme] - pitch[turn];
      double direction = size < 0 ? -1 : 1;
      double onward =
          i < intonation->length ? (pitch[i] - pitch[extreme]) * direction : -G_MAXDOUBLE;

      if (onward > 0)
        extreme = i;
      else if (-onward > MIN (TURN, fabs (size)))
        {
          if (fabs (size) >= TURN)
            g_array_append_vals (movements, &((MgMovement){ turn, extreme, size }), 1);
          turn = extreme;
          extreme = MIN (i, intonation->length - 1);
        }
    }
  return movements;
}

MgAccent
mg_intonation_find_accent (const MgIntonation *intonation, MgFrames frames)
{
  g_autoptr (GArray) movements = mg_intonation_list_movements (intonation);
  MgAccent greatest = { 0 };

  for (guint i = 0; i < movements->len; i++)
    {
      const MgMovement *fall = &g_array_index (movements, MgMovement, i);
      MgAccent accent = { fall->first, -fall->size + (i > 0 ? MAX (0, fall[-1].size) : 0) };

      if (fall->size < 0 && accent.frame >= frames.first && accent.frame < frames.end
          && accent.size > greatest.size)
        greatest = accent;
    }
  return greatest;
}
