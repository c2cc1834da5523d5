#include "signal/peaks.h"

#include "base/simd.h"

#include <stdatomic.h>

/* Each level has a peak for FAN_IN of the one below. */
#define FAN_IN 8
#define N_LEVELS 5

/* A block completes one peak of the top level: FAN_IN to the power of N_LEVELS - 1. */
#define BLOCK_PEAKS 4096

static const MgPeak no_peak = { G_MAXFLOAT, -G_MAXFLOAT };

struct MgPeaks
{
  int samples_per_peak;
  double peaks_per_second;
  gint64 n_peaks;
  _Atomic gint64 n_ready;
  MgPeak *levels[N_LEVELS];
};

MgPeaks *
mg_peaks_new (const MgSound *sound)
{
  MgPeaks *peaks = g_atomic_rc_box_new0 (MgPeaks);
  gint64 count = 0;

  peaks->samples_per_peak = (int) (sound->rate * MG_PEAKS_RESOLUTION);
  peaks->peaks_per_second = (double) sound->rate / peaks->samples_per_peak;
  peaks->n_peaks = count = (sound->length + peaks->samples_per_peak - 1) / peaks->samples_per_peak;
  for (int level = 0; level < N_LEVELS; level++, count /= FAN_IN)
    peaks->levels[level] = g_new (MgPeak, count);
  return peaks;
}

MgPeaks *
mg_peaks_ref (MgPeaks *peaks)
{
  return g_atomic_rc_box_acquire (peaks);
}

static void
clear (gpointer data)
{
  for (int level = 0; level < N_LEVELS; level++)
    g_free (((MgPeaks *) data)->levels[level]);
}

void
mg_peaks_unref (MgPeaks *peaks)
{
  g_atomic_rc_box_release_full (peaks, clear);
}

static MgPeak
join (MgPeak a, MgPeak b)
{
  return (MgPeak){ MIN (a.low, b.low), MAX (a.high, b.high) };
}

MG_VECTORISED static MgPeak
find_peak (const float *samples, int length)
{
  float low = G_MAXFLOAT;
  float high = -G_MAXFLOAT;

#pragma omp simd reduction(min : low) reduction(max : high)
  for (int i = 0; i < length; i++)
    {
      low = MIN (low, samples[i]);
      high = MAX (high, samples[i]);
    }
  return (MgPeak){ low, high };
}

static void
fill_upper_levels (MgPeaks *peaks, gint64 first, gint64 end)
{
  for (int level = 1; level < N_LEVELS; level++)
    {
      first /= FAN_IN;
      end /= FAN_IN;
      for (gint64 i = first; i < end; i++)
        {
          MgPeak peak = no_peak;

          for (int j = 0; j < FAN_IN; j++)
            peak = join (peak, peaks->levels[level - 1][i * FAN_IN + j]);
          peaks->levels[level][i] = peak;
        }
    }
}

gboolean
mg_peaks_fill (MgPeaks *peaks, const MgSound *sound, const MgJob *job, GError **error)
{
  gint64 width = peaks->samples_per_peak;
  g_autofree float *samples = g_new (float, (gsize) (BLOCK_PEAKS * width));

  for (gint64 first = 0; first < peaks->n_peaks; first += BLOCK_PEAKS)
    {
      gint64 end = MIN (first + BLOCK_PEAKS, peaks->n_peaks);

      if (!mg_sound_read (sound, first * width, (end - first) * width, samples, error))
        return FALSE;
      for (gint64 i = first; i < end; i++)
        peaks->levels[0][i] =
            find_peak (samples + (i - first) * width, (int) MIN (width, sound->length - i * width));
      fill_upper_levels (peaks, first, end);
      peaks->n_ready = end;
      if (!mg_job_advance (job, (double) end / (double) peaks->n_peaks, error))
        return FALSE;
    }
  return TRUE;
}

MgPeak
mg_peaks_get (const MgPeaks *peaks, MgSpan span)
{
  double n_ready = (double) peaks->n_ready;
  gint64 first = (gint64) mg_clamp (floor (span.start * peaks->peaks_per_second), 0, n_ready);
  gint64 end = (gint64) mg_clamp (ceil (span.end * peaks->peaks_per_second), 0, n_ready);
  MgPeak peak = no_peak;

  /* Take the ragged ends at each level, and leave the middle to the one above. */
  for (int level = 0; first < end; level++, first /= FAN_IN, end /= FAN_IN)
    {
      const MgPeak *row = peaks->levels[level];

      while (first < end && (first % FAN_IN != 0 || level == N_LEVELS - 1))
        peak = join (peak, row[first++]);
      while (first < end && end % FAN_IN != 0)
        peak = join (peak, row[--end]);
    }
  return peak;
}
