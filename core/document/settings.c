#include "document/settings.h"

#include "base/limits.h"

#define AT(member) G_STRUCT_OFFSET (MgSettings, member)

/* clang-format off */
const MgSetting mg_setting_table[] = {
  { "channel",         MG_STAGE_SOUND,   MG_SETTING_CHANNEL, AT (channel),               MG_CHANNEL_AUTO, MG_MAX_CHANNELS, false, 1, NULL },
  { "method",          MG_STAGE_SOUND,   MG_SETTING_CHOICE,  AT (method),                0, MG_METHOD_COMB, false, 1, mg_pitch_method_names },
  { "range-rule",      MG_STAGE_PITCH,   MG_SETTING_CHOICE,  AT (pitch.rule),            0, MG_RANGE_PLUGIN, false, 1, mg_range_rule_names },
  { "floor",           MG_STAGE_PITCH,   MG_SETTING_NUMBER,  AT (pitch.floor),           10, 1000,  true,  1,    NULL },
  { "ceiling",         MG_STAGE_PITCH,   MG_SETTING_NUMBER,  AT (pitch.ceiling),         60, 5000,  true,  1,    NULL },
  { "window",          MG_STAGE_TARGETS, MG_SETTING_NUMBER,  AT (momel.window),          0.04, 2,   false, 1000, NULL },
  { "delta",           MG_STAGE_TARGETS, MG_SETTING_NUMBER,  AT (momel.delta),           0.005, 0.5, false, 100, NULL },
  { "reduce-window",   MG_STAGE_TARGETS, MG_SETTING_NUMBER,  AT (momel.reduce_window),   0.04, 2,   false, 1000, NULL },
  { "hz-min",          MG_STAGE_TARGETS, MG_SETTING_NUMBER,  AT (momel.hz_min),          10, 1000,  true,  1,    NULL },
  { "hz-max",          MG_STAGE_TARGETS, MG_SETTING_NUMBER,  AT (momel.hz_max),          60, 5000,  true,  1,    NULL },
  { "pause",           MG_STAGE_TARGETS, MG_SETTING_NUMBER,  AT (momel.pause),           0.02, 60,  true,  1000, NULL },
  { "keep-glitches",   MG_STAGE_TARGETS, MG_SETTING_SWITCH,  AT (momel.keep_glitches),   0, 1,      false, 1,    NULL },
  { "near-candidates", MG_STAGE_TARGETS, MG_SETTING_SWITCH,  AT (momel.near_candidates), 0, 1,      false, 1,    NULL },
  { "refine",          MG_STAGE_REFINEMENT, MG_SETTING_SWITCH, AT (refine),              0, 1,      false, 1,    NULL },
  { "key",             MG_STAGE_TONES,   MG_SETTING_NUMBER,  AT (fixed.key),             MG_TARGET_MIN_HZ, MG_TARGET_MAX_HZ, true, 1, NULL },
  { "range",           MG_STAGE_TONES,   MG_SETTING_NUMBER,  AT (fixed.range),           MG_MIN_RANGE, MG_MAX_RANGE, true, 1, NULL },
  { 0 },
};
/* clang-format on */

G_STATIC_ASSERT (sizeof (MgRangeRule) == sizeof (int) && sizeof (MgPitchMethod) == sizeof (int));

MgSettings
mg_settings_defaults (void)
{
  return (MgSettings){ .channel = MG_CHANNEL_AUTO, .momel = mg_momel_defaults () };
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
