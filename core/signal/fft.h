/* Fourier transforms through FFTW, several at a call. One thread at a time may use an MgFft;
 * making one is cheap after the first of its shape. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct
{
  int size;
  int batch;
  int bin_stride; /* floats from one spectrum to the next */
  float *signals; /* @batch signals of @size samples */
  float *spectra; /* @batch spectra of size / 2 + 1 pairs: real, imaginary */

  const struct MgFftPlans *plans; /* private */
} MgFft;

/* The buffers start as zeros. */
MgFft *mg_fft_new (int size, int batch);

/* For complex signals: each signal and each spectrum is @size pairs. Two real signals, as the real
 * and imaginary parts of one, take little more than half the time that they take apart. */
MgFft *mg_fft_new_complex (int size, int batch);
void mg_fft_free (MgFft *fft);

void mg_fft_forward (MgFft *fft);

/* Of real signals only. It is not normalised, and destroys the spectra. */
void mg_fft_inverse (MgFft *fft);

/* Fills @window with a Hann window whose peak is at sample length / 2. */
static inline void
mg_fft_hann (float *window, int length)
{
  for (int i = 0; i < length; i++)
    window[i] = 0.5F - 0.5F * cosf (2 * (float) G_PI * (float) i / (float) length);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgFft, mg_fft_free)
