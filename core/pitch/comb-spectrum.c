#include "pitch/comb-spectrum.h"

#include "base/simd.h"

#include <math.h>

/* The paper emphasises the sound before it lowers the rate. Weighing the spectrum as that would at
 * 16 kHz makes the filter the same for every recording. */
#define EMPHASIS 0.97F
#define EMPHASIS_RATE 16000

float
mg_comb_spectrum (MgFft *fft, const float *samples, float *bins)
{
  float offset = 0;
  float length = 0;

  mg_fft_hann (fft->signals, MG_COMB_WINDOW);
  offset = mg_dot (fft->signals, samples, MG_COMB_WINDOW) / (MG_COMB_WINDOW / 2.0F);
  for (int i = 0; i < MG_COMB_WINDOW; i++)
    fft->signals[i] *= samples[i] - offset;
  mg_fft_forward (fft);

  /* The square root of the amplitude, so that no one harmonic decides. */
  for (gssize bin = 0; bin < MG_COMB_BINS; bin++)
    {
      float angle =
          (float) (2 * G_PI * MG_COMB_RATE / EMPHASIS_RATE / MG_COMB_WINDOW) * (float) bin;
      float gain = 1 + EMPHASIS * EMPHASIS - 2 * EMPHASIS * cosf (angle);

      bins[bin] = sqrtf (sqrtf (gain
                                * (fft->spectra[2 * bin] * fft->spectra[2 * bin]
                                   + fft->spectra[2 * bin + 1] * fft->spectra[2 * bin + 1])));
    }
  length = sqrtf (mg_dot (bins, bins, MG_COMB_BINS));
  for (int bin = 0; bin < MG_COMB_BINS; bin++)
    bins[bin] /= length + 1e-12F;
  return length;
}
