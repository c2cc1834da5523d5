#include "melody/codings.h"

#include <glib/gi18n.h>

/* Section 8 of the paper: a standard deviation "of say 10%". */
#define MEAN_MODEL_SPREAD 0.1

const char *const mg_coding_names[] = { "2007", "2000", "a1", "a2", "a3", "a4", "mean", NULL };

const char *
mg_coding_title (MgCoding coding)
{
  static const char *const titles[MG_N_CODINGS] = { N_ ("INTSINT"),      N_ ("INTSINT 2000"),
                                                    N_ ("A1, random"),   N_ ("A2, H and L"),
                                                    N_ ("A3, by units"), N_ ("A4, thresholds"),
                                                    N_ ("Mean model") };

  g_return_val_if_fail (coding < MG_N_CODINGS, "");

  return _ (titles[coding]);
}

static double
find_mean (const MgTargets *targets)
{
  double sum = 0;

  for (guint i = 0; i < targets->len; i++)
    sum += targets->at[i].hz;
  return sum / targets->len;
}

static void
label_higher_and_lower (MgTargets *targets)
{
  for (guint i = 1; i < targets->len; i++)
    targets->at[i].tone =
        targets->at[i].hz >= targets->at[i - 1].hz ? MG_TONE_HIGHER : MG_TONE_LOWER;
}

/* Section 5.3, whose text swaps U and D; its table has them as here. */
static void
label_unit (MgTarget *unit, guint length)
{
  guint highest = 0;
  guint lowest = 0;

  for (guint i = 0; i < length; i++)
    {
      if (unit[i].hz > unit[highest].hz)
        highest = i;
      if (unit[i].hz < unit[lowest].hz)
        lowest = i;
    }
  unit[0].tone = MG_TONE_MID;
  if (highest != lowest)
    {
      unit[highest].tone = MG_TONE_TOP;
      unit[lowest].tone = MG_TONE_BOTTOM;
    }
  for (guint i = 1; i + 1 < length; i++)
    {
      MgTone next = unit[i + 1].tone;

      if (unit[i].tone == MG_TONE_HIGHER && (next == MG_TONE_HIGHER || next == MG_TONE_TOP))
        unit[i].tone = MG_TONE_UPSTEPPED;
      else if (unit[i].tone == MG_TONE_LOWER && (next == MG_TONE_LOWER || next == MG_TONE_BOTTOM))
        unit[i].tone = MG_TONE_DOWNSTEPPED;
    }
}

static void
label_units (MgTargets *targets, const GArray *breaks)
{
  guint first = 0;

  for (guint i = 0; i <= breaks->len; i++)
    {
      guint end = targets->len;

      if (i < breaks->len)
        end = mg_targets_search (targets, g_array_index (breaks, double, i));

      if (end > first)
        label_unit (targets->at + first, end - first);
      first = MAX (first, end);
    }
}

/* Section 5.4. */
static void
keep_extremes_only (MgTargets *targets)
{
  double mean = find_mean (targets);

  for (MgTarget *target = targets->at; target < targets->at + targets->len; target++)
    if (target->tone == MG_TONE_TOP && target->hz <= mean * G_SQRT2)
      target->tone = MG_TONE_HIGHER;
    else if (target->tone == MG_TONE_BOTTOM && target->hz >= mean / G_SQRT2)
      target->tone = MG_TONE_LOWER;
}

static void
label (MgTargets *targets, MgCoding coding, const GArray *breaks)
{
  for (guint i = 0; i < targets->len; i++)
    {
      targets->at[i].tone = MG_TONE_MID;
      targets->at[i].pinned = false;
    }
  if (coding >= MG_CODING_A2)
    label_higher_and_lower (targets);
  if (coding >= MG_CODING_A3)
    label_units (targets, breaks);
  if (coding >= MG_CODING_A4)
    keep_extremes_only (targets);
}

MgToneClass
mg_coding_describe (const MgTargets *coded, MgCoding coding, MgTone tone)
{
  MgToneClass class = { .of_asymptotes =
                            mg_coding_is_random (coding) && !mg_tone_is_absolute (tone) };
  double overall = find_mean (coded);
  double squares = 0;

  for (guint i = 0; i < coded->len; i++)
    if (coded->at[i].tone == tone)
      {
        double hz = coded->at[i].hz;
        double before = i > 0 ? coded->at[i - 1].hz : overall;
        double value = class.of_asymptotes ? hz * hz / before : hz;
        double excess = value - class.mean;

        class.mean += excess / ++class.count;
        squares += excess * (value - class.mean);
      }
  class.deviation = class.count > 1 ? sqrt (squares / (class.count - 1)) : 0;
  return class;
}

static MgToneClass
derive_from_mean (double mean, MgTone tone)
{
  if (tone == MG_TONE_TOP || tone == MG_TONE_HIGHER)
    mean *= G_SQRT2;
  else if (tone != MG_TONE_MID && tone != MG_TONE_UPSTEPPED)
    mean /= G_SQRT2;
  return (MgToneClass){ .mean = mean, .deviation = MEAN_MODEL_SPREAD * mean };
}

/* By Box and Muller, from GLib's generator, which gives the same series everywhere. */
static double
draw (GRand *random, const MgToneClass *class)
{
  double value = 0;

  while (value <= 0)
    {
      double radius = sqrt (-2 * log (1 - g_rand_double (random)));

      value = class->mean + class->deviation * radius * cos (2 * G_PI * g_rand_double (random));
    }
  return value;
}

static void
draw_values (MgTargets *targets, MgCoding coding, guint32 seed)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  double previous = find_mean (targets);
  MgToneClass classes[MG_N_TONES];

  for (MgTone tone = 0; tone < MG_N_TONES; tone++)
    if (coding == MG_CODING_MEAN)
      classes[tone] = derive_from_mean (previous, tone);
    else
      classes[tone] = mg_coding_describe (targets, coding, tone);
  for (MgTarget *target = targets->at; target < targets->at + targets->len; target++)
    {
      double value = draw (random, &classes[target->tone]);

      previous = mg_tone_is_absolute (target->tone) ? value : sqrt (previous * value);
      target->estimate = mg_clamp (previous, MG_TARGET_MIN_HZ, MG_TARGET_MAX_HZ);
    }
}

MgTargets *
mg_coding_apply (const MgTargets *targets, MgRegister voice, MgCoding coding, const GArray *breaks,
                 guint32 seed)
{
  MgTargets *coded = mg_targets_copy (targets);

  if (coded->len > 0 && coding == MG_CODING_2000)
    mg_coding_regress (coded, voice);
  else if (coded->len > 0 && mg_coding_is_random (coding))
    {
      label (coded, coding, breaks);
      draw_values (coded, coding, seed);
    }
  return coded;
}
