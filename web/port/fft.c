/* signal/fft.h without FFTW: Cooley and Tukey's algorithm, for sizes that are powers of two.
 * Nothing on a page needs the inverse transform. */
#include "signal/fft.h"

#include <math.h>

typedef struct
{
  float re;
  float im;
} Complex;

typedef struct MgFftPlans
{
  Complex *roots; /* of unity: the first half of them, clockwise */
  Complex *work;
  gboolean is_complex;
} MgFftPlans;

static MgFft *
make_fft (int size, int batch, gboolean is_complex)
{
  int floats = is_complex ? 2 * size : size;
  MgFftPlans plans = { g_new (Complex, size / 2), g_new (Complex, size), is_complex };
  MgFft fft = { size,
                batch,
                floats + 2,
                g_new0 (float, batch *floats),
                g_new0 (float, batch *(floats + 2)),
                g_memdup2 (&plans, sizeof plans) };

  g_return_val_if_fail (size > 0 && (size & (size - 1)) == 0, NULL);

  for (int i = 0; i < size / 2; i++)
    plans.roots[i] =
        (Complex){ (float) cos (2 * G_PI * i / size), (float) -sin (2 * G_PI * i / size) };
  return g_memdup2 (&fft, sizeof fft);
}

MgFft *
mg_fft_new (int size, int batch)
{
  return make_fft (size, batch, FALSE);
}

MgFft *
mg_fft_new_complex (int size, int batch)
{
  return make_fft (size, batch, TRUE);
}

void
mg_fft_free (MgFft *fft)
{
  g_free (fft->plans->roots);
  g_free (fft->plans->work);
  g_free ((MgFftPlans *) fft->plans);
  g_free (fft->signals);
  g_free (fft->spectra);
  g_free (fft);
}

/* Where the value at @index belongs before the transform: at its bits in reverse. */
static Complex *
place (const MgFft *fft, int index)
{
  return &fft->plans->work[__builtin_bitreverse32 ((guint) index)
                           >> (32 - __builtin_ctz ((guint) fft->size))];
}

static const Complex *
transform (const MgFft *fft)
{
  Complex *values = fft->plans->work;

  for (int half = 1; half < fft->size; half *= 2)
    for (int k = 0; k < half; k++)
      {
        Complex root = fft->plans->roots[k * (fft->size / 2 / half)];

        for (int i = k; i < fft->size; i += 2 * half)
          {
            Complex even = values[i];
            Complex odd = values[i + half];
            Complex turned = { odd.re * root.re - odd.im * root.im,
                               odd.re * root.im + odd.im * root.re };

            values[i] = (Complex){ even.re + turned.re, even.im + turned.im };
            values[i + half] = (Complex){ even.re - turned.re, even.im - turned.im };
          }
      }
  return values;
}

static Complex
get_sample (const MgFft *fft, int index)
{
  if (fft->plans->is_complex)
    return ((const Complex *) fft->signals)[index];
  return (Complex){ fft->signals[index], 0 };
}

void
mg_fft_forward (MgFft *fft)
{
  int n_bins = fft->plans->is_complex ? fft->size : fft->size / 2 + 1;

  for (int row = 0; row < fft->batch; row++)
    {
      for (int i = 0; i < fft->size; i++)
        *place (fft, i) = get_sample (fft, row * fft->size + i);
      memcpy (fft->spectra + row * fft->bin_stride, transform (fft),
              sizeof (Complex) * (gsize) n_bins);
    }
}
