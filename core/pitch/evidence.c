#include "pitch/evidence.h"

#include "base/simd.h"
#include "signal/fft.h"
#include "signal/resample.h"

#include <string.h>

/* F0 lives in the low harmonics, so the sound is analysed at a low rate. Lengths are in samples. */
#define RATE 8000
#define HOP 80
#define WINDOW 384
#define FFT_SIZE 512
#define N_BINS (FFT_SIZE / 2 + 1)
#define BATCH 8
#define MIN_LAG 7
#define MAX_LAG 168
#define MARGIN 640

typedef struct
{
  float window[WINDOW];
  float tilt[N_BINS];
  float lag_gain[MAX_LAG + 2];
} Tables;

static void
fill_tables (Tables *tables)
{
  mg_fft_hann (tables->window, WINDOW);
  for (int bin = 0; bin < N_BINS; bin++)
    tables->tilt[bin] = 1 / (1 + powf ((float) bin * RATE / FFT_SIZE / 1200, 3));
  for (int lag = 0; lag < MAX_LAG + 2; lag++)
    tables->lag_gain[lag] = mg_dot (tables->window, tables->window, WINDOW)
                            / mg_dot (tables->window, tables->window + lag, WINDOW - lag);
}

/* A second-order high-pass at about 40 Hz, against DC and rumble. */
static void
remove_rumble (float *samples, int length)
{
  const float pole = 0.98F;
  float previous = samples[0];
  float first = 0;
  float second = 0;

  for (int i = 0; i < length; i++)
    {
      float next = pole * first + (samples[i] - previous);

      second = pole * second + (next - first) + 1e-20F; /* keeps silence out of the denormals */
      first = next + 1e-20F;
      previous = samples[i];
      samples[i] = second;
    }
}

/* A symmetric low-pass at about 1 kHz. */
MG_VECTORISED static void
keep_low_band (const float *restrict samples, int length, float *restrict low)
{
  static const float taps[] = { 0.25F, 0.2100F, 0.1194F, 0.0375F, 0, -0.0066F, -0.0036F };
  const int reach = G_N_ELEMENTS (taps) - 1;

  for (int i = reach; i < length - reach; i++)
    {
      float sum = taps[0] * samples[i];

      for (int j = 1; j <= reach; j++)
        sum += taps[j] * (samples[i - j] + samples[i + j]);
      low[i] = sum;
    }
}

/* Autocorrelation from the magnitude spectrum rather than the power: a formant then counts for
 * less, and the row of harmonics for more. */
MG_VECTORISED static void
autocorrelate (MgFft *fft, const Tables *tables, const float *centre)
{
  for (ptrdiff_t frame = 0; frame < BATCH; frame++)
    {
      float *signal = fft->signals + frame * FFT_SIZE;

      for (int i = 0; i < WINDOW; i++)
        signal[i] = tables->window[i] * centre[frame * HOP + i - WINDOW / 2];
      memset (signal + WINDOW, 0, sizeof (float) * (FFT_SIZE - WINDOW));
    }
  mg_fft_forward (fft);
  for (ptrdiff_t frame = 0; frame < BATCH; frame++)
    {
      float *pairs = fft->spectra + frame * fft->bin_stride;

      for (ptrdiff_t bin = 0; bin < N_BINS; bin++)
        {
          pairs[2 * bin] =
              tables->tilt[bin]
              * sqrtf (pairs[2 * bin] * pairs[2 * bin] + pairs[2 * bin + 1] * pairs[2 * bin + 1]);
          pairs[2 * bin + 1] = 0;
        }
    }
  mg_fft_inverse (fft);
}

typedef struct
{
  float position;
  float height;
} Vertex;

/* Of the parabola through three values, the middle one at @position. */
MG_INLINE Vertex
find_vertex (int position, float before, float at, float after)
{
  float curvature = before - 2 * at + after;
  float offset = curvature < 0 ? CLAMP (0.5F * (before - after) / curvature, -1, 1) : 0;

  return (Vertex){ (float) position + offset, at + 0.25F * (after - before) * offset };
}

MG_INLINE float
correlate_periods (const float *centre, int lag, int width)
{
  const float *before = centre - (lag + width) / 2;
  const float *after = before + lag;

  return mg_dot (before, after, width)
         / sqrtf (mg_dot (before, before, width) * mg_dot (after, after, width) + 1e-30F);
}

/* The long window blurs a moving F0, so the period is measured again just around the centre. */
MG_INLINE MgCandidate
sharpen (Vertex peak, const float *centre)
{
  int lag = (int) (peak.position + 0.5F);
  int width = MAX (96, (lag * 3 / 2 + 7) / 8 * 8);
  float before = correlate_periods (centre, lag - 1, width);
  float at = correlate_periods (centre, lag, width);
  float after = correlate_periods (centre, lag + 1, width);
  Vertex local = find_vertex (lag, before, at, after);

  return (MgCandidate){ RATE / (local.height > 0.5F ? local.position : peak.position), peak.height,
                        local.height };
}

MG_VECTORISED static void
find_candidates (const float *autocorrelation, const Tables *tables, const float *centre,
                 MgCandidate *candidates)
{
  const float *r = autocorrelation;
  Vertex best[MG_N_CANDIDATES] = { 0 };

  for (int lag = MIN_LAG; lag <= MAX_LAG && r[0] > 1e-9F; lag++)
    if (r[lag] > r[lag - 1] && r[lag] >= r[lag + 1])
      {
        Vertex peak = find_vertex (lag, r[lag - 1], r[lag], r[lag + 1]);

        peak.height *= tables->lag_gain[lag] / r[0];
        for (int i = 0; i < MG_N_CANDIDATES; i++)
          if (peak.height > best[i].height)
            {
              Vertex displaced = best[i];

              best[i] = peak;
              peak = displaced;
            }
      }
  for (int i = 0; i < MG_N_CANDIDATES; i++)
    candidates[i] = best[i].height > 0 ? sharpen (best[i], centre) : (MgCandidate){ 0 };
}

gboolean
mg_evidence_measure (const MgSound *sound, int first, int n_frames, MgEvidence *evidence,
                     GError **error)
{
  int length = (n_frames + BATCH) * HOP + 2 * MARGIN;
  g_autofree float *samples = g_new (float, length);
  g_autofree float *low = g_new0 (float, length);
  g_autoptr (MgFft) fft = mg_fft_new (FFT_SIZE, BATCH);
  Tables tables;

  if (!mg_resample_read (sound, RATE, (gint64) first * HOP - MARGIN, length, samples, error))
    return FALSE;
  fill_tables (&tables);
  remove_rumble (samples, length);
  keep_low_band (samples, length, low);

  for (ptrdiff_t frame = 0; frame < n_frames; frame++)
    {
      const float *centre = low + MARGIN + frame * HOP;

      if (frame % BATCH == 0)
        autocorrelate (fft, &tables, samples + MARGIN + frame * HOP);
      find_candidates (fft->signals + frame % BATCH * FFT_SIZE, &tables, centre,
                       evidence[frame].candidates);
      evidence[frame].level =
          10 * log10f (mg_dot (centre - HOP, centre - HOP, 2 * HOP) / (2 * HOP) + 1e-14F);
    }
  return TRUE;
}
