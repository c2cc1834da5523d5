#include "session/view.h"

#include "base/signals.h"
#include "draw/tiers.h"

#define FIRST_SIGHT 10.0
#define NARROWEST 0.005

/* The limits of the pitch axis, in hertz, and the least ratio of its ends. */
#define LOWEST 10.0
#define HIGHEST 4000.0
#define LEAST_RATIO 1.06

/* A point this many seconds from the cursor is at it. */
#define AT_CURSOR 1e-6

G_DEFINE_FINAL_TYPE (MgView, mg_view, G_TYPE_OBJECT)

enum
{
  SCROLLED,
  SPAN_CHANGED,
  SELECTION_CHANGED,
  OPTIONS_CHANGED,
  POINTED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

static const MgState *
get_state (MgView *self)
{
  return mg_document_get_state (self->document);
}

/* The axis holds still while the user works, and changes only to keep things in sight. */
static MgPitchRange
choose_pitch_range (MgView *self)
{
  const MgState *state = get_state (self);
  MgPitchRange range = self->pitch_range;
  MgPitchRange needed = { 0 };

  if (self->axis_mode == MG_AXIS_FIXED || mg_document_in_gesture (self->document))
    return range;
  if (self->axis_mode == MG_AXIS_VISIBLE)
    needed = mg_axis_close_range (state, self->visible);
  if (needed.floor > 0)
    return needed;
  needed = mg_axis_needed_range (state);
  if (state->track == self->track && needed.floor > mg_transpose (range.floor, 0.3)
      && needed.ceiling < mg_transpose (range.ceiling, -0.3))
    return range;
  self->track = state->track;
  range = mg_axis_comfortable_range (state);
  return self->others_range.ceiling > 0 ? mg_pitch_range_union (range, self->others_range) : range;
}

void
mg_view_set_pitch_axis (MgView *self, MgAxisMode mode, MgPitchRange range)
{
  self->axis_mode = mode;
  self->track = NULL;
  self->pitch_range.floor = mg_clamp (range.floor, LOWEST, HIGHEST / LEAST_RATIO);
  self->pitch_range.ceiling =
      mg_clamp (range.ceiling, LEAST_RATIO * self->pitch_range.floor, HIGHEST);
  self->pitch_range = choose_pitch_range (self);
  g_signal_emit (self, signals[SCROLLED], 0);
}

void
mg_view_keep_in_sight (MgView *self, MgPitchRange range)
{
  self->others_range = range;
  mg_view_set_pitch_axis (self, self->axis_mode, self->pitch_range);
}

void
mg_view_zoom_pitch (MgView *self, double factor, double hz)
{
  mg_view_set_pitch_axis (self, MG_AXIS_FIXED,
                          (MgPitchRange){ hz * pow (self->pitch_range.floor / hz, 1 / factor),
                                          hz * pow (self->pitch_range.ceiling / hz, 1 / factor) });
}

void
mg_view_point (MgView *self, MgPointed pointed)
{
  self->pointed = pointed;
  g_signal_emit (self, signals[POINTED], 0);
}

void
mg_view_show (MgView *self, MgSpan span)
{
  double duration = MAX (get_state (self)->duration, NARROWEST);
  double length = mg_clamp (mg_span_length (span), NARROWEST, duration);
  double start = mg_clamp (span.start, 0, duration - length);

  if (start != self->visible.start || start + length != self->visible.end)
    {
      self->visible = (MgSpan){ start, start + length };
      if (self->axis_mode == MG_AXIS_VISIBLE)
        self->pitch_range = choose_pitch_range (self);
      g_signal_emit (self, signals[SCROLLED], 0);
    }
}

void
mg_view_scroll (MgView *self, double seconds)
{
  mg_view_show (self, (MgSpan){ self->visible.start + seconds, self->visible.end + seconds });
}

void
mg_view_zoom (MgView *self, double factor, double time)
{
  factor = MIN (factor, mg_span_length (self->visible) / NARROWEST);
  mg_view_show (self, (MgSpan){ time - (time - self->visible.start) / factor,
                                time + (self->visible.end - time) / factor });
}

void
mg_view_reveal (MgView *self, double time)
{
  double margin = mg_span_length (self->visible) / 4;

  if (time < self->visible.start)
    mg_view_scroll (self, time - margin - self->visible.start);
  else if (time > self->visible.end)
    mg_view_scroll (self, time + margin - self->visible.end);
}

static int
find_item_at_cursor (MgView *self)
{
  if (self->tier < 0)
    return -1;
  return mg_tier_find (mg_view_get_tier (self), self->span.start, AT_CURSOR);
}

void
mg_view_mark (MgView *self, double from, double to)
{
  double duration = get_state (self)->duration;

  self->span =
      (MgSpan){ mg_clamp (MIN (from, to), 0, duration), mg_clamp (MAX (from, to), 0, duration) };
  if (find_item_at_cursor (self) != self->item)
    mg_view_choose_item (self, self->tier, find_item_at_cursor (self));
  g_signal_emit (self, signals[SPAN_CHANGED], 0);
}

MgSpan
mg_view_get_playable (MgView *self)
{
  return mg_span_is_empty (self->span) ? self->visible : self->span;
}

MgChoice
mg_view_get_choice (MgView *self)
{
  return (MgChoice){ (const guint *) self->chosen->data, self->chosen->len };
}

bool *
mg_view_flag_scope (MgView *self)
{
  bool *flags = NULL;

  if (self->chosen->len == 0 && mg_span_is_empty (self->span))
    return NULL;
  flags = g_new0 (bool, self->targets->len + 1);
  for (guint i = 0; i < self->targets->len; i++)
    flags[i] = self->chosen->len > 0 ? mg_choice_has (mg_view_get_choice (self), i)
                                     : mg_span_contains (self->span, self->targets->at[i].time);
  return flags;
}

void
mg_view_choose (MgView *self, int anchor, int focus)
{
  self->anchor = anchor;
  self->focus = focus;
  g_array_set_size (self->chosen, 0);
  for (int i = MIN (anchor, focus); i >= 0 && i <= MAX (anchor, focus); i++)
    g_array_append_val (self->chosen, i);
  self->on_tier &= self->chosen->len == 0;
  g_signal_emit (self, signals[SELECTION_CHANGED], 0);
}

static void
announce_choice (MgView *self)
{
  self->anchor = self->chosen->len > 0 ? (int) g_array_index (self->chosen, guint, 0) : -1;
  self->focus =
      self->chosen->len > 0 ? (int) g_array_index (self->chosen, guint, self->chosen->len - 1) : -1;
  self->on_tier &= self->chosen->len == 0;
  g_signal_emit (self, signals[SELECTION_CHANGED], 0);
}

void
mg_view_choose_flagged (MgView *self, const bool *flags)
{
  g_array_set_size (self->chosen, 0);
  for (guint i = 0; i < self->targets->len; i++)
    if (flags[i])
      g_array_append_val (self->chosen, i);
  announce_choice (self);
}

void
mg_view_toggle (MgView *self, int index)
{
  g_autofree bool *flags = g_new0 (bool, self->targets->len);

  for (guint i = 0; i < self->chosen->len; i++)
    flags[g_array_index (self->chosen, guint, i)] = true;
  flags[index] = !flags[index];
  mg_view_choose_flagged (self, flags);
}

MgSpan
mg_view_get_scope (MgView *self)
{
  const double margin = 0.025;
  MgChoice choice = mg_view_get_choice (self);

  if (!mg_span_is_empty (self->span) || choice.len == 0)
    return self->span;
  return (MgSpan){ self->targets->at[choice.at[0]].time - margin,
                   self->targets->at[choice.at[choice.len - 1]].time + margin };
}

void
mg_view_choose_item (MgView *self, int tier, int item)
{
  const MgTiers *tiers = get_state (self)->tiers;

  self->tier = MIN (tier, (int) mg_tiers_count (tiers) - 1);
  self->item = self->tier >= 0 && item < (int) mg_tiers_get (tiers, (guint) self->tier)->items->len
                   ? item
                   : -1;
  self->on_tier &= self->tier >= 0;
  g_signal_emit (self, signals[SELECTION_CHANGED], 0);
}

void
mg_view_focus_tier (MgView *self, gboolean on_tier)
{
  if (self->on_tier == (on_tier && self->tier >= 0))
    return;
  if (on_tier && self->focus >= 0 && mg_span_is_empty (self->span))
    mg_view_mark (self, mg_view_get_point (self), mg_view_get_point (self));
  self->on_tier = on_tier;
  mg_view_choose (self, -1, -1);
}

const MgVersion *
mg_view_get_version (MgView *self)
{
  return self->on_tier ? self->tier_version : self->melody_version;
}

void
mg_view_choose_version (MgView *self, const MgVersion *version)
{
  *(self->on_tier ? &self->tier_version : &self->melody_version) = version;
  g_signal_emit (self, signals[SELECTION_CHANGED], 0);
}

const MgTier *
mg_view_get_tier (MgView *self)
{
  return self->tier >= 0 ? mg_tiers_get (get_state (self)->tiers, (guint) self->tier) : NULL;
}

const MgItem *
mg_view_get_item (MgView *self)
{
  return self->item >= 0 ? mg_tier_item (mg_view_get_tier (self), (guint) self->item) : NULL;
}

void
mg_view_set_options (MgView *self, MgViewOptions options)
{
  self->options = options;
  g_signal_emit (self, signals[OPTIONS_CHANGED], 0);
}

void
mg_view_step (MgView *self, int direction, gboolean extend)
{
  const MgTargets *targets = get_state (self)->targets;
  int index = self->focus + direction;

  /* A target at the end of a span is within it, but one under the cursor is passed. */
  double margin = mg_span_is_empty (self->span) ? -1e-9 : 1e-9;

  if (targets == NULL || targets->len == 0)
    return;
  if (self->focus < 0 && direction > 0)
    index = (int) mg_targets_search (targets, self->span.start > 0 ? self->span.start - margin
                                                                   : -G_MAXDOUBLE);
  else if (self->focus < 0)
    index = (int) mg_targets_search (targets, self->span.end + margin) - 1;

  index = CLAMP (index, 0, (int) targets->len - 1);
  mg_view_choose (self, extend && self->anchor >= 0 ? self->anchor : index, index);
  mg_view_reveal (self, targets->at[index].time);
}

double
mg_view_get_point (MgView *self)
{
  return self->focus >= 0 ? get_state (self)->targets->at[self->focus].time
                          : (self->span.start + self->span.end) / 2;
}

static void
fit_axes (MgView *self)
{
  MgPitchRange range = choose_pitch_range (self);
  double margin = mg_tiers_measure_margin (self->tiers, TRUE);

  if (range.floor == self->pitch_range.floor && range.ceiling == self->pitch_range.ceiling
      && margin == self->margin)
    return;
  self->pitch_range = range;
  self->margin = margin;
  g_signal_emit (self, signals[SCROLLED], 0);
}

static int
find_again (const MgTargets *before, const MgTargets *after, int index)
{
  return index >= 0 && after != NULL
             ? mg_targets_nearest (after, before->at[index].time, MG_TARGET_GAP / 2)
             : -1;
}

/* When targets come or go, the indices no longer mean the same ones. */
static void
keep_choice (MgView *self, const MgTargets *before)
{
  guint n_kept = 0;

  for (guint i = 0; i < self->chosen->len; i++)
    {
      int index = find_again (before, self->targets, (int) g_array_index (self->chosen, guint, i));

      if (index >= 0
          && (n_kept == 0 || (guint) index > g_array_index (self->chosen, guint, n_kept - 1)))
        g_array_index (self->chosen, guint, n_kept++) = (guint) index;
    }
  g_array_set_size (self->chosen, n_kept);
  announce_choice (self);
}

/* When items come or go, or their tier does, the one at the cursor is selected. */
static void
keep_item (MgView *self, const MgTiers *before)
{
  guint n_items = self->tier >= 0 ? mg_tiers_get (before, (guint) self->tier)->items->len : 0;

  self->tier = MIN (self->tier, (int) mg_tiers_count (self->tiers) - 1);
  self->on_tier &= self->tier >= 0;
  if (self->tier < 0 || mg_view_get_tier (self)->items->len != n_items)
    self->item = find_item_at_cursor (self);
}

/* Nothing is edited, or undone, out of sight. */
static void
reveal_change (MgView *self, MgSpan changed, const MgTiers *tiers_before)
{
  MgSpan in_tiers = mg_tiers_find_change (tiers_before, self->tiers);

  if (!isnan (in_tiers.start))
    changed = in_tiers;
  else if (self->chosen->len == 1 && changed.start > 0
           && mg_span_contains (changed, mg_view_get_point (self)))
    changed = (MgSpan){ mg_view_get_point (self), mg_view_get_point (self) };
  if (changed.start <= changed.end
      && (changed.end < self->visible.start || changed.start > self->visible.end))
    mg_view_reveal (self, changed.start > self->visible.end ? changed.start : changed.end);
}

static void
follow_document (MgView *self, const MgSpan *changed)
{
  const MgState *state = get_state (self);
  g_autoptr (MgTargets) before = self->targets;
  g_autoptr (MgTiers) tiers_before = self->tiers;
  gboolean was_analysed = self->analysed;

  self->targets = state->targets != NULL ? mg_targets_ref (state->targets) : NULL;
  self->tiers = state->tiers != NULL ? mg_tiers_ref (state->tiers) : NULL;
  self->analysed = state->targets != NULL && !state->provisional;

  /* Listeners must never see an index that is out of range, so these are put right first. */
  keep_item (self, tiers_before);
  if (before != NULL && (self->targets == NULL || self->targets->len != before->len))
    keep_choice (self, before);
  if (mg_document_in_gesture (self->document))
    return;
  fit_axes (self);
  if (was_analysed && self->analysed && (before != self->targets || tiers_before != self->tiers))
    reveal_change (self, *changed, tiers_before);
}

void
mg_view_reset (MgView *self)
{
  mg_view_set_pitch_axis (self, self->axis_mode, self->pitch_range);
  mg_view_choose (self, -1, -1);
  mg_view_choose_item (self, self->on_tier ? self->tier : -1, -1);
  mg_view_mark (self, 0, 0);
  mg_view_show (self, (MgSpan){ 0, FIRST_SIGHT });
}

static void
finalize (GObject *object)
{
  MgView *self = MG_VIEW (object);

  g_object_unref (self->document);
  g_clear_pointer (&self->targets, mg_targets_unref);
  g_clear_pointer (&self->tiers, mg_tiers_unref);
  g_array_unref (self->chosen);
  G_OBJECT_CLASS (mg_view_parent_class)->finalize (object);
}

static void
mg_view_class_init (MgViewClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  signals[SCROLLED] = mg_signal_new (class, "scrolled", G_TYPE_NONE);
  signals[SPAN_CHANGED] = mg_signal_new (class, "span-changed", G_TYPE_NONE);
  signals[SELECTION_CHANGED] = mg_signal_new (class, "selection-changed", G_TYPE_NONE);
  signals[OPTIONS_CHANGED] = mg_signal_new (class, "options-changed", G_TYPE_NONE);
  signals[POINTED] = mg_signal_new (class, "pointed", G_TYPE_NONE);
}

static void
mg_view_init (MgView *self)
{
  self->chosen = g_array_new (FALSE, FALSE, sizeof (guint));
  self->tier = -1;
  self->margin = MG_LEFT_MARGIN;
  self->pointed = MG_POINTED_NOWHERE;
  self->melody_version = &mg_version_momel;
  self->tier_version = &mg_version_recording;
}

MgView *
mg_view_new (MgDocument *document)
{
  MgView *self = g_object_new (MG_TYPE_VIEW, NULL);

  self->document = g_object_ref (document);

  /* Before any widget listens, so that none sees a selection that has gone stale. */
  mg_listen (document, "changed", follow_document, self);
  mg_view_reset (self);
  return self;
}

gboolean
mg_view_choose_in (MgView *self, const MgTier *tier, double time)
{
  guint index = 0;

  if (tier == NULL || !g_ptr_array_find (get_state (self)->tiers->list, tier, &index))
    return FALSE;
  mg_view_choose_item (self, (int) index, mg_tier_find (tier, time, 0));
  return self->item >= 0;
}

void
mg_view_set_roles (MgView *self, MgRoles roles)
{
  self->roles = roles;
  g_signal_emit (self, signals[OPTIONS_CHANGED], 0);
}

const MgTier *
mg_view_find_role (MgView *self, MgRole role)
{
  return mg_roles_find (&self->roles, get_state (self)->tiers, role);
}
