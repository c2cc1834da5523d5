#include "fit-tracker/voices.h"

#include "base/units.h"
#include "pitch/features.h"
#include "reference/random.h"
#include "signal/series.h"

#include <complex.h>

#define HOP MG_FEATURES_HOP

/* Harmonics that fall away at some slope, with one formant. */
static void
sing (const MgExcerpt *sound, float *truth, MgFrames frames, double centre, GRand *random)
{
  double swing = mg_happens (random, 0.25) ? 0 : mg_between (random, 0, 0.5);
  double speed = mg_between (random, 0.2, 2);
  double start = mg_between (random, 0, 2 * G_PI);
  double vibrato = mg_happens (random, 0.2) ? mg_between (random, 0, 0.06) : 0;
  double slope = mg_between (random, 0.3, mg_happens (random, 0.1) ? 8 : 2.5);
  double formant = mg_between (random, 300, 1500);
  double boost = mg_happens (random, 0.5) ? mg_between (random, 0, 5) : 0;
  double gain = mg_between (random, 0.03, 0.1);
  double amplitudes[20];
  double phase = 0;

  for (int k = 1; k <= (int) G_N_ELEMENTS (amplitudes); k++)
    amplitudes[k - 1] = gain * pow (k, -slope);
  for (int i = MAX (0, frames.first * HOP - HOP / 2); i < frames.end * HOP - HOP / 2; i++)
    {
      double cycles = 2 * G_PI * i / sound->rate;
      double hz = mg_clamp (
          centre * exp2 (swing * sin (start + speed * cycles) + vibrato * sin (5.5 * cycles)),
          MG_LOWEST_F0, MG_HIGHEST_F0);
      double complex fundamental = cexp (I * (phase += 2 * G_PI * hz / sound->rate));
      double complex harmonic = fundamental;

      for (int k = 1; k <= (int) G_N_ELEMENTS (amplitudes) && k * hz < 3600;
           k++, harmonic *= fundamental)
        sound->samples[i] +=
            (float) (amplitudes[k - 1] * (1 + boost / (1 + pow ((k * hz - formant) / 120, 2)))
                     * cimag (harmonic));
      if (i % HOP == 0)
        truth[i / HOP] = (float) hz;
    }
}

typedef struct
{
  double hz;
  double bandwidth;
  double amplitude;
} Formant;

static void
add_pulse (const MgExcerpt *sound, double time, const Formant *formant, double gain)
{
  double complex pole = (-G_PI * formant->bandwidth + 2 * G_PI * I * formant->hz) / sound->rate;
  double complex per_sample = cexp (pole);
  int first = (int) ceil (time * sound->rate);
  double complex ringing = gain * formant->amplitude * cexp (pole * (first - time * sound->rate));

  for (int i = first; i < MIN (first + sound->rate / 25, sound->length); i++, ringing *= per_sample)
    sound->samples[i] += (float) cimag (ringing);
}

/* A vowel that sinks into slow, uneven and weaker pulses, and may come out of them again. */
static void
creak (const MgExcerpt *sound, float *truth, MgFrames frames, double centre, GRand *random)
{
  const Formant formants[] = {
    { centre, mg_between (random, 80, 200), mg_between (random, 0, 0.1) },
    { mg_between (random, 300, 850), mg_between (random, 50, 130), 0.1 },
    { mg_between (random, 900, 2200), mg_between (random, 70, 160),
      mg_between (random, 0.01, 0.08) },
    { mg_between (random, 2300, 3200), 180, mg_between (random, 0, 0.03) },
  };
  MgSpan span = { (double) frames.first * HOP / sound->rate,
                  (frames.end - 2.0) * HOP / sound->rate };
  double lowest = mg_between (random, 54, MIN (0.7 * centre, 110));
  double deepest = span.start + mg_between (random, 0.4, 1) * mg_span_length (span);
  double width = mg_between (random, 0.06, 0.25);
  double abruptness = mg_between (random, 2, 10);
  double jitter = mg_between (random, 0.01, 0.1);
  double weakening = mg_between (random, 0, 0.75);
  double time = span.start;

  while (time < span.end)
    {
      double depth = 1 / (1 + pow (fabs (time - deepest) / width, abruptness));
      double gain = (1 - weakening * depth) * (1 + 3 * jitter * depth * mg_between (random, -1, 1));
      double period = (1 + (0.005 + jitter * depth) * mg_between (random, -1, 1))
                      / (centre * pow (lowest / centre, depth));

      for (gsize i = 0; i < G_N_ELEMENTS (formants); i++)
        add_pulse (sound, time, &formants[i], gain);
      for (int frame = (int) ceil (time * sound->rate / HOP);
           frame * HOP < (time + period) * sound->rate && frame < frames.end; frame++)
        truth[frame] = time + period < span.end ? (float) (1 / period) : -1;
      time += period;
    }
}

void
mg_voice_make_up (const MgExcerpt *sound, float *truth, GRand *random)
{
  gboolean creaks = mg_happens (random, 0.3);
  double centre = creaks ? mg_log_between (random, 90, 260)
                         : mg_log_between (random, MG_LOWEST_F0, MG_HIGHEST_F0);
  int n_frames = sound->length / HOP;

  for (int first = mg_happens (random, 0.3) ? 0 : g_rand_int_range (random, 0, 30);
       first < n_frames;)
    {
      int end = first + g_rand_int_range (random, 15, creaks ? 70 : 300);

      (creaks ? creak : sing) (sound, truth, (MgFrames){ first, MIN (end, n_frames) }, centre,
                               random);
      first = end + g_rand_int_range (random, 6, 30);
    }
}
