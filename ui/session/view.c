#include "session/view.h"

#include "base/signals.h"

#define FIRST_SIGHT 10.0
#define NARROWEST 0.005

G_DEFINE_FINAL_TYPE (MgView, mg_view, G_TYPE_OBJECT)

enum
{
  SCROLLED,
  SPAN_CHANGED,
  SELECTION_CHANGED,
  OPTIONS_CHANGED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

static const MgState *
get_state (MgView *self)
{
  return mg_document_get_state (self->document);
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

void
mg_view_mark (MgView *self, double from, double to)
{
  double duration = get_state (self)->duration;

  self->span =
      (MgSpan){ mg_clamp (MIN (from, to), 0, duration), mg_clamp (MAX (from, to), 0, duration) };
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
  g_signal_emit (self, signals[SELECTION_CHANGED], 0);
}

static void
announce_choice (MgView *self)
{
  self->anchor = self->chosen->len > 0 ? (int) g_array_index (self->chosen, guint, 0) : -1;
  self->focus =
      self->chosen->len > 0 ? (int) g_array_index (self->chosen, guint, self->chosen->len - 1) : -1;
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

/* The axis holds still while the user works, and changes only to keep things in sight. */
static void
fit_pitch_axis (MgView *self)
{
  const MgState *state = get_state (self);
  MgPitchRange needed = mg_axis_needed_range (state);

  if (state->track == self->track && needed.floor > mg_transpose (self->pitch_range.floor, 0.3)
      && needed.ceiling < mg_transpose (self->pitch_range.ceiling, -0.3))
    return;
  self->track = state->track;
  self->pitch_range = mg_axis_comfortable_range (state);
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

static void
follow_document (MgView *self)
{
  g_autoptr (MgTargets) before = self->targets;

  self->targets =
      get_state (self)->targets != NULL ? mg_targets_ref (get_state (self)->targets) : NULL;
  /* Listeners must never see an index that is out of range, so these are put right first. */
  self->tier = MIN (self->tier, (int) mg_tiers_count (get_state (self)->tiers) - 1);
  if (self->tier < 0 || self->item >= (int) mg_view_get_tier (self)->items->len)
    self->item = -1;
  if (before != NULL && (self->targets == NULL || self->targets->len != before->len))
    keep_choice (self, before);
  if (!mg_document_in_gesture (self->document))
    fit_pitch_axis (self);
}

void
mg_view_reset (MgView *self)
{
  self->pitch_range = (MgPitchRange){ 0 };
  fit_pitch_axis (self);
  mg_view_choose (self, -1, -1);
  mg_view_choose_item (self, -1, -1);
  mg_view_mark (self, 0, 0);
  mg_view_show (self, (MgSpan){ 0, FIRST_SIGHT });
}

static void
finalize (GObject *object)
{
  MgView *self = MG_VIEW (object);

  g_object_unref (self->document);
  g_clear_pointer (&self->targets, mg_targets_unref);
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
}

static void
mg_view_init (MgView *self)
{
  self->chosen = g_array_new (FALSE, FALSE, sizeof (guint));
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
mg_view_choose_named (MgView *self, const char *name, double time)
{
  const MgTiers *tiers = mg_document_get_state (self->document)->tiers;
  int index = mg_tiers_locate (tiers, name);

  if (index >= 0)
    mg_view_choose_item (self, index, mg_tier_find (mg_tiers_get (tiers, (guint) index), time, 0));
  return index >= 0 && self->item >= 0;
}
