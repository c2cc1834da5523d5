#include "synth/hum.h"

#include "base/simd.h"

#define FADE 0.012

/* Few enough to be soft, and enough for a low voice to be heard from a small loudspeaker. */
static const double harmonics[] = { 1.0, 0.7, 0.5, 0.3, 0.15, 0.08 };

float *
mg_hum (const MgExcerpt *excerpt, MgSpan voiced, MgSpan span, MgContour contour)
{
  float *samples = g_new0 (float, excerpt->length);
  int first = (int) (ceil (span.start * excerpt->rate) - (double) excerpt->start);
  int end = (int) (ceil (span.end * excerpt->rate) - (double) excerpt->start);
  double level = MIN (
      0.3, sqrt ((double) mg_dot (excerpt->samples + first, excerpt->samples + first, end - first)
                 / MAX (1, end - first)));
  double phase = 0;

  for (int i = first; i < end; i++)
    {
      double time = (double) (excerpt->start + i) / excerpt->rate;
      double hz =
          contour.hz_at (contour.data, mg_clamp (time, voiced.start + 1e-5, voiced.end - 1e-5));
      double fade = MIN (1, MIN (time - span.start, span.end - time) / FADE);
      double twice_cosine = 2 * cos (phase);
      double sines[2] = { 0, sin (phase) };

      /* Each harmonic's sine follows from the two below it. */
      for (gsize k = 0; k < G_N_ELEMENTS (harmonics) && (double) (k + 1) * hz < excerpt->rate / 2.0;
           k++)
        {
          double next = twice_cosine * sines[1] - sines[0];

          samples[i] += (float) (level * fade * harmonics[k] * sines[1]);
          sines[0] = sines[1];
          sines[1] = next;
        }
      phase += 2 * G_PI * hz / excerpt->rate;
    }
  return samples;
}
