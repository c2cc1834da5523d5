/* What the lanes share: the part of the recording that is in sight, and what is selected.
 *
 * Signal "scrolled": the visible span or the pitch axis has changed.
 * Signal "span-changed": the cursor or the selected span has.
 * Signal "selection-changed": the selected targets, tier or item have, or the focus, or the
 * version. Signal "pointed": the pointer has moved. Signal "options-changed": the options or the
 * roles have. */
#pragma once

#include "draw/melody.h"
#include "playback/version.h"
#include "signal/spectrogram.h"
#include "tiers/roles.h"

typedef struct
{
  MgLayers layers;
  MgUnit unit;
  MgSpectrogramOptions spectrogram; /* its band is MG_BAND_NONE if it is not shown */
  bool waveform;
  bool melody; /* the lanes of pitch and tones */
  bool f0_on_spectrogram;
  bool intensity;
  bool workings; /* Momel's candidates and partitions */
  bool microprosody;
} MgViewOptions;

/* What the pitch axis fits. */
typedef enum
{
  MG_AXIS_ALL,
  MG_AXIS_VISIBLE,
  MG_AXIS_FIXED,
} MgAxisMode;

/* What the pointer is over. */
typedef struct
{
  double time;      /* NaN outside the lanes */
  double frequency; /* in the spectrogram; else 0 */
  int tier;         /* or -1 */
} MgPointed;

#define MG_POINTED_NOWHERE ((MgPointed){ NAN, 0, -1 })

#define MG_TYPE_VIEW (mg_view_get_type ())
G_DECLARE_FINAL_TYPE (MgView, mg_view, MG, VIEW, GObject)

/* Others may read the fields. */
struct _MgView
{
  GObject parent;

  MgDocument *document;
  MgSpan visible;
  double margin; /* of the lanes, on the left, in points */
  MgPitchRange pitch_range;
  MgAxisMode axis_mode;
  MgPitchRange others_range; /* that of the other speakers; its ceiling is 0 if there are none */
  MgPointed pointed;
  MgSpan span; /* selected; if it is empty, it is the cursor */
  GArray *chosen;
  int anchor; /* the target from which Shift extends, or -1 */
  int focus;  /* the one to which it has extended */

  int tier;                        /* that the keys work on, or -1 */
  int item;                        /* in it, or -1; it follows the cursor */
  bool on_tier;                    /* the focus is on that tier, and not on the melody */
  const MgVersion *melody_version; /* that was last chosen with the focus there */
  const MgVersion *tier_version;
  MgViewOptions options;
  MgRoles roles;

  /* To tell what a change of the document means for these. */
  MgTargets *targets;
  MgTiers *tiers;
  gconstpointer track;
  bool analysed;
};

MgView *mg_view_new (MgDocument *document);

/* For a recording that has just been opened. If the focus was on a tier, it stays on one. */
void mg_view_reset (MgView *self);

void mg_view_show (MgView *self, MgSpan span);
void mg_view_scroll (MgView *self, double seconds);

/* @time stays where it is. A factor above 1 zooms in. */
void mg_view_zoom (MgView *self, double factor, double time);

/* Scrolls only if @time is out of sight. */
void mg_view_reveal (MgView *self, double time);

/* @range counts only with MG_AXIS_FIXED. */
void mg_view_set_pitch_axis (MgView *self, MgAxisMode mode, MgPitchRange range);

/* The pitch axis also holds @range, while it fits the whole recording. */
void mg_view_keep_in_sight (MgView *self, MgPitchRange range);

/* @hz stays where it is. A factor above 1 zooms in. */
void mg_view_zoom_pitch (MgView *self, double factor, double hz);

void mg_view_point (MgView *self, MgPointed pointed);

/* The ends may be in either order. */
void mg_view_mark (MgView *self, double from, double to);

/* The selected span, else the visible one. */
MgSpan mg_view_get_playable (MgView *self);

/* Valid until the selection changes. */
MgChoice mg_view_get_choice (MgView *self);

/* For commands that work on the selected targets, else on those in the selected span: a flag for
 * each target, or NULL if nothing is selected. */
bool *mg_view_flag_scope (MgView *self);

/* Selects the targets from @anchor to @focus; none if they are -1. */
void mg_view_choose (MgView *self, int anchor, int focus);

/* Selects those for which @flags is true. */
void mg_view_choose_flagged (MgView *self, const bool *flags);
void mg_view_toggle (MgView *self, int index);

/* The selected span, else that of the selected targets with a little around them; may be empty. */
MgSpan mg_view_get_scope (MgView *self);

void mg_view_choose_item (MgView *self, int tier, int item);

/* To the selected tier, which lets the targets go; or to the melody, as selecting a target does. */
void mg_view_focus_tier (MgView *self, gboolean on_tier);

/* What Tab and a click play. The melody and the tiers each keep their own. */
const MgVersion *mg_view_get_version (MgView *self);
void mg_view_choose_version (MgView *self, const MgVersion *version);

/* Selects the item at @time in @tier, which may be NULL. FALSE if there is none. */
gboolean mg_view_choose_in (MgView *self, const MgTier *tier, double time);

void mg_view_set_roles (MgView *self, MgRoles roles);

/* NULL if no tier has it. */
const MgTier *mg_view_find_role (MgView *self, MgRole role);

/* NULL if none is selected. */
const MgTier *mg_view_get_tier (MgView *self);
const MgItem *mg_view_get_item (MgView *self);

void mg_view_set_options (MgView *self, MgViewOptions options);

/* Selects the next target in @direction, -1 or +1, and shows it. */
void mg_view_step (MgView *self, int direction, gboolean extend);

/* The time of the target in focus, else the middle of the span or the cursor. */
double mg_view_get_point (MgView *self);
