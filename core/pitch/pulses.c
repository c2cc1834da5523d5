#include "pitch/pulses.h"

#include "base/simd.h"

/* A period may differ from the track's by this share. */
#define LEEWAY 0.2

/* How much correlation a period at the edge of the leeway must gain to be preferred. */
#define CONSERVATISM 0.15

/* The share of its distance from the period's centre of energy by which a pulse is moved each
 * period. Correlation alone lets pulses drift to the quiet part as the vowel changes. */
#define CENTRING 0.02

typedef struct
{
  const MgExcerpt *excerpt;
  const MgTrack *track;
  MgSpan voiced;
  double first; /* what is to be marked, in samples of the excerpt */
  double last;
} Stretch;

static double
period_at (const Stretch *stretch, double position)
{
  const MgExcerpt *excerpt = stretch->excerpt;
  double inset = 0.01 * stretch->track->step;
  double time = mg_clamp (((double) excerpt->start + position) / excerpt->rate,
                          stretch->voiced.start + inset, stretch->voiced.end - inset);
  double hz = MAX (mg_track_sample (stretch->track, time), 1 / MG_LONGEST_PERIOD);

  return MAX (excerpt->rate / hz, 4);
}

/* The distance, near @period, at which the waveform around @centre best repeats. */
MG_VECTORISED static double
match_period (const float *centre, double period, int direction)
{
  int half = (int) (period / 2);
  int shortest = (int) floor (period * (1 - LEEWAY));
  int longest = (int) ceil (period * (1 + LEEWAY));
  const float *model = centre - half;
  double model_energy = mg_dot (model, model, 2 * half);
  double scores[3] = { 0 };
  double best_score = -G_MAXDOUBLE;
  double best = period;

  for (int lag = shortest - 1; lag <= longest + 1; lag++)
    {
      const float *other = model + (ptrdiff_t) direction * lag;
      double departure = (lag - period) / (LEEWAY * period);

      scores[0] = scores[1];
      scores[1] = scores[2];
      scores[2] = mg_dot (model, other, 2 * half)
                  / sqrt (model_energy * mg_dot (other, other, 2 * half) + 1e-30);
      if (lag > shortest && scores[1] > scores[0] && scores[1] >= scores[2]
          && scores[1] - CONSERVATISM * departure * departure > best_score)
        {
          best_score = scores[1] - CONSERVATISM * departure * departure;
          best = lag - 1 + 0.5 * (scores[0] - scores[2]) / (scores[0] - 2 * scores[1] + scores[2]);
        }
    }
  return best_score > 0.3 ? best : period;
}

/* Where in the period around @centre the energy gathers, in samples from it; near 0 if the energy
 * is evenly spread. With @certain, the place is given however weak the gathering. */
static double
locate_energy (const float *centre, double period, gboolean certain)
{
  int half = (int) (period / 2);
  double turn_cos = cos (G_PI / half);
  double turn_sin = sin (G_PI / half);
  double x = -1;
  double y = 0;
  double sum_x = 0;
  double sum_y = 0;
  double total = 1e-30;

  for (int i = -half; i < half; i++)
    {
      double energy = (double) centre[i] * centre[i];
      double next_x = x * turn_cos - y * turn_sin;

      sum_x += energy * x;
      sum_y += energy * y;
      total += energy;
      y = x * turn_sin + y * turn_cos;
      x = next_x;
    }
  return atan2 (sum_y, sum_x) / G_PI * half * (certain ? 1 : hypot (sum_x, sum_y) / total);
}

static double
find_anchor (const Stretch *stretch)
{
  const float *samples = stretch->excerpt->samples;
  int loudest = (int) ceil (stretch->first);

  for (int i = loudest; i < stretch->last; i++)
    if (fabsf (samples[i]) > fabsf (samples[loudest]))
      loudest = i;
  return mg_clamp (
      loudest + 0.5 * locate_energy (samples + loudest, period_at (stretch, loudest), TRUE),
      stretch->first, stretch->last);
}

static void
walk (const Stretch *stretch, double position, int direction, GArray *pulses)
{
  for (;;)
    {
      const float *centre = stretch->excerpt->samples + lround (position);
      double period = period_at (stretch, position + direction * period_at (stretch, position) / 2);

      position += direction * match_period (centre, period, direction)
                  + CENTRING * locate_energy (centre, period, FALSE);
      if (position < stretch->first || position > stretch->last)
        return;
      g_array_append_val (pulses, position);
    }
}

GArray *
mg_pulses_find (const MgExcerpt *excerpt, const MgTrack *track, MgSpan voiced, MgSpan span)
{
  Stretch stretch = { excerpt, track, voiced, span.start * excerpt->rate - (double) excerpt->start,
                      span.end * excerpt->rate - (double) excerpt->start };
  g_autoptr (GArray) earlier = g_array_new (FALSE, FALSE, sizeof (double));
  GArray *pulses = g_array_new (FALSE, FALSE, sizeof (double));
  double anchor = find_anchor (&stretch);

  walk (&stretch, anchor, -1, earlier);
  for (guint i = earlier->len; i > 0; i--)
    g_array_append_val (pulses, g_array_index (earlier, double, i - 1));
  g_array_append_val (pulses, anchor);
  walk (&stretch, anchor, +1, pulses);
  return pulses;
}
