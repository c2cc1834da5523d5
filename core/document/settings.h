/* The settings of an analysis. One table describes them, for files, flags and the inspector. */
#pragma once

#include "melody/momel.h"
#include "pitch/tracker.h"

/* In the order in which data flows. */
typedef enum
{
  MG_STAGE_SOUND,
  MG_STAGE_PITCH,
  MG_STAGE_TARGETS,
  MG_STAGE_REFINEMENT,
  MG_STAGE_TONES,
  MG_STAGE_NONE,
} MgStage;

typedef struct
{
  int channel;
  MgPitchMethod method;
  bool keep_hum;
  MgPitchOptions pitch;
  MgMomelOptions momel;
  bool skip_creak;
  bool optimal; /* instead of Momel's targets */
  double closeness;
  bool refine;
  MgRegister fixed; /* a part that is 0 is fitted */
} MgSettings;

/* The ways of finding targets that the user chooses among. Two switches hold the choice, since they
 * belong to different stages. */
typedef enum
{
  MG_FIT_CLASSIC,
  MG_FIT_REFINED,
  MG_FIT_OPTIMAL,
} MgFit;

/* As in flags and actions; ends with NULL. */
extern const char *const mg_fit_names[];

MgFit mg_settings_get_fit (const MgSettings *settings);
void mg_settings_set_fit (MgSettings *settings, MgFit fit);

typedef enum
{
  MG_SETTING_NUMBER,
  MG_SETTING_SWITCH,
  MG_SETTING_CHOICE,
  MG_SETTING_CHANNEL,
} MgSettingKind;

/* Its texts are marked for translation, but not yet translated. */
typedef struct
{
  const char *name; /* in files, and as a flag */
  MgStage stage;    /* the first that depends on it */
  MgSettingKind kind;
  gsize offset;

  /* On the command line, where a setting with no help has no flag of its own. */
  const char *operand;
  const char *help;

  /* In the inspector, where a setting with a label gets a row in its stage's section. */
  const char *label;
  const char *tooltip;
  double step; /* in the unit that people type */
  const char *const *choice_titles;
  bool has_own_row; /* which its section makes, since it shows more than the setting */

  /* The values that it allows. */
  bool may_be_zero; /* as well, for "automatic" or "never" */
  double least;     /* in seconds, hertz or fractions */
  double most;
  double scale; /* to the unit that people type: 1000 for milliseconds, 100 for per cent */
  const char *const *choices; /* as in files; ends with NULL */
} MgSetting;

/* Ends with an entry whose name is NULL. */
extern const MgSetting mg_setting_table[];

MgSettings mg_settings_defaults (void);

/* NULL if there is none of that name. */
const MgSetting *mg_setting_find (const char *name);

/* In the unit of MgSettings, not the one that people type. */
double mg_setting_get (const MgSetting *setting, const MgSettings *settings);

/* FALSE, and no change, if the value is not allowed. */
gboolean mg_setting_set (const MgSetting *setting, MgSettings *settings, double value);

/* The first stage whose result may differ between @a and @b. */
MgStage mg_settings_compare (const MgSettings *a, const MgSettings *b);

/* @theirs, with each setting in which @ours differs from @base. */
MgSettings mg_settings_merge (const MgSettings *base, const MgSettings *ours,
                              const MgSettings *theirs);

/* Without those that describe one speaker's voice. */
MgSettings mg_settings_generalise (MgSettings settings);

/* Whether each lower limit is below its upper one. */
gboolean mg_settings_are_ordered (const MgSettings *settings);

/* Some settings, to be laid over those that each recording has. */
typedef struct
{
  MgSettings values;
  guint32 given; /* a bit for each entry of the table */
} MgOverrides;

/* FALSE, and no change, if the value is not allowed. */
gboolean mg_overrides_set (MgOverrides *overrides, const MgSetting *setting, double value);
void mg_overrides_set_fit (MgOverrides *overrides, MgFit fit);
MgSettings mg_overrides_apply (const MgOverrides *overrides, MgSettings settings);
