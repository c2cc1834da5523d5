#include "reference/degrade.h"

#include "base/simd.h"
#include "reference/random.h"
#include "signal/fft.h"

#include <complex.h>
#include <math.h>
#include <string.h>

double
mg_degrade_rms (const MgExcerpt *sound)
{
  return sqrt ((double) mg_dot (sound->samples, sound->samples, sound->length) / sound->length);
}

void
mg_degrade_set_level (const MgExcerpt *sound, double rms)
{
  float gain = (float) (rms / MAX (mg_degrade_rms (sound), 1e-9));

  for (int i = 0; i < sound->length; i++)
    sound->samples[i] *= gain;
}

void
mg_degrade_mix (const MgExcerpt *sound, const MgExcerpt *other, double level)
{
  mg_degrade_set_level (other, level);
  for (int i = 0; i < sound->length; i++)
    sound->samples[i] += other->samples[i];
}

/* With room for @length samples. */
static MgFft *
transform (const MgExcerpt *sound, int length)
{
  MgFft *fft = mg_fft_new (1 << g_bit_storage ((gulong) length), 1);

  memcpy (fft->signals, sound->samples, sizeof (float) * (gsize) sound->length);
  mg_fft_forward (fft);
  return fft;
}

static double
find_gain (MgBand band, double hz)
{
  double octave = log2 (hz);
  double decibels =
      band.ripple
      * (sin (2.1 * octave + band.ripple_phase) + sin (4.7 * octave + 7 * band.ripple_phase));

  return pow (10, decibels / 20) * pow (hz / 500, band.tilt)
         / sqrt ((1 + pow (band.low / hz, 2 * band.order))
                 * (1 + pow (hz / band.high, 2 * band.order)));
}

void
mg_degrade_filter (const MgExcerpt *sound, MgBand band)
{
  g_autoptr (MgFft) fft = transform (sound, sound->length);
  int gain_hz = 0;
  float gain = 0;

  for (gssize bin = 0; bin <= fft->size / 2; bin++)
    {
      int hz = 1 + (int) (bin * sound->rate / fft->size);

      if (hz != gain_hz)
        gain = (float) find_gain (band, gain_hz = hz) / (float) fft->size;
      fft->spectra[2 * bin] *= gain;
      fft->spectra[2 * bin + 1] *= gain;
    }
  mg_fft_inverse (fft);
  memcpy (sound->samples, fft->signals, sizeof (float) * (gsize) sound->length);
}

void
mg_degrade_add_noise (const MgExcerpt *sound, double tilt, double level, GRand *random)
{
  g_autofree float *samples = g_new0 (float, sound->length);
  MgExcerpt noise = { samples, 0, sound->length, sound->rate };

  for (int i = 0; i < noise.length; i++)
    samples[i] = (float) g_rand_double_range (random, -1, 1);
  mg_degrade_filter (&noise, (MgBand){ 40, sound->rate, 8, tilt });
  mg_degrade_mix (sound, &noise, level);
}

void
mg_degrade_add_hum (const MgExcerpt *sound, double level, GRand *random)
{
  g_autofree float *samples = g_new0 (float, sound->length);
  double mains = (g_rand_boolean (random) ? 50 : 60) * mg_between (random, 0.998, 1.002);
  double lowest = g_rand_boolean (random) ? mains : 2 * mains;

  for (int k = g_rand_int_range (random, 2, 9); k > 0; k--)
    {
      double complex tone =
          mg_between (random, 0.2, 1) / k * cexp (I * mg_between (random, 0, 2 * G_PI));
      double complex per_sample = cexp (2 * G_PI * I * k * lowest / sound->rate);

      for (int i = 0; i < sound->length; i++, tone *= per_sample)
        samples[i] += (float) creal (tone);
    }
  mg_degrade_mix (sound, &(MgExcerpt){ samples, 0, sound->length, sound->rate }, level);
}

static int
find_direct_sound (const MgExcerpt *response)
{
  float peak = 0;
  int direct = 0;

  for (int i = 0; i < response->length; i++)
    peak = MAX (peak, fabsf (response->samples[i]));
  while (fabsf (response->samples[direct]) < peak / 2)
    direct++;
  return direct;
}

void
mg_degrade_convolve (const MgExcerpt *sound, const MgExcerpt *response)
{
  g_autoptr (MgFft) fft = transform (sound, sound->length + response->length);
  g_autoptr (MgFft) room = transform (response, sound->length + response->length);
  double level = mg_degrade_rms (sound);

  for (int bin = 0; bin <= fft->size / 2; bin++)
    ((float complex *) fft->spectra)[bin] *= ((float complex *) room->spectra)[bin];
  mg_fft_inverse (fft);
  memcpy (sound->samples, fft->signals + find_direct_sound (response),
          sizeof (float) * (gsize) sound->length);
  mg_degrade_set_level (sound, level);
}

/* Echoes that die by 60 dB in @seconds. A @share of the samples have one. */
static void
add_echoes (const MgExcerpt *response, double seconds, double share, MgBand band, double energy,
            GRand *random)
{
  int length = MIN (response->length, (int) (seconds * response->rate));
  g_autofree float *samples = g_new0 (float, length);
  MgExcerpt echoes = { samples, 0, length, response->rate };

  for (int i = (int) (mg_between (random, 0.002, 0.012) * response->rate); i < length; i++)
    if (mg_happens (random, share))
      samples[i] =
          (float) (mg_between (random, -1, 1) * exp (-6.9 * i / (seconds * response->rate)));
  mg_degrade_filter (&echoes, band);
  mg_degrade_mix (&(MgExcerpt){ response->samples, 0, length, response->rate }, &echoes,
                  sqrt (energy / length));
}

/* Early reflections, and a tail whose bass may last longer than the rest. */
void
mg_degrade_add_room (const MgExcerpt *sound, GRand *random)
{
  double seconds = mg_log_between (random, 0.15, 1.5);
  double energy = pow (mg_decibels_between (random, -16, 3), 2);
  double early = mg_between (random, 0.1, 0.7);
  g_autofree float *samples = g_new0 (float, sound->rate);
  MgExcerpt response = { samples, 0, sound->rate, sound->rate };
  MgBand all = { 20, 4000, 1, mg_between (random, -0.5, 0.1) };

  samples[0] = 1;
  add_echoes (&response, mg_between (random, 0.06, 0.2), mg_log_between (random, 0.02, 0.5), all,
              early * energy, random);
  add_echoes (&response, seconds, 1, all, (1 - early) * energy, random);
  add_echoes (&response, seconds * mg_between (random, 0.8, 1.8), 1,
              (MgBand){ 20, mg_between (random, 150, 600), 2 },
              energy * mg_log_between (random, 0.003, 0.1), random);
  mg_degrade_convolve (sound, &response);
}
