#include "melody/intsint.h"

#include "base/simd.h"

/* The search of the reference script: keys by 1 Hz around the mean, ranges by 0.1 octave. */
#define KEY_REACH 50
#define N_KEYS (2 * KEY_REACH + 1)
#define LEAST_TENTHS 5
#define MOST_TENTHS 25

/* For a recording with no targets. */
static const MgRegister usual_register = { 150, 1 };

static gboolean
follows_pause (const MgTargets *targets, guint index)
{
  /* The margin keeps a gap of just 500 ms, read from a file, from counting by a rounding. */
  return index == 0
         || targets->at[index].time - targets->at[index - 1].time > MG_INTSINT_PAUSE + 1e-9;
}

double
mg_intsint_preview (const MgTargets *targets, guint index, MgTone tone, MgRegister voice)
{
  g_return_val_if_fail (index <= targets->len, 0);

  return mg_tone_estimate (tone, index > 0 ? targets->at[index - 1].estimate : voice.key, voice);
}

static MgTone
nearest_tone (const MgTargets *targets, guint index, MgRegister voice)
{
  /* In the order in which ties are won. */
  static const MgTone absolute[] = { MG_TONE_MID, MG_TONE_TOP, MG_TONE_BOTTOM };
  static const MgTone any[] = { MG_TONE_SAME,       MG_TONE_TOP,   MG_TONE_BOTTOM,
                                MG_TONE_HIGHER,     MG_TONE_LOWER, MG_TONE_UPSTEPPED,
                                MG_TONE_DOWNSTEPPED };
  gboolean restarts = follows_pause (targets, index);
  const MgTone *choices = restarts ? absolute : any;
  gsize n_choices = restarts ? G_N_ELEMENTS (absolute) : G_N_ELEMENTS (any);
  double previous = index > 0 ? log2 (targets->at[index - 1].estimate / voice.key) : 0;
  double goal = log2 (targets->at[index].hz / voice.key);
  double least = G_MAXDOUBLE;
  MgTone nearest = choices[0];

  for (gsize i = 0; i < n_choices; i++)
    {
      double error = fabs (mg_tone_step (choices[i], previous, voice.range) - goal);

      if (error < least - 1e-12)
        {
          least = error;
          nearest = choices[i];
        }
    }
  return nearest;
}

void
mg_intsint_code (MgTargets *targets, guint first, guint end, MgRegister voice)
{
  for (guint i = first; i < targets->len; i++)
    {
      MgTarget *target = &targets->at[i];

      if (i < end && !target->pinned)
        target->tone = nearest_tone (targets, i, voice);
      else if (i >= end && i > first && mg_tone_is_absolute (target->tone))
        return;
      target->estimate = mg_intsint_preview (targets, i, target->tone, voice);
    }
}

void
mg_intsint_estimate (MgTargets *targets, MgRegister voice)
{
  for (guint i = 0; i < targets->len; i++)
    targets->at[i].estimate = mg_intsint_preview (targets, i, targets->at[i].tone, voice);
}

/* All keys are tried side by side for one range, in octaves, so that the loop over them
 * vectorises. It needs each target's estimate but not its tone. */
typedef struct
{
  int n_keys;
  double range;
  double mid[N_KEYS];
  double estimate[N_KEYS];
  double error[N_KEYS];
} Trial;

MG_INLINE double
nearer (double a, double b, double goal)
{
  return fabs (b - goal) < fabs (a - goal) ? b : a;
}

MG_VECTORISED static void
try_nearest (Trial *restrict trial, double goal, gboolean restarts)
{
  double half = trial->range / 2;
  double carried = restarts ? 0 : 1;

  for (int k = 0; k < trial->n_keys; k++)
    {
      double from = restarts ? trial->mid[k] : trial->estimate[k];
      double line = trial->mid[k] + (goal > from ? half : -half);
      double step = carried * (line - from) / 4;

      trial->estimate[k] =
          nearer (nearer (from, line, goal), nearer (from + 2 * step, from + step, goal), goal);
      trial->error[k] += (trial->estimate[k] - goal) * (trial->estimate[k] - goal);
    }
}

static void
try_pinned (Trial *trial, double goal, MgTone tone)
{
  for (int k = 0; k < trial->n_keys; k++)
    {
      trial->estimate[k] =
          trial->mid[k] + mg_tone_step (tone, trial->estimate[k] - trial->mid[k], trial->range);
      trial->error[k] += pow (trial->estimate[k] - goal, 2);
    }
}

static void
try_targets (Trial *trial, const MgTargets *targets)
{
  for (int k = 0; k < trial->n_keys; k++)
    trial->estimate[k] = trial->mid[k];
  for (guint i = 0; i < targets->len; i++)
    if (targets->at[i].pinned)
      try_pinned (trial, log2 (targets->at[i].hz), targets->at[i].tone);
    else
      try_nearest (trial, log2 (targets->at[i].hz), follows_pause (targets, i));
}

MgRegister
mg_intsint_fit (const MgTargets *const *lists, guint n_lists, MgRegister fixed)
{
  double mean = round (mg_targets_mean (lists, n_lists));
  double lowest_key = fixed.key > 0 ? fixed.key : MAX (mean - KEY_REACH, MG_TARGET_MIN_HZ);
  int most_tenths = fixed.range > 0 ? LEAST_TENTHS : MOST_TENTHS;
  MgRegister best = { fixed.key > 0 ? fixed.key : usual_register.key,
                      fixed.range > 0 ? fixed.range : usual_register.range };
  Trial trial = { .n_keys = fixed.key > 0 ? 1 : (int) MAX (1, mean + KEY_REACH - lowest_key + 1) };
  double least = G_MAXDOUBLE;

  for (int k = 0; k < trial.n_keys; k++)
    trial.mid[k] = log2 (lowest_key + k);

  for (int tenths = LEAST_TENTHS; tenths <= most_tenths && mean > 0; tenths++)
    {
      trial.range = fixed.range > 0 ? fixed.range : tenths / 10.0;
      memset (trial.error, 0, sizeof trial.error);
      for (guint list = 0; list < n_lists; list++)
        try_targets (&trial, lists[list]);
      for (int k = 0; k < trial.n_keys; k++)
        if (trial.error[k] < least - 1e-12)
          {
            least = trial.error[k];
            best = (MgRegister){ lowest_key + k, trial.range };
          }
    }
  return best;
}

static double
find_miss (MgTone tone, double hz, double previous, MgRegister voice)
{
  return fabs (mg_semitones (hz, mg_tone_estimate (tone, previous, voice)));
}

void
mg_intsint_name_pitches (MgTargets *targets, MgRegister voice)
{
  for (guint i = 0; i < targets->len; i++)
    {
      MgTarget *target = &targets->at[i];
      double previous = i > 0 ? target[-1].hz : voice.key;

      for (MgTone tone = 0; tone < MG_N_TONES; tone++)
        if ((i > 0 || mg_tone_is_absolute (tone))
            && find_miss (tone, target->hz, previous, voice)
                   < find_miss (target->tone, target->hz, previous, voice) - 1e-6)
          target->tone = tone;
    }
}
