#include "document/settings.h"

#include "base/limits.h"
#include "melody/optimal.h"

#include <glib/gi18n.h>

#define AT(member) G_STRUCT_OFFSET (MgSettings, member)
#define TITLES(...) ((const char *const[]){ __VA_ARGS__, NULL })

/* clang-format off */
const MgSetting mg_setting_table[] = {
  { "channel", MG_STAGE_SOUND, .kind = MG_SETTING_CHANNEL, .offset = AT (channel),
    .least = MG_CHANNEL_AUTO, .most = MG_MAX_CHANNELS, .scale = 1,
    .operand = "N|mix|auto", .help = N_ ("The channel to analyse, counted from 1 (auto)"),
    .label = N_ ("Channel"), .has_own_row = true },

  { "method", MG_STAGE_SOUND, .kind = MG_SETTING_CHOICE, .offset = AT (method),
    .most = MG_METHOD_COMB, .scale = 1, .choices = mg_pitch_method_names,
    .operand = "autocorrelation|comb", .help = N_ ("How F0 is measured (autocorrelation)"),
    .label = N_ ("Method"), .choice_titles = TITLES (N_ ("Autocorrelation"), N_ ("Comb filter")) },

  { "keep-hum", MG_STAGE_SOUND, .kind = MG_SETTING_SWITCH, .offset = AT (keep_hum), .most = 1,
    .help = N_ ("Do not take mains hum out before F0 is measured"),
    .label = N_ ("Keep hum"),
    .tooltip = N_ ("Do not take mains hum out before F0 is measured") },

  { "range-rule", MG_STAGE_PITCH, .kind = MG_SETTING_CHOICE, .offset = AT (pitch.rule),
    .most = MG_RANGE_PLUGIN, .scale = 1, .choices = mg_range_rule_names,
    .operand = "auto|2007|plugin", .help = N_ ("How the F0 range is found (auto)"),
    .label = N_ ("Range"), .has_own_row = true,
    .choice_titles = TITLES (N_ ("Automatic"), N_ ("Hirst 2007"), N_ ("Praat plugin")) },

  { "floor", MG_STAGE_PITCH, .kind = MG_SETTING_NUMBER, .offset = AT (pitch.floor),
    .least = 10, .most = 1000, .may_be_zero = true, .scale = 1,
    .operand = "HZ", .help = N_ ("The lowest F0, instead of the rule’s"),
    .label = N_ ("Floor (Hz)"), .step = 10, .has_own_row = true },

  { "ceiling", MG_STAGE_PITCH, .kind = MG_SETTING_NUMBER, .offset = AT (pitch.ceiling),
    .least = 60, .most = 5000, .may_be_zero = true, .scale = 1,
    .operand = "HZ", .help = N_ ("The highest F0, instead of the rule’s"),
    .label = N_ ("Ceiling (Hz)"), .step = 10, .has_own_row = true },

  { "window", MG_STAGE_TARGETS, .kind = MG_SETTING_NUMBER, .offset = AT (momel.window),
    .least = 0.04, .most = 2, .scale = 1000,
    .operand = "MS", .help = N_ ("Momel’s window A (300)"),
    .label = N_ ("Window A (ms)"), .step = 20,
    .tooltip = N_ ("The span of each parabola. Shorten it for fast speech.") },

  { "delta", MG_STAGE_TARGETS, .kind = MG_SETTING_NUMBER, .offset = AT (momel.delta),
    .least = 0.005, .most = 0.5, .scale = 100,
    .operand = "PERCENT", .help = N_ ("How far F0 may dip under the curve (4)"),
    .label = N_ ("Delta (%)"), .step = 1,
    .tooltip = N_ ("How far the F0 may dip under a parabola and still count") },

  { "reduce-window", MG_STAGE_TARGETS, .kind = MG_SETTING_NUMBER, .offset = AT (momel.reduce_window),
    .least = 0.04, .most = 2, .scale = 1000,
    .operand = "MS", .help = N_ ("Momel’s window R (200)"),
    .label = N_ ("Window R (ms)"), .step = 20,
    .tooltip = N_ ("The span over which candidates are compared. Shorten it for more targets.") },

  { "hz-min", MG_STAGE_TARGETS, .kind = MG_SETTING_NUMBER, .offset = AT (momel.hz_min),
    .least = 10, .most = 1000, .may_be_zero = true, .scale = 1,
    .operand = "HZ", .help = N_ ("The lowest target (as the F0 needs)"),
    .label = N_ ("Lowest (Hz)"), .step = 10,
    .tooltip = N_ ("The lowest target; 0 is as low as the F0 needs") },

  { "hz-max", MG_STAGE_TARGETS, .kind = MG_SETTING_NUMBER, .offset = AT (momel.hz_max),
    .least = 60, .most = 5000, .may_be_zero = true, .scale = 1,
    .operand = "HZ", .help = N_ ("The highest target (as the F0 needs)"),
    .label = N_ ("Highest (Hz)"), .step = 60,
    .tooltip = N_ ("The highest target; 0 is as high as the F0 needs") },

  { "pause", MG_STAGE_TARGETS, .kind = MG_SETTING_NUMBER, .offset = AT (momel.pause),
    .least = 0.02, .most = 60, .may_be_zero = true, .scale = 1000,
    .operand = "MS", .help = N_ ("Split at pauses this long; 0 never splits (250)"),
    .label = N_ ("Pause (ms)"), .step = 50,
    .tooltip = N_ ("Speech is split at pauses this long; 0 never splits") },

  { "keep-glitches", MG_STAGE_TARGETS, .kind = MG_SETTING_SWITCH, .offset = AT (momel.keep_glitches), .most = 1,
    .help = N_ ("Keep single frames that stand out"),
    .label = N_ ("Keep glitches"),
    .tooltip = N_ ("Keep single frames that stand out from their neighbours") },

  { "near-candidates", MG_STAGE_TARGETS, .kind = MG_SETTING_SWITCH, .offset = AT (momel.near_candidates), .most = 1,
    .help = N_ ("Keep only candidates within window A"),
    .label = N_ ("Near candidates only"),
    .tooltip = N_ ("Keep only candidates within window A, as the Praat script does") },

  { "skip-creak", MG_STAGE_TARGETS, .kind = MG_SETTING_SWITCH, .offset = AT (skip_creak), .most = 1,
    .help = N_ ("Keep creaky voice out of the curve") },

  { "optimal", MG_STAGE_TARGETS, .kind = MG_SETTING_SWITCH, .offset = AT (optimal), .most = 1 },

  { "closeness", MG_STAGE_TARGETS, .kind = MG_SETTING_NUMBER, .offset = AT (closeness),
    .most = MG_MOST_CLOSENESS, .scale = 1,
    .operand = "N", .help = N_ ("For the optimal fit: from 0, few targets, to 10, a close fit (5)") },

  { "refine", MG_STAGE_REFINEMENT, .kind = MG_SETTING_SWITCH, .offset = AT (refine), .most = 1,
    .help = N_ ("The same as --fit refined") },

  { "key", MG_STAGE_TONES, .kind = MG_SETTING_NUMBER, .offset = AT (fixed.key),
    .least = MG_TARGET_MIN_HZ, .most = MG_TARGET_MAX_HZ, .may_be_zero = true, .scale = 1,
    .operand = "HZ", .help = N_ ("INTSINT’s key (fitted)") },

  { "range", MG_STAGE_TONES, .kind = MG_SETTING_NUMBER, .offset = AT (fixed.range),
    .least = MG_MIN_RANGE, .most = MG_MAX_RANGE, .may_be_zero = true, .scale = 1,
    .operand = "OCTAVES", .help = N_ ("INTSINT’s range (fitted)") },

  { 0 },
};
/* clang-format on */

G_STATIC_ASSERT (sizeof (MgRangeRule) == sizeof (int) && sizeof (MgPitchMethod) == sizeof (int));

MgSettings
mg_settings_defaults (void)
{
  return (MgSettings){ .channel = MG_CHANNEL_AUTO,
                       .momel = mg_momel_defaults (),
                       .closeness = MG_USUAL_CLOSENESS };
}

const char *const mg_fit_names[] = { "classic", "refined", "optimal", NULL };

MgFit
mg_settings_get_fit (const MgSettings *settings)
{
  if (settings->optimal)
    return MG_FIT_OPTIMAL;
  return settings->refine ? MG_FIT_REFINED : MG_FIT_CLASSIC;
}

void
mg_settings_set_fit (MgSettings *settings, MgFit fit)
{
  settings->optimal = fit == MG_FIT_OPTIMAL;
  settings->refine = fit == MG_FIT_REFINED;
}

const MgSetting *
mg_setting_find (const char *name)
{
  for (const MgSetting *setting = mg_setting_table; setting->name != NULL; setting++)
    if (g_str_equal (setting->name, name))
      return setting;
  return NULL;
}

double
mg_setting_get (const MgSetting *setting, const MgSettings *settings)
{
  gconstpointer member = (const char *) settings + setting->offset;

  switch (setting->kind)
    {
    case MG_SETTING_NUMBER:
      return *(const double *) member;
    case MG_SETTING_SWITCH:
      return *(const bool *) member;
    default:
      return *(const int *) member;
    }
}

gboolean
mg_setting_set (const MgSetting *setting, MgSettings *settings, double value)
{
  gpointer member = (char *) settings + setting->offset;

  if (!(value >= setting->least && value <= setting->most) && !(value == 0 && setting->may_be_zero))
    return FALSE;
  if (setting->kind == MG_SETTING_NUMBER)
    *(double *) member = value;
  else if (value != floor (value))
    return FALSE;
  else if (setting->kind == MG_SETTING_SWITCH)
    *(bool *) member = value != 0;
  else
    *(int *) member = (int) value;
  return TRUE;
}

MgStage
mg_settings_compare (const MgSettings *a, const MgSettings *b)
{
  MgStage first = MG_STAGE_NONE;

  for (const MgSetting *setting = mg_setting_table; setting->name != NULL; setting++)
    if (mg_setting_get (setting, a) != mg_setting_get (setting, b))
      first = MIN (first, setting->stage);
  return first;
}

MgSettings
mg_settings_merge (const MgSettings *base, const MgSettings *ours, const MgSettings *theirs)
{
  MgSettings merged = *theirs;

  for (const MgSetting *setting = mg_setting_table; setting->name != NULL; setting++)
    if (mg_setting_get (setting, ours) != mg_setting_get (setting, base))
      mg_setting_set (setting, &merged, mg_setting_get (setting, ours));
  return mg_settings_are_ordered (&merged) ? merged : *ours;
}

MgSettings
mg_settings_generalise (MgSettings settings)
{
  settings.pitch.floor = settings.pitch.ceiling = 0;
  settings.momel.hz_min = settings.momel.hz_max = 0;
  settings.fixed = (MgRegister){ 0 };
  return settings;
}

gboolean
mg_settings_are_ordered (const MgSettings *settings)
{
  return (settings->pitch.ceiling == 0 || settings->pitch.floor < settings->pitch.ceiling)
         && (settings->momel.hz_max == 0 || settings->momel.hz_min < settings->momel.hz_max);
}

gboolean
mg_overrides_set (MgOverrides *overrides, const MgSetting *setting, double value)
{
  if (!mg_setting_set (setting, &overrides->values, value))
    return FALSE;
  overrides->given |= 1U << (setting - mg_setting_table);
  return TRUE;
}

void
mg_overrides_set_fit (MgOverrides *overrides, MgFit fit)
{
  mg_overrides_set (overrides, mg_setting_find ("optimal"), fit == MG_FIT_OPTIMAL);
  mg_overrides_set (overrides, mg_setting_find ("refine"), fit == MG_FIT_REFINED);
}

MgSettings
mg_overrides_apply (const MgOverrides *overrides, MgSettings settings)
{
  /* Whoever names a rule means it to count, whatever range was set before. */
  if (overrides->given & 1U << (mg_setting_find ("range-rule") - mg_setting_table))
    settings.pitch = (MgPitchOptions){ 0 };
  for (const MgSetting *setting = mg_setting_table; setting->name != NULL; setting++)
    if (overrides->given & 1U << (setting - mg_setting_table))
      mg_setting_set (setting, &settings, mg_setting_get (setting, &overrides->values));
  return settings;
}
