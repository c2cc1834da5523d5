/* The INTSINT of 2000, as docs/methods.md reads it. Pitches are in octaves above the key. */
#include "melody/codings.h"
#include "melody/intsint.h"

#define MOST_ROUNDS 20

/* With fewer targets than this, or less variance before them, a slope would be noise. */
#define ENOUGH_FOR_SLOPE 4
#define LEAST_VARIANCE 1e-3

/* What a tone stands for, given the pitch before. */
typedef struct
{
  double slope;
  double intercept;
} Rule;

/* What cannot be fitted stays as in 2007. */
static Rule
fit_rule (const MgTargets *targets, MgTone tone, MgRegister voice)
{
  double intercept = mg_tone_step (tone, 0, voice.range);
  double slope = mg_tone_step (tone, 1, voice.range) - intercept;
  double n = 0;
  double x = 0;
  double y = 0;
  double xx = 0;
  double xy = 0;

  for (guint i = 0; i < targets->len; i++)
    if (targets->at[i].tone == tone)
      {
        double before = i > 0 ? log2 (targets->at[i - 1].hz / voice.key) : 0;
        double pitch = log2 (targets->at[i].hz / voice.key);

        n++;
        x += before;
        y += pitch;
        xx += before * before;
        xy += before * pitch;
      }
  if (!mg_tone_is_absolute (tone) && n >= ENOUGH_FOR_SLOPE && xx - x * x / n > n * LEAST_VARIANCE)
    slope = mg_clamp ((xy - x * y / n) / (xx - x * x / n), 0, 1);
  return (Rule){ slope, n > 0 ? (y - slope * x) / n : intercept };
}

static MgTone
find_nearest (const Rule *rules, int n_tones, double before, double pitch)
{
  int best = 0;

  for (int tone = 1; tone < n_tones; tone++)
    if (fabs (rules[tone].slope * before + rules[tone].intercept - pitch)
        < fabs (rules[best].slope * before + rules[best].intercept - pitch))
      best = tone;
  return (MgTone) best;
}

/* Fits the rules to the present tones, and estimates by them. Returns the squared error. */
static double
refit (MgTargets *targets, MgRegister voice, gboolean recode)
{
  Rule rules[MG_N_TONES];
  double before = 0;
  double error = 0;

  for (MgTone tone = 0; tone < MG_N_TONES; tone++)
    rules[tone] = fit_rule (targets, tone, voice);
  for (guint i = 0; i < targets->len; i++)
    {
      MgTarget *target = &targets->at[i];
      double pitch = log2 (target->hz / voice.key);
      gboolean after_pause = i == 0 || target->time - target[-1].time > MG_INTSINT_PAUSE;
      int n_tones = after_pause ? MG_TONE_BOTTOM + 1 : MG_N_TONES;

      if (recode && !target->pinned)
        target->tone = find_nearest (rules, n_tones, before, pitch);
      before = rules[target->tone].slope * before + rules[target->tone].intercept;
      target->estimate = voice.key * exp2 (before);
      error += (before - pitch) * (before - pitch);
    }
  return error;
}

void
mg_coding_regress (MgTargets *targets, MgRegister voice)
{
  double least = refit (targets, voice, FALSE);

  for (int round = 0; round < MOST_ROUNDS; round++)
    {
      g_autoptr (MgTargets) trial = mg_targets_copy (targets);
      double error = 0;

      refit (trial, voice, TRUE);
      error = refit (trial, voice, FALSE);
      if (error >= least)
        break;
      least = error;
      mg_targets_replace (targets, MG_SPAN_ALL, trial);
    }
}
