/* Trains the comb filter by gradient descent on harmonic sounds that it makes up, and prints the
 * coefficients as C. Each comb starts as nothing; the loss is the cross-entropy of the responses.
 */
#include "base/simd.h"
#include "pitch/comb-spectrum.h"

#include <math.h>
#include <stdio.h>

#define N_SOUNDS 60000
#define SEED 2005
#define FIRST_RATE 6.0F
#define NOISE_SHARE 0.1

/* In training, the combs at multiples of the true F0 get this head start, so that the filter learns
 * to beat them by as much. It then rather halves than doubles, and halving can be undone. */
#define DOUBLING_MARGIN 1.0F

static double
resonate (double hz, double centre, double width)
{
  return centre * centre / hypot (centre * centre - hz * hz, width * hz);
}

static void
add_harmonic (float *samples, double hz, double glide, double amplitude, double phase)
{
  for (int i = 0; i < MG_COMB_WINDOW; i++)
    {
      double time = (i - MG_COMB_WINDOW / 2.0) / MG_COMB_RATE;

      samples[i] += (float) amplitude
                    * sinf ((float) (phase + 2 * G_PI * hz * time * (1 + glide * time / 2)));
    }
}

/* A vowel or a nasal, gliding and swelling, in noise of any colour. @f0 is 0 for the noise alone.
 */
static void
make_sound (GRand *dice, double f0, float *samples)
{
  double first = g_rand_double_range (dice, 250, 850);
  double second = g_rand_double_range (dice, 900, 2400);
  double tilt = g_rand_double_range (dice, 0.3, 2.2);
  double glide = 2.5 * pow (g_rand_double_range (dice, -1, 1), 3);
  double swell = 6 * pow (g_rand_double_range (dice, -1, 1), 3);
  double low_cut = g_rand_double (dice) < 0.2 ? g_rand_double_range (dice, 100, 350) : 30;
  double colour = g_rand_double_range (dice, 0, 0.98);
  double noise = 0;
  double loudness = 0;

  for (int k = 1; f0 > 0 && k * f0 < 0.42 * MG_COMB_RATE; k++)
    add_harmonic (samples, k * f0, glide,
                  pow (k, -tilt) * resonate (k * f0, first, 120) * resonate (k * f0, second, 160)
                      / (1 + pow (low_cut / (k * f0), 4))
                      * exp (g_rand_double_range (dice, -0.6, 0.6)),
                  g_rand_double_range (dice, 0, 2 * G_PI));
  loudness = sqrtf (mg_dot (samples, samples, MG_COMB_WINDOW) / MG_COMB_WINDOW + 1e-9F)
             * sqrt (1 - colour * colour) * pow (10, g_rand_double_range (dice, -1.8, 0));
  for (int i = 0; i < MG_COMB_WINDOW; i++)
    {
      noise = colour * noise + g_rand_double_range (dice, -1, 1);
      samples[i] = (float) (samples[i] * exp (swell * ((double) i / MG_COMB_WINDOW - 0.5))
                                / sqrt (cosh (swell / 2))
                            + loudness * noise);
    }
}

static float
measure_nearness (int comb, double place)
{
  return expf ((float) (-pow (comb - place, 2)));
}

/* @place is among the combs; below 0, none is to respond more than another. */
static void
descend (float (*combs)[MG_COMB_BINS], const float *bins, double place, float rate)
{
  float shares[MG_N_COMBS];
  float wanted[MG_N_COMBS];
  float all_shares = 0;
  float all_wanted = 0;

  for (int comb = 0; comb < MG_N_COMBS; comb++)
    {
      float margin = place >= 0 && comb > place + 0.8 * MG_COMBS_PER_OCTAVE ? DOUBLING_MARGIN : 0;

      all_shares += shares[comb] = expf (mg_dot (combs[comb], bins, MG_COMB_BINS) + margin);
      wanted[comb] = place >= 0 ? measure_nearness (comb, place) : 1;
      all_wanted += wanted[comb];
    }
  for (int comb = 0; comb < MG_N_COMBS; comb++)
    for (int bin = 0; bin < MG_COMB_BINS; bin++)
      combs[comb][bin] +=
          rate * (wanted[comb] / all_wanted - shares[comb] / all_shares) * bins[bin];
}

int
main (void)
{
  static float combs[MG_N_COMBS][MG_COMB_BINS];
  g_autoptr (GRand) dice = g_rand_new_with_seed (SEED);
  g_autoptr (MgFft) fft = mg_fft_new (MG_COMB_WINDOW, 1);

  for (int i = 0; i < N_SOUNDS; i++)
    {
      double place = -1;
      double f0 = 0;
      float samples[MG_COMB_WINDOW] = { 0 };
      float bins[MG_COMB_BINS];

      if (g_rand_double (dice) >= NOISE_SHARE)
        {
          place = g_rand_double_range (dice, 0, MG_N_COMBS - 1);
          f0 = MG_LOWEST_COMB * exp2 (place / MG_COMBS_PER_OCTAVE);
        }
      make_sound (dice, f0, samples);
      mg_comb_spectrum (fft, samples, bins);
      descend (combs, bins, place, FIRST_RATE * (1 - (float) i / N_SOUNDS));
    }

  puts (
      "#include \"pitch/comb-spectrum.h\"\nconst float mg_comb_coefficients[MG_N_COMBS][MG_COMB_BINS] = {");
  for (int comb = 0; comb < MG_N_COMBS; comb++)
    for (int bin = 0; bin < MG_COMB_BINS; bin++)
      printf ("%s%.4fF,%s", bin == 0 ? "{" : "", combs[comb][bin],
              bin == MG_COMB_BINS - 1 ? "},\n" : "");
  puts ("};");
  return 0;
}
