#include "annotate/same-words.h"

#include "signal/bands.h"
#include "signal/dtw.h"

#include <string.h>

/* In mel bands, each way: enough for the formants of a child of six against a man's. */
#define MOST_SHIFT 3

/* A part of a sentence of one second is missing if the rest matches better by this much. */
#define LEAST_GAIN 0.11
#define LEAST_GAIN_WITHIN 0.075

/* In frames: the least that can be missing, and the most that is sought between the ends. */
#define SHORTEST_WORD 15
#define LONGEST_GAP 60

/* In decibels: the spectrum of words changes by more than this. */
#define LEAST_VARIETY 6.5

/* The frames of speech in an utterance. A learner may pause where the model does not. */
static GArray *
list_speech (const MgUtterance *utterance)
{
  GArray *frames = g_array_new (FALSE, FALSE, sizeof (int));

  for (int i = 0; i < utterance->bands->length; i++)
    if (i == 0 || mg_series_at (utterance->bands, i)[MG_COLUMN_LEVEL] >= utterance->speech_level)
      g_array_append_val (frames, i);
  return frames;
}

static MgSeries *
gather (const MgSeries *cepstra, const GArray *frames, gboolean backwards)
{
  MgSeries *gathered = mg_series_new ((int) frames->len, cepstra->width);

  for (int i = 0; i < gathered->length; i++)
    memcpy (mg_series_at (gathered, backwards ? gathered->length - 1 - i : i),
            mg_series_at (cepstra, g_array_index (frames, int, i)),
            sizeof (float) * (gsize) cepstra->width);
  return gathered;
}

/* The reading against the model's speech, from one of its ends. */
typedef struct
{
  double whole; /* the mismatch with all of it */
  double least; /* and with the part that matches best */
  int n_left;   /* the frames beyond that part */
} Fit;

typedef struct
{
  const MgSeries *model;
  const GArray *model_frames;
  const GArray *reading_frames;
} Pair;

static Fit
fit_from_end (const Pair *pair, const MgSeries *reading, gboolean backwards)
{
  g_autoptr (MgSeries) from = gather (pair->model, pair->model_frames, backwards);
  g_autoptr (MgSeries) to = gather (reading, pair->reading_frames, backwards);
  g_autofree double *costs = mg_dtw_measure (from, to);
  int best = from->length - 1;

  for (int i = 0; i < from->length; i++)
    if (costs[i] < costs[best])
      best = i;
  return (Fit){ costs[from->length - 1], costs[best], from->length - 1 - best };
}

/* A missing word weighs less in the mean, the longer the sentence is. */
static double
weigh_gain (const Pair *pair, double gain)
{
  return gain * sqrt (MAX (1, pair->model_frames->len * MG_SERIES_STEP));
}

static gboolean
is_cut (const Pair *pair, Fit fit)
{
  return fit.n_left >= SHORTEST_WORD && weigh_gain (pair, fit.whole - fit.least) > LEAST_GAIN;
}

/* Of the model's stretches of @length frames, the one that takes the least time in the reading. */
static MgFrames
find_squeezed (const double *matched, int n_frames, int length)
{
  int best = SHORTEST_WORD / 2;

  for (int i = best; i + length < n_frames - SHORTEST_WORD; i++)
    if (matched[i + length] - matched[i] < matched[best + length] - matched[best])
      best = i;
  return (MgFrames){ best, best + length };
}

/* The frames between the ends without which the model matches best. Returns that mismatch. */
static double
find_gap (const Pair *pair, const MgSeries *reading, MgFrames *gap)
{
  g_autoptr (MgSeries) from = gather (pair->model, pair->model_frames, FALSE);
  g_autoptr (MgSeries) to = gather (reading, pair->reading_frames, FALSE);
  g_autofree double *matched = mg_dtw (from, to);
  double least = G_MAXDOUBLE;

  for (int length = SHORTEST_WORD; length <= MIN (LONGEST_GAP, from->length - 2 * SHORTEST_WORD);
       length += length / 2)
    {
      MgFrames squeezed = find_squeezed (matched, from->length, length);
      g_autoptr (GArray) kept = g_array_copy ((GArray *) pair->model_frames);
      Pair rest = { pair->model,
                    g_array_remove_range (kept, (guint) squeezed.first, (guint) length),
                    pair->reading_frames };
      double mismatch = fit_from_end (&rest, reading, FALSE).whole;

      if (mismatch < least)
        {
          least = mismatch;
          *gap = squeezed;
        }
    }
  return least;
}

static double
get_time (const MgUtterance *utterance, const GArray *frames, int index)
{
  return mg_utterance_time (utterance, g_array_index (frames, int, index));
}

static Fit
adapt (const Pair *pair, MgUtterance *reading)
{
  Fit best = { .least = G_MAXDOUBLE };

  for (int shift = -MOST_SHIFT; shift <= MOST_SHIFT; shift++)
    {
      g_autoptr (MgSeries) bands = mg_bands_shift (reading->bands, shift);
      g_autoptr (MgSeries) cepstra = mg_bands_to_mfcc (bands);
      Fit fit = fit_from_end (pair, cepstra, FALSE);

      if (fit.least < best.least)
        {
          best = fit;
          g_free (reading->cepstra);
          reading->cepstra = g_steal_pointer (&cepstra);
        }
    }
  return best;
}

/* Else it is a hum, or one vowel. Single bands change with the pitch too, so it goes by the loudest
 * in their upper half. */
static gboolean
has_words (const MgUtterance *utterance, const GArray *frames)
{
  g_autoptr (GArray) shares = g_array_new (FALSE, FALSE, sizeof (float));

  for (guint i = 0; i < frames->len; i++)
    {
      const float *row = mg_series_at (utterance->bands, g_array_index (frames, int, i));
      float loudest = 0;

      for (int band = MG_N_MEL_BANDS / 2; band < MG_N_MEL_BANDS; band++)
        loudest = MAX (loudest, row[band]);
      g_array_append_vals (shares, &(float){ powf (10, (loudest - row[MG_COLUMN_LEVEL]) / 10) }, 1);
    }
  mg_sort_floats (shares);
  return 10 * log10 (mg_quantile (shares, 0.9) / mg_quantile (shares, 0.1)) > LEAST_VARIETY;
}

static MgWordMatch
compare (const MgUtterance *model, const GArray *frames, MgUtterance *reading)
{
  g_autoptr (GArray) reading_frames = list_speech (reading);
  const Pair pair = { model->cepstra, frames, reading_frames };
  Fit start = adapt (&pair, reading);
  Fit end = fit_from_end (&pair, reading->cepstra, TRUE);
  MgFrames gap = { 0 };
  double without_gap = find_gap (&pair, reading->cepstra, &gap);

  if (start.least <= MIN (end.least, without_gap) && is_cut (&pair, start))
    return (MgWordMatch){
      start.least, { get_time (model, frames, (int) frames->len - start.n_left), model->span.end }
    };
  if (end.least <= without_gap && is_cut (&pair, end))
    return (MgWordMatch){ end.least, { model->span.start, get_time (model, frames, end.n_left) } };
  if (weigh_gain (&pair, start.whole - without_gap) > LEAST_GAIN_WITHIN)
    return (MgWordMatch){
      without_gap, { get_time (model, frames, gap.first), get_time (model, frames, gap.end) }
    };
  return (MgWordMatch){ start.whole };
}

MgWordMatch
mg_same_words_check (const MgUtterance *model, MgUtterance *reading)
{
  g_autoptr (GArray) frames = list_speech (model);

  return has_words (model, frames) ? compare (model, frames, reading) : (MgWordMatch){ 0 };
}
