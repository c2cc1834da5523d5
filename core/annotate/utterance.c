#include "annotate/utterance.h"

#include "base/error.h"
#include "signal/bands.h"
#include "signal/dtw.h"

#include <gsl/gsl_statistics_double.h>

/* In seconds: what is kept around the voice, for the consonants; the least voice that will do. */
#define MARGIN 0.15
#define LEAST_VOICE 0.1

/* The warp is smoothed over this many frames on each side, since its steps would be heard. */
#define SMOOTHING 3

void
mg_utterance_clear (MgUtterance *utterance)
{
  g_free (utterance->cepstra);
}

gboolean
mg_utterance_measure (MgUtterance *utterance, const MgSource *source, MgSpan span, const MgJob *job,
                      GError **error)
{
  const MgTrack *track = source->state->track;
  MgFrames frames = mg_track_frames (track, span);
  g_autoptr (MgTrack) slice = mg_track_slice (track, frames);
  g_autoptr (GArray) voiced = mg_track_sort_voiced (slice);
  g_autoptr (MgSeries) bands = NULL;

  if (voiced->len * track->step < LEAST_VOICE || source->state->targets->len == 0)
    return mg_fail (error, MG_ERROR_INVALID, source->sound->path, 0,
                    _ ("there is too little voice to compare melodies."));
  while (track->hz[frames.first] == 0)
    frames.first++;
  while (track->hz[frames.end - 1] == 0)
    frames.end--;
  span = (MgSpan){ MAX (MAX (span.start, 0), mg_track_time (track, frames.first) - MARGIN),
                   MIN (MIN (span.end, source->sound->duration),
                        mg_track_time (track, frames.end) + MARGIN) };
  if (mg_span_length (span) > MG_MAX_UTTERANCE_SECONDS)
    return mg_fail (
        error, MG_ERROR_LIMIT, source->sound->path, 0,
        _ ("speech of up to %d s can be matched with another reading, and this has %.0f s. Choose a sentence or two."),
        MG_MAX_UTTERANCE_SECONDS, mg_span_length (span));

  bands = mg_bands_measure (source->sound, span, job, error);
  if (bands != NULL)
    *utterance =
        (MgUtterance){ source->state, span, mg_track_median (slice), mg_bands_to_mfcc (bands) };
  return bands != NULL;
}

double
mg_utterance_time (const MgUtterance *utterance, double frame)
{
  return utterance->span.start + frame * MG_SERIES_STEP;
}

double
mg_utterance_pitch_at (const MgUtterance *utterance, double time)
{
  MgSpline curve = { .targets = utterance->state->targets, .linear = utterance->state->linear };

  return mg_semitones (mg_spline_at (&curve, time), utterance->key);
}

double *
mg_utterance_match (const MgUtterance *from, const MgUtterance *to)
{
  g_autofree double *frames = mg_dtw (from->cepstra, to->cepstra);
  int length = from->cepstra->length;
  double *times = g_new (double, length);

  for (int i = 0; i < length; i++)
    {
      int reach = MIN (SMOOTHING, MIN (i, length - 1 - i));

      times[i] =
          mg_utterance_time (to, gsl_stats_mean (frames + i - reach, 1, 2 * (gsize) reach + 1));
    }
  return times;
}

/* The mean distance between the frames that DTW matches. */
static double
measure_warp (const MgSeries *from, const MgSeries *to)
{
  g_autofree double *frames = mg_dtw (from, to);
  double total = 0;

  for (int i = 0; i < from->length; i++)
    {
      double sum = 0;

      for (int k = 0; k < from->width; k++)
        sum += pow (mg_series_at (from, i)[k] - mg_series_at (to, (int) frames[i])[k], 2);
      total += sqrt (sum);
    }
  return total / from->length;
}

/* The slopes, which follow the coefficients, change their sign. */
static MgSeries *
reverse (const MgSeries *cepstra)
{
  MgSeries *reversed = mg_series_new (cepstra->length, cepstra->width);

  for (int i = 0; i < cepstra->length; i++)
    for (int k = 0; k < cepstra->width; k++)
      mg_series_at (reversed, i)[k] =
          (k < MG_N_MFCC ? 1.0F : -1.0F) * mg_series_at (cepstra, cepstra->length - 1 - i)[k];
  return reversed;
}

double
mg_utterance_find_mismatch (const MgUtterance *a, const MgUtterance *b)
{
  g_autoptr (MgSeries) reversed = reverse (b->cepstra);

  return (measure_warp (a->cepstra, b->cepstra) + measure_warp (b->cepstra, a->cepstra))
         / (measure_warp (a->cepstra, reversed) + measure_warp (reversed, a->cepstra) + 1e-9);
}
