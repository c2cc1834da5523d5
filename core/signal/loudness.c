#include "signal/loudness.h"

#include <math.h>

/* A frame of 20 ms is speech if it is within 30 dB of the loudest. */
#define FRAMES_PER_SECOND 50
#define GATE 1e-3

#define SILENCE 1e-12

MgLoudness
mg_loudness_measure (const MgExcerpt *excerpt)
{
  int frame = excerpt->rate / FRAMES_PER_SECOND;
  int n_frames = excerpt->length / frame + 1;
  g_autofree double *powers = g_new0 (double, n_frames);
  double loudest = 0;
  double peak = SILENCE;
  double sum = SILENCE;
  int n_active = 0;

  for (int i = 0; i < excerpt->length; i++)
    {
      double power = (double) excerpt->samples[i] * excerpt->samples[i];

      powers[i / frame] += power / frame;
      loudest = MAX (loudest, powers[i / frame]);
      peak = MAX (peak, power);
    }
  for (int i = 0; i < n_frames; i++)
    if (powers[i] >= GATE * loudest)
      {
        sum += powers[i];
        n_active++;
      }
  return (MgLoudness){ 10 * log10 (sum / n_active), 10 * log10 (peak) };
}

void
mg_loudness_amplify (MgExcerpt *excerpt, double decibels)
{
  float gain = (float) pow (10, decibels / 20);

  for (int i = 0; i < excerpt->length; i++)
    excerpt->samples[i] *= gain;
}

void
mg_loudness_fade (MgExcerpt *excerpt, double seconds)
{
  int length = MIN ((int) (seconds * excerpt->rate), excerpt->length / 2);

  for (int i = 0; i < length; i++)
    {
      float gain = (float) (0.5 - 0.5 * cos (G_PI * i / length));

      excerpt->samples[i] *= gain;
      excerpt->samples[excerpt->length - 1 - i] *= gain;
    }
}
