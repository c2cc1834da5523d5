#include "synth/slow.h"

#include "base/simd.h"
#include "base/units.h"
#include "pitch/pulses.h"

#include <string.h>

/* The true period is sought this far from the one that the source gives. */
#define LEEWAY 0.12
/* Noise is cut into lengths between this and twice this, lest the repeats give it a pitch. */
#define SHORTEST_NOISE 0.003

struct MgSlow
{
  MgSlowSource source;
  int rate;
  float *input;
  int n_input;
  float *output;
  int n_output;
  int n_given; /* of the output */
  guint n_pieces;
  gboolean active;
};

MgSlow *
mg_slow_new (MgSlowSource source, int rate)
{
  g_return_val_if_fail (source.read != NULL && source.get_pitch != NULL, NULL);
  g_return_val_if_fail (rate > 0, NULL);

  MgSlow *slow = g_new (MgSlow, 1);
  int room = (int) (4 * MG_LONGEST_PERIOD * rate);

  *slow = (MgSlow){
    .source = source, .rate = rate, .input = g_new (float, room), .output = g_new (float, room)
  };
  return slow;
}

void
mg_slow_free (MgSlow *slow)
{
  g_free (slow->input);
  g_free (slow->output);
  g_free (slow);
}

void
mg_slow_set_active (MgSlow *slow, gboolean active)
{
  slow->active = active;
}

static int
find_period (const float *input, int shortest, int longest)
{
  float best = -G_MAXFLOAT;
  int period = shortest;

  for (int lag = shortest; lag <= longest; lag++)
    {
      float match = mg_dot (input, input + lag, longest)
                    / sqrtf (mg_dot (input + lag, input + lag, longest) + 1e-20F);

      if (match > best)
        period = lag;
      best = MAX (best, match);
    }
  return period;
}

static gboolean
stretch_piece (MgSlow *slow, GError **error)
{
  double hz = slow->source.get_pitch (slow->source.data);
  double scatter = fmod (++slow->n_pieces * G_SQRT2, 1);
  double seconds = hz > 0 ? MIN (1 / hz, MG_LONGEST_PERIOD) : SHORTEST_NOISE * (1 + scatter);
  double guess = slow->rate * seconds;
  int n_periods = slow->active ? 3 : 2;
  int longest = (int) ceil (guess * (1 + LEEWAY));
  int period = 0;

  if (slow->n_input < 2 * longest
      && !slow->source.read (slow->source.data, slow->input + slow->n_input,
                             2 * longest - slow->n_input, error))
    return FALSE;
  slow->n_input = MAX (slow->n_input, 2 * longest);
  period = find_period (slow->input, MAX (1, (int) (guess * (1 - LEEWAY))), longest);

  for (int i = 0; i < period; i++)
    {
      float first = slow->input[i];
      float second = slow->input[period + i];

      slow->output[i] = first;
      slow->output[period + i] =
          first + (second - first) * (0.5F + 0.5F * cosf ((float) (G_PI * i / period)));
      slow->output[(n_periods - 1) * period + i] = second;
    }
  slow->n_output = n_periods * period;
  slow->n_given = 0;
  slow->n_input -= 2 * period;
  memmove (slow->input, slow->input + (gssize) 2 * period, sizeof (float) * (gsize) slow->n_input);
  return TRUE;
}

gboolean
mg_slow_read (MgSlow *slow, float *samples, int length, GError **error)
{
  for (int i = 0; i < length; i++)
    {
      if (slow->n_given == slow->n_output && !stretch_piece (slow, error))
        return FALSE;
      samples[i] = slow->output[slow->n_given++];
    }
  return TRUE;
}

gboolean
mg_slow_is_drained (const MgSlow *slow)
{
  const float *rest = slow->output + slow->n_given;

  return mg_dot (slow->input, slow->input, slow->n_input)
             + mg_dot (rest, rest, slow->n_output - slow->n_given)
         == 0;
}
