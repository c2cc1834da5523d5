/* What the lanes share: the part of the recording that is in sight, and what is selected.
 *
 * Signal "scrolled": the visible span or the pitch axis has changed.
 * Signal "span-changed": the cursor or the selected span has.
 * Signal "selection-changed": the selected targets, tier or item have.
 * Signal "options-changed": the options have. */
#pragma once

#include "draw/melody.h"
#include "signal/spectrogram.h"

typedef struct
{
  MgLayers layers;
  MgUnit unit;
  MgBandwidth band; /* MG_BAND_NONE: the waveform */
  bool intensity;
  bool workings; /* Momel's candidates and partitions */
  bool microprosody;
} MgViewOptions;

#define MG_TYPE_VIEW (mg_view_get_type ())
G_DECLARE_FINAL_TYPE (MgView, mg_view, MG, VIEW, GObject)

/* Others may read the fields. */
struct _MgView
{
  GObject parent;

  MgDocument *document;
  MgSpan visible;
  MgPitchRange pitch_range;
  MgSpan span; /* selected; if it is empty, it is the cursor */
  GArray *chosen;
  int anchor; /* the target from which Shift extends, or -1 */
  int focus;  /* the one to which it has extended */

  int tier; /* that the keys work on, or -1 */
  int item; /* in it, or -1 */
  MgViewOptions options;

  /* To tell what a change of the document means for these. */
  MgTargets *targets;
  gconstpointer track;
};

MgView *mg_view_new (MgDocument *document);

/* For a recording that has just been opened. */
void mg_view_reset (MgView *self);

void mg_view_show (MgView *self, MgSpan span);
void mg_view_scroll (MgView *self, double seconds);

/* @time stays where it is. A factor above 1 zooms in. */
void mg_view_zoom (MgView *self, double factor, double time);

/* Scrolls only if @time is out of sight. */
void mg_view_reveal (MgView *self, double time);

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

/* Selects the item at @time in the tier of that name. FALSE if there is none. */
gboolean mg_view_choose_named (MgView *self, const char *name, double time);

/* NULL if none is selected. */
const MgTier *mg_view_get_tier (MgView *self);
const MgItem *mg_view_get_item (MgView *self);

void mg_view_set_options (MgView *self, MgViewOptions options);

/* Selects the next target in @direction, -1 or +1, and shows it. */
void mg_view_step (MgView *self, int direction, gboolean extend);

/* The time of the target in focus, else the middle of the span or the cursor. */
double mg_view_get_point (MgView *self);
