#include "synth/overlap-add.h"

#include "base/simd.h"

#include <string.h>

/* Samples on each side in the sinc that shifts a period by a fraction of a sample. */
#define SINC_REACH 8

/* The most by which the loudness is corrected. */
#define MAX_GAIN 3.0

/* The synthesis gives way to the original over this long, at the end of a run. */
#define JOIN 0.005

typedef struct
{
  const MgExcerpt *excerpt;
  const double *pulses;
  int n_pulses;
  MgContour contour;
} Run;

/* The distance from a pulse to its neighbour on one side, or on the other at an end of the run. */
static double
own_period (const Run *run, int pulse, int side)
{
  int first = CLAMP (side < 0 ? pulse - 1 : pulse, 0, run->n_pulses - 2);

  return run->pulses[first + 1] - run->pulses[first];
}

static int
nearest_pulse (const Run *run, double position, int from)
{
  while (from + 1 < run->n_pulses
         && run->pulses[from + 1] - position < position - run->pulses[from])
    from++;
  return from;
}

static double
wanted_period (const Run *run, double position, int pulse)
{
  const MgExcerpt *excerpt = run->excerpt;
  double hz =
      run->contour.hz_at (run->contour.data, ((double) excerpt->start + position) / excerpt->rate);
  double period = hz > 0 ? excerpt->rate / hz : own_period (run, pulse, +1);

  return mg_clamp (period, 2, 2 * MG_LONGEST_PERIOD * excerpt->rate);
}

/* The new pulses: from the first old one, where nothing has moved yet, to the first beyond @end. */
static GArray *
place_marks (const Run *run, double end)
{
  GArray *marks = g_array_new (FALSE, FALSE, sizeof (double));
  double position = run->pulses[0];

  g_array_append_val (marks, position);
  for (int pulse = 0; position < end;)
    {
      pulse = nearest_pulse (run, position, pulse);
      position += wanted_period (run, position + wanted_period (run, position, pulse) / 2, pulse);
      g_array_append_val (marks, position);
    }
  return marks;
}

static float
raised_cosine (double share)
{
  return 0.5F + 0.5F * cosf ((float) (G_PI * mg_clamp (share, -1, 1)));
}

/* Adds the sound around @pulse at @mark, faded over @before and @after samples. */
MG_VECTORISED static void
add_grain (const float *input, double pulse, float *output, double mark, double before,
           double after)
{
  int shift = (int) floor (pulse - mark);
  double fraction = pulse - mark - shift;
  float sinc[2 * SINC_REACH];

  for (int i = 0; i < 2 * SINC_REACH; i++)
    {
      double x = i - (SINC_REACH - 1) - fraction;

      sinc[i] = (fabs (x) < 1e-9 ? 1 : (float) (sin (G_PI * x) / (G_PI * x)))
                * raised_cosine (x / SINC_REACH);
    }
  for (int i = (int) ceil (mark - before); i < mark + after; i++)
    output[i] += raised_cosine ((i - mark) / (i < mark ? before : after))
                 * mg_dot (sinc, input + i + shift - (SINC_REACH - 1), 2 * SINC_REACH);
}

static void
add_grains (const Run *run, const GArray *marks, float *output)
{
  const double *mark = (const double *) marks->data;
  int pulse = 0;

  for (guint i = 0; i < marks->len; i++)
    {
      double before = i > 0 ? mark[i] - mark[i - 1] : 1;
      double after = i + 1 < marks->len ? mark[i + 1] - mark[i] : 1;

      /* A grain wider than the old period would bring the old pitch with it. */
      pulse = nearest_pulse (run, mark[i], pulse);
      add_grain (run->excerpt->samples, run->pulses[pulse], output, mark[i],
                 MIN (before, own_period (run, pulse, -1)),
                 MIN (after, own_period (run, pulse, +1)));
    }
}

/* The gain that gives @output the energy of @input between @first and @end. */
MG_VECTORISED static double
compare_energy (const float *input, const float *output, double first, double end)
{
  int from = (int) first;
  int length = (int) end - from;

  return mg_clamp (sqrt ((mg_dot (input + from, input + from, length) + 1e-20)
                         / (mg_dot (output + from, output + from, length) + 1e-20)),
                   1 / MAX_GAIN, MAX_GAIN);
}

/* More pulses a second are louder and fewer are softer, which a listener would hear as stress. */
static void
restore_loudness (const float *input, const GArray *marks, float *output)
{
  const double *mark = (const double *) marks->data;
  int last = (int) marks->len - 1;
  g_autofree double *gains = g_new (double, marks->len);

  gains[0] = 1;
  for (int i = 1; i <= last; i++)
    gains[i] = compare_energy (input, output, mark[MAX (i - 3, 0)], mark[MIN (i + 3, last)]);
  for (int i = 0; i < last; i++)
    for (int j = (int) ceil (mark[i]); j < mark[i + 1]; j++)
      output[j] *=
          (float) (gains[i] + (gains[i + 1] - gains[i]) * (j - mark[i]) / (mark[i + 1] - mark[i]));
}

static void
join_original (const MgExcerpt *excerpt, double first, double end, float *output)
{
  double fade = MIN (JOIN * excerpt->rate, end - first);

  for (int i = 0; i < excerpt->length; i++)
    if (i <= first || i >= end)
      output[i] = excerpt->samples[i];
    else if (i > end - fade)
      output[i] += raised_cosine ((end - i) / fade) * (excerpt->samples[i] - output[i]);
}

float *
mg_overlap_add (const MgExcerpt *excerpt, const GArray *pulses, MgSpan span, MgContour contour)
{
  Run run = { excerpt, (const double *) pulses->data, (int) pulses->len, contour };
  double end = span.end * excerpt->rate - (double) excerpt->start;
  g_autoptr (GArray) marks = NULL;
  float *output = NULL;

  if (run.n_pulses < 2)
    return g_memdup2 (excerpt->samples, sizeof (float) * (gsize) excerpt->length);

  output = g_new0 (float, excerpt->length);
  marks = place_marks (&run, end);
  add_grains (&run, marks, output);
  restore_loudness (excerpt->samples, marks, output);
  join_original (excerpt, run.pulses[0], end, output);
  return output;
}
