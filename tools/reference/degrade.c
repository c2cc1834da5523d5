#include "reference/degrade.h"

#include "base/simd.h"
#include "signal/fft.h"

#include <math.h>
#include <string.h>

const char *const mg_condition_names[MG_N_CONDITIONS] = { "clean", "noise", "telephone" };

double
mg_degrade_rms (const MgExcerpt *sound)
{
  return sqrt ((double) mg_dot (sound->samples, sound->samples, sound->length) / sound->length);
}

void
mg_degrade_filter (const MgExcerpt *sound, MgBand band)
{
  g_autoptr (MgFft) fft = mg_fft_new (1 << g_bit_storage ((gulong) sound->length), 1);

  memcpy (fft->signals, sound->samples, sizeof (float) * (gsize) sound->length);
  mg_fft_forward (fft);
  for (gssize bin = 0; bin <= fft->size / 2; bin++)
    {
      double hz = MAX (1, (double) bin * sound->rate / fft->size);
      double gain = pow (hz / 500, band.tilt)
                    / sqrt ((1 + pow (band.low / hz, 2 * band.order))
                            * (1 + pow (hz / band.high, 2 * band.order)));

      fft->spectra[2 * bin] *= (float) (gain / fft->size);
      fft->spectra[2 * bin + 1] *= (float) (gain / fft->size);
    }
  mg_fft_inverse (fft);
  memcpy (sound->samples, fft->signals, sizeof (float) * (gsize) sound->length);
}

void
mg_degrade_add_noise (const MgExcerpt *sound, double tilt, double level, GRand *random)
{
  g_autofree float *samples = g_new0 (float, sound->length);
  MgExcerpt noise = { samples, 0, sound->length, sound->rate };
  double gain = 0;

  for (int i = 0; i < noise.length; i++)
    samples[i] = (float) g_rand_double_range (random, -1, 1);
  mg_degrade_filter (&noise, (MgBand){ 40, sound->rate, 8, tilt });
  gain = level / mg_degrade_rms (&noise);
  for (int i = 0; i < noise.length; i++)
    sound->samples[i] += (float) gain * samples[i];
}

void
mg_degrade_reverberate (const MgExcerpt *sound, double seconds, double share, GRand *random)
{
  const int n_echoes = 60;
  g_autofree float *direct = g_memdup2 (sound->samples, sizeof (float) * (gsize) sound->length);

  for (int echo = 0; echo < n_echoes; echo++)
    {
      double delay = g_rand_double_range (random, 0.003, seconds / 2);
      float gain = (float) ((g_rand_boolean (random) ? 1 : -1) * share * sqrt (7.0 / n_echoes)
                            * pow (0.001, delay / seconds));
      int shift = (int) (delay * sound->rate);

      for (int i = shift; i < sound->length; i++)
        sound->samples[i] += gain * direct[i - shift];
    }
}

void
mg_degrade (const MgExcerpt *sound, MgCondition condition, GRand *random)
{
  if (condition == MG_NOISE)
    mg_degrade_add_noise (sound, -0.5, mg_degrade_rms (sound) / sqrt (10), random);
  else if (condition == MG_TELEPHONE)
    mg_degrade_filter (sound, (MgBand){ 300, 3400, 6, 0 });
}
