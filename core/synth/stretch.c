#include "synth/stretch.h"

#include "base/simd.h"
#include "base/units.h"
#include "pitch/pulses.h"

#include <string.h>

/* The true period is sought this far from the one that the source gives. */
#define LEEWAY 0.12

/* Noise is cut into lengths between this and twice this, lest the repeats give it a pitch. */
#define SHORTEST_NOISE 0.003

/* Enough for the least factor. */
#define MOST_DROPPED 10

/* Of a period. A longer fade cancels more of the high frequencies. */
#define FADE_SHARE 0.5

/* What is copied at a time, in seconds. */
#define COPY_STEP 0.001

struct MgStretcher
{
  MgStretchFunc source;
  gpointer data;
  int rate;

  /* Its first @n_past have been used, and the next is where the output goes on. */
  MgStretchInput input;
  int n_past;
  int n_input;

  float *piece; /* of output */
  int n_piece;
  int n_given;

  double owed; /* the samples by which the output is too short */
  guint n_splices;
};

MgStretcher *
mg_stretcher_new (MgStretchFunc source, gpointer data, int rate)
{
  g_return_val_if_fail (source != NULL && rate > 0, NULL);

  int reach = (int) ceil (3 * MG_LONGEST_PERIOD * rate);
  int room = (1 + MOST_DROPPED) * reach;
  MgStretcher stretcher = {
    source,
    data,
    rate,
    .input = { g_new0 (float, room), g_new0 (float, room), g_new0 (float, room) },
    .n_past = reach,
    .n_input = reach,
    .piece = g_new (float, reach),
  };

  return g_memdup2 (&stretcher, sizeof stretcher);
}

void
mg_stretcher_free (MgStretcher *stretcher)
{
  g_free (stretcher->input.samples);
  g_free (stretcher->input.hz);
  g_free (stretcher->input.factors);
  g_free (stretcher->piece);
  g_free (stretcher);
}

static MgStretchInput
get_next (const MgStretcher *self)
{
  return mg_stretch_input_skip (self->input, self->n_past);
}

static gboolean
look_ahead (MgStretcher *self, int count, GError **error)
{
  int missing = self->n_past + count - self->n_input;

  if (missing <= 0)
    return TRUE;
  self->n_input += missing;
  return self->source (self->data, mg_stretch_input_skip (self->input, self->n_input - missing),
                       missing, error);
}

static void
use_up (MgStretcher *self, int count)
{
  float *const arrays[] = { self->input.samples, self->input.hz, self->input.factors };

  for (int i = 0; i < count; i++)
    self->owed += get_next (self).factors[i];
  self->n_input -= count;
  for (gsize i = 0; i < G_N_ELEMENTS (arrays); i++)
    memmove (arrays[i], arrays[i] + count, sizeof (float) * (gsize) self->n_input);
}

/* In samples. */
static double
guess_period (const MgStretcher *self)
{
  double hz = *get_next (self).hz;
  double scatter = fmod (self->n_splices * G_SQRT2, 1);

  return self->rate
         * (hz > 0 ? mg_clamp (1 / hz, COPY_STEP / 2, MG_LONGEST_PERIOD)
                   : SHORTEST_NOISE * (1 + scatter));
}

/* The jump, within @leeway of @guess, after which the next @length samples are most alike. */
static int
find_jump (const float *next, int length, double guess, double leeway)
{
  float best = -G_MAXFLOAT;
  int jump = (int) lround (guess);

  for (int lag = (int) ceil (guess - leeway); lag <= guess + leeway; lag++)
    {
      float match = mg_dot (next, next + lag, length)
                    / sqrtf (mg_dot (next + lag, next + lag, length) + 1e-20F);

      if (match > best)
        jump = lag;
      best = MAX (best, match);
    }
  return jump;
}

/* Sounds that are unlike would lose power halfway, which is made up for. */
static void
cross_fade (const float *from, const float *to, float *result, int length)
{
  float likeness =
      MAX (0, mg_dot (from, to, length)
                  / sqrtf (mg_dot (from, from, length) * mg_dot (to, to, length) + 1e-20F));

  for (int i = 0; i < length; i++)
    {
      float out =
          0.5F
          + 0.5F
                * cosf ((float) (G_PI
                                 * mg_clamp (0.5 + ((i + 0.5) / length - 0.5) / FADE_SHARE, 0, 1)));
      float in = 1 - out;

      result[i] =
          (out * from[i] + in * to[i]) / sqrtf (out * out + in * in + 2 * likeness * out * in);
    }
}

/* Makes a piece that fades over to the sound @n_periods later, or earlier if that is negative. */
static gboolean
splice (MgStretcher *self, double period, int n_periods, GError **error)
{
  const float *next = get_next (self).samples;
  int jump = 0;

  if (!look_ahead (self, (int) ceil ((MAX (n_periods, 0) + 1 + 2 * LEEWAY) * period) + 1, error))
    return FALSE;
  jump = find_jump (next, (int) period, n_periods * period, LEEWAY * period);
  self->n_piece = n_periods < 0 ? -jump : (int) period;
  cross_fade (next, next + jump, self->piece, self->n_piece);
  use_up (self, self->n_piece + jump);
  self->n_splices++;
  return TRUE;
}

static gboolean
make_piece (MgStretcher *self, GError **error)
{
  int step = (int) (COPY_STEP * self->rate);
  double period = 0;
  double factor = 0;
  double owed = 0;
  int n_dropped = 0;

  if (!look_ahead (self, step, error))
    return FALSE;
  period = guess_period (self);
  factor = *get_next (self).factors;
  n_dropped = (int) mg_clamp (floor (1 / factor), 1, MOST_DROPPED);
  self->n_given = 0;

  /* A splice takes a period, so it is the lack of length at its middle that counts. */
  owed = self->owed + (1 - 1 / factor) * period / 2;
  if (factor > 1 && owed > period / 2)
    return splice (self, period, -1, error);
  if (factor < 1 && owed < -period / 2)
    return splice (self, period, n_dropped, error);

  self->n_piece = step;
  memcpy (self->piece, get_next (self).samples, sizeof (float) * (gsize) step);
  use_up (self, step);
  return TRUE;
}

gboolean
mg_stretcher_read (MgStretcher *stretcher, float *samples, gint64 length, GError **error)
{
  for (gint64 i = 0; i < length; i++)
    {
      if (stretcher->n_given == stretcher->n_piece)
        {
          if (!make_piece (stretcher, error))
            return FALSE;
          stretcher->owed -= stretcher->n_piece;
        }
      samples[i] = stretcher->piece[stretcher->n_given++];
    }
  return TRUE;
}

gboolean
mg_stretcher_is_drained (const MgStretcher *stretcher)
{
  const float *next = get_next (stretcher).samples;
  const float *rest = stretcher->piece + stretcher->n_given;

  return mg_dot (next, next, stretcher->n_input - stretcher->n_past)
             + mg_dot (rest, rest, stretcher->n_piece - stretcher->n_given)
         == 0;
}
