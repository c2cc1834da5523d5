#include "prosody/nuclei.h"

/* In decibels: how far under the loud frames a peak may be; the dip that parts two; how far under
 * the threshold the sound still belongs to a syllable. */
#define DEPTH 25
#define DIP 2.5
#define SKIRT 8

/* In frames: the reach of the smoothing, and the most that a syllable goes on from its peak. */
#define SMOOTHING 3
#define REACH 35

double
mg_nuclei_threshold (const MgSeries *bands)
{
  return mg_series_quantile (bands, MG_COLUMN_VOWEL, 0.98) - DEPTH;
}

static double *
smooth (const MgSeries *bands, MgFrames frames)
{
  double *levels = g_new0 (double, frames.end - frames.first);

  for (int i = frames.first; i < frames.end; i++)
    for (int k = -SMOOTHING; k <= SMOOTHING; k++)
      levels[i - frames.first] +=
          mg_series_at (bands, CLAMP (i + k, 0, bands->length - 1))[MG_COLUMN_VOWEL]
          * (SMOOTHING + 1.0 - abs (k)) / pow (SMOOTHING + 1, 2);
  return levels;
}

/* The next peak from @from on that the level then falls from by a dip, or that it ends on. @trough
 * is where it rises by a dip again. */
static int
find_peak (const double *levels, int length, int from, int *trough)
{
  int peak = from;
  int i = from;

  for (; i < length && levels[i] > levels[peak] - DIP; i++)
    if (levels[i] > levels[peak])
      peak = i;
  for (*trough = i; i < length && levels[i] < levels[*trough] + DIP; i++)
    if (levels[i] < levels[*trough])
      *trough = i;
  if (i >= length)
    *trough = length;
  return peak;
}

GArray *
mg_nuclei_find (const MgSeries *bands, const MgTrack *track, MgSpan span, double threshold)
{
  MgFrames frames = mg_series_frames (bands, span);
  int length = frames.end - frames.first;
  g_autofree double *levels = smooth (bands, frames);
  GArray *nuclei = g_array_new (FALSE, FALSE, sizeof (MgNucleus));

  for (int from = 0, trough = 0; from < length; from = trough)
    {
      int peak = find_peak (levels, length, from, &trough);
      int first = peak;
      int end = peak + 1;
      MgSpan own;

      if (levels[peak] < threshold
          || mg_track_sample (track, (frames.first + peak) * MG_SERIES_STEP) == 0)
        continue;
      while (first > MAX (from, peak - REACH) && levels[first - 1] > threshold - SKIRT)
        first--;
      while (end < MIN (trough, peak + REACH) && levels[end] > threshold - SKIRT)
        end++;
      own = mg_series_span ((MgFrames){ frames.first + first, frames.first + end });
      g_array_append_vals (
          nuclei,
          &((MgNucleus){ { MAX (own.start, span.start), MIN (own.end, span.end) }, levels[peak] }),
          1);
    }
  return nuclei;
}
