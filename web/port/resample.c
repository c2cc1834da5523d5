/* signal/resample.h without libsoxr: a windowed sinc, for sounds that are in memory. */
#include "signal/resample.h"

#include <math.h>

/* As libsoxr's low quality: half the amplitude at this share of the Nyquist frequency. */
#define CUTOFF 0.84

/* The zero crossings on each side of the kernel, and the points of its table between two. */
#define CROSSINGS 16
#define STEPS 512

static float *
make_kernel (void)
{
  float *kernel = g_new0 (float, (CROSSINGS + 1) * STEPS);

  kernel[0] = 1;
  for (int i = 1; i < CROSSINGS * STEPS; i++)
    {
      double angle = G_PI * i / STEPS;
      double blackman = 0.42 + 0.5 * cos (angle / CROSSINGS) + 0.08 * cos (2 * angle / CROSSINGS);

      kernel[i] = (float) (blackman * sin (angle) / angle);
    }
  return kernel;
}

gboolean
mg_resample_read (const MgSound *sound, int rate, gint64 start, gint64 length, float *samples,
                  G_GNUC_UNUSED GError **error)
{
  g_autofree float *kernel = make_kernel ();
  double band = CUTOFF * MIN (rate, sound->rate) / sound->rate;
  double reach = CROSSINGS / band;

  for (gint64 i = 0; i < length; i++)
    {
      double centre = (double) (start + i) * sound->rate / rate;
      double sum = 0;

      for (int k = (int) ceil (centre - reach); k <= (int) floor (centre + reach); k++)
        sum += sound->samples[CLAMP (k, 0, sound->length - 1)]
               * kernel[(int) (fabs (k - centre) * band * STEPS + 0.5)];
      samples[i] = (float) (band * sum);
    }
  return TRUE;
}
