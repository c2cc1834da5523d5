#include "storage/merge.h"

#include "base/limits.h"
#include "document/channels.h"
#include "document/fitting.h"
#include "document/variants.h"
#include "melody/intsint.h"
#include "melody/merge.h"
#include "pitch/repair.h"
#include "storage/import.h"
#include "tiers/merge.h"

/* The three versions of one channel. */
typedef struct
{
  const MgState *base;
  const MgState *ours;
  const MgState *theirs;
  guint *n_conflicts;
} Merge;

static MgCorrected
get_corrected (const MgState *state)
{
  return (MgCorrected){ state->automatic, state->targets, state->voice };
}

static guint
count_dismissed (const MgState *state)
{
  return state->dismissed != NULL ? state->dismissed->len : 0;
}

static gboolean
is_dismissed (const MgState *state, double time)
{
  return state->dismissed != NULL
         && g_array_binary_search (state->dismissed, &time, mg_compare_keys, NULL);
}

static const MgVariant *
find_variant (const MgState *state, const char *name)
{
  int index = mg_variants_find (state, name);

  return index >= 0 ? mg_variants_get (state, (guint) index) : NULL;
}

static gboolean
same_corrections (const MgState *a, const MgState *b)
{
  const MgCorrected corrected[] = { get_corrected (a), get_corrected (b) };

  for (guint i = 0; i < count_dismissed (a); i++)
    if (!is_dismissed (b, g_array_index (a->dismissed, double, i)))
      return FALSE;
  for (guint i = 0; i < mg_variants_count (a); i++)
    if (!mg_variant_equal (mg_variants_get (a, i), find_variant (b, mg_variants_get (a, i)->name)))
      return FALSE;
  return count_dismissed (a) == count_dismissed (b)
         && mg_variants_count (a) == mg_variants_count (b) && a->done == b->done
         && a->linear == b->linear && mg_register_equal (a->settings.fixed, b->settings.fixed)
         && mg_track_equal (a->track, b->track)
         && mg_corrected_equal (&corrected[0], &corrected[1]);
}

/* The setting that names the channel may be spelt in two ways. */
static MgStage
compare_settings (const MgState *state, MgSettings settings)
{
  settings.channel = state->settings.channel;
  return mg_settings_compare (&state->settings, &settings);
}

static gboolean
same_measurement (const MgState *a, const MgState *b)
{
  return compare_settings (a, b->settings) > MG_STAGE_PITCH
         && mg_track_equal (mg_state_get_measured (a), mg_state_get_measured (b));
}

static gboolean
same_channel_content (const MgState *a, const MgState *b)
{
  return compare_settings (a, b->settings) == MG_STAGE_NONE && same_measurement (a, b)
         && mg_register_equal (a->voice, b->voice) && mg_targets_equal (a->targets, b->targets)
         && same_corrections (a, b);
}

/* @state as it was before anyone worked on it, but said to have @settings. */
static MgState *
strip (const MgState *state, MgSettings settings)
{
  MgState *bare = mg_state_new ();

  bare->settings = settings;
  bare->settings.fixed = (MgRegister){ 0 };
  bare->voice = state->voice;
  mg_state_take_track (bare, mg_track_ref ((MgTrack *) mg_state_get_measured (state)));
  mg_state_take_automatic (bare, mg_targets_ref (state->automatic));
  mg_state_take_targets (bare, mg_targets_ref (state->automatic));
  return bare;
}

/* Those that made the measurement of @merged stay. */
static void
merge_settings (const Merge *merge, MgState *merged)
{
  const MgSettings measured = merged->settings;
  const MgRegister base = merge->base->settings.fixed;
  const MgRegister theirs = merge->theirs->settings.fixed;

  merged->settings =
      mg_settings_merge (&merge->base->settings, &merge->ours->settings, &merge->theirs->settings);
  merged->settings.channel = measured.channel;
  merged->settings.method = measured.method;
  merged->settings.pitch = measured.pitch;
  *merge->n_conflicts +=
      !mg_register_equal (theirs, base) && !mg_register_equal (theirs, merged->settings.fixed);
}

static void
merge_register (const Merge *merge, MgState *merged)
{
  const MgRegister fixed = merged->settings.fixed;

  merged->voice = merge->ours->voice;
  if (mg_register_equal (merge->ours->voice, merge->base->voice))
    merged->voice = merge->theirs->voice;
  if (fixed.key > 0)
    merged->voice.key = fixed.key;
  if (fixed.range > 0)
    merged->voice.range = fixed.range;
}

/* @measured, with the frames that were corrected in @state. */
static MgTrack *
correct_like (const MgTrack *measured, const MgState *state)
{
  MgTrack *track = mg_track_copy (measured);

  if (state->measured != NULL)
    mg_repair_carry_over (track, state->measured, state->track);
  return track;
}

static void
merge_f0 (const Merge *merge, MgState *merged)
{
  g_autoptr (MgTrack) measured = mg_track_ref ((MgTrack *) mg_state_get_measured (merged));
  g_autoptr (MgTrack) base = correct_like (measured, merge->base);
  g_autoptr (MgTrack) ours = correct_like (measured, merge->ours);
  MgTrack *track = correct_like (measured, merge->theirs);
  gboolean conflict = FALSE;

  for (int i = 0; i < track->length; i++)
    if (ours->hz[i] != base->hz[i])
      {
        conflict |= track->hz[i] != base->hz[i] && track->hz[i] != ours->hz[i];
        track->hz[i] = ours->hz[i];
      }
  *merge->n_conflicts += conflict;
  mg_state_take_track (merged, track);
  g_clear_pointer (&merged->measured, mg_track_unref);
  if (!mg_track_equal (track, measured))
    merged->measured = g_steal_pointer (&measured);
}

/* Whether the automatic targets of @state are those of the F0 and the settings of @merged. */
static gboolean
has_automatic_for (const MgState *state, const MgState *merged)
{
  return compare_settings (state, merged->settings) > MG_STAGE_TARGETS
         && mg_track_equal (state->track, merged->track);
}

static gboolean
have_same_automatic (const MgState *a, const MgState *b)
{
  g_autoptr (MgTargets) in_a = mg_targets_copy_bare (a->automatic);
  g_autoptr (MgTargets) in_b = mg_targets_copy_bare (b->automatic);

  return mg_targets_equal (in_a, in_b);
}

static void
merge_targets (const Merge *merge, MgState *merged)
{
  const MgCorrected versions[] = { get_corrected (merge->base), get_corrected (merge->ours),
                                   get_corrected (merge->theirs) };
  gboolean refitted_here =
      merge->ours->automatic_is_edited && !have_same_automatic (merge->base, merge->ours);
  const MgState *first = refitted_here ? merge->ours : merge->theirs;
  const MgState *second = refitted_here ? merge->theirs : merge->ours;
  MgTargets *automatic = NULL;

  if (has_automatic_for (first, merged))
    automatic = mg_targets_copy (first->automatic);
  else if (has_automatic_for (second, merged))
    automatic = mg_targets_copy (second->automatic);
  else
    automatic = mg_fitting_find_automatic (merged);
  mg_intsint_code (automatic, 0, automatic->len, merged->voice);
  mg_state_take_automatic (merged, automatic);
  merged->automatic_is_edited =
      merge->ours->automatic_is_edited || merge->theirs->automatic_is_edited;
  mg_state_take_targets (merged, mg_targets_merge (&versions[0], &versions[1], &versions[2],
                                                   automatic, merged->voice, merge->n_conflicts));
}

static void
merge_dismissed (const Merge *merge, MgState *merged)
{
  GArray *times = g_array_new (FALSE, FALSE, sizeof (double));

  for (guint i = 0; i < count_dismissed (merge->ours); i++)
    {
      double time = g_array_index (merge->ours->dismissed, double, i);

      if (is_dismissed (merge->theirs, time) || !is_dismissed (merge->base, time))
        g_array_append_val (times, time);
    }
  for (guint i = 0; i < count_dismissed (merge->theirs); i++)
    {
      double time = g_array_index (merge->theirs->dismissed, double, i);

      if (!is_dismissed (merge->ours, time) && !is_dismissed (merge->base, time))
        g_array_append_val (times, time);
    }
  g_array_sort (times, mg_compare_keys);
  g_clear_pointer (&merged->dismissed, g_array_unref);
  merged->dismissed = times;
}

static void
merge_variant (const Merge *merge, const char *name, GPtrArray *variants)
{
  const MgVariant *base = find_variant (merge->base, name);
  const MgVariant *ours = find_variant (merge->ours, name);
  const MgVariant *theirs = find_variant (merge->theirs, name);
  const MgVariant *kept = mg_variant_equal (ours, base) ? theirs : ours;

  if (kept != NULL && variants->len == MG_MAX_VARIANTS)
    kept = NULL;
  *merge->n_conflicts += !mg_variant_equal (theirs, base) && !mg_variant_equal (theirs, kept);
  if (kept != NULL)
    g_ptr_array_add (variants, mg_variant_copy (kept));
}

static void
merge_variants (const Merge *merge, MgState *merged)
{
  GPtrArray *variants = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_variant_free);

  for (guint i = 0; i < mg_variants_count (merge->ours); i++)
    merge_variant (merge, mg_variants_get (merge->ours, i)->name, variants);
  for (guint i = 0; i < mg_variants_count (merge->theirs); i++)
    if (find_variant (merge->ours, mg_variants_get (merge->theirs, i)->name) == NULL)
      merge_variant (merge, mg_variants_get (merge->theirs, i)->name, variants);
  g_clear_pointer (&merged->variants, g_ptr_array_unref);
  merged->variants = variants;
}

static bool
merge_flag (bool base, bool ours, bool theirs)
{
  return ours != base ? ours : theirs;
}

static MgState *
merge_channel (const Merge *merge)
{
  MgState *merged = NULL;

  if (same_channel_content (merge->base, merge->theirs))
    return mg_state_ref (merge->ours);
  if (same_channel_content (merge->base, merge->ours))
    return mg_state_ref (merge->theirs);

  merged =
      mg_state_copy (same_measurement (merge->base, merge->ours) ? merge->theirs : merge->ours);
  merge_settings (merge, merged);
  merge_register (merge, merged);
  merge_f0 (merge, merged);
  merge_targets (merge, merged);
  merge_dismissed (merge, merged);
  merge_variants (merge, merged);
  merged->linear = merge_flag (merge->base->linear, merge->ours->linear, merge->theirs->linear);
  merged->done = merge_flag (merge->base->done, merge->ours->done, merge->theirs->done);
  return merged;
}

static gboolean
is_untouched (const MgState *state)
{
  g_autoptr (MgState) bare = strip (state, mg_settings_defaults ());

  return state->lattice != NULL && same_channel_content (bare, state);
}

/* NULL if neither side holds anything of @channel. */
static MgState *
find_and_merge_channel (const Merge *whole, int channel)
{
  Merge merge = { whole->base != NULL ? mg_channels_find (whole->base, channel) : NULL,
                  mg_channels_find (whole->ours, channel),
                  mg_channels_find (whole->theirs, channel), whole->n_conflicts };
  g_autoptr (MgState) bare = NULL;

  if (merge.ours == NULL)
    return merge.theirs != NULL ? mg_state_ref (merge.theirs) : NULL;
  if (merge.theirs == NULL || (merge.base == NULL && is_untouched (merge.theirs)))
    return mg_state_ref (merge.ours);
  if (merge.base == NULL)
    {
      bare = strip (merge.ours, mg_settings_defaults ());
      merge.base = bare;
    }
  return merge_channel (&merge);
}

/* The edits of @state's tiers, made to the version of the TextGrid that @links know. */
static MgTiers *
rebase_tiers (const MgState *state, const MgLinks *links)
{
  return mg_tiers_merge (state->links.tiers, links->tiers, state->tiers,
                         &(MgTierMerge){ .conflict_suffix = MG_CONFLICT_SUFFIX });
}

static MgTiers *
merge_tiers (const Merge *merge, const MgLinks *links)
{
  g_autoptr (MgTiers) base = merge->base != NULL ? rebase_tiers (merge->base, links) : NULL;
  g_autoptr (MgTiers) ours = rebase_tiers (merge->ours, links);
  g_autoptr (MgTiers) theirs = rebase_tiers (merge->theirs, links);
  MgTierMerge outcome = { 0 };
  MgTiers *merged =
      mg_tiers_merge (merge->base != NULL ? base : links->tiers, ours, theirs, &outcome);

  *merge->n_conflicts += outcome.n_conflicts;
  return merged;
}

MgState *
mg_merge (const MgState *base, const MgState *ours, const MgState *theirs, const MgLinks *links,
          guint *n_conflicts)
{
  guint count = 0;
  const Merge merge = { base, ours, theirs, &count };
  const MgState *shown = base != NULL && base->channel == ours->channel ? theirs : ours;
  g_autoptr (MgState) own_part = find_and_merge_channel (&merge, shown->channel);
  MgState *merged = mg_channels_join (own_part, theirs);

  merged->settings.channel = shown->settings.channel;
  mg_state_set_links (merged, links);
  mg_state_take_tiers (merged, merge_tiers (&merge, links));
  for (int channel = MG_CHANNEL_MIX; channel <= MG_MAX_CHANNELS; channel++)
    {
      g_autoptr (MgState) other =
          channel != merged->channel ? find_and_merge_channel (&merge, channel) : NULL;

      if (other != NULL)
        mg_channels_keep (merged, other);
    }
  if (n_conflicts != NULL)
    *n_conflicts += count;
  return merged;
}

static gboolean
channel_includes (const MgState *state, const MgState *work)
{
  g_autoptr (MgState) bare = strip (work, work->settings);
  g_autoptr (MgState) merged = NULL;
  guint n_conflicts = 0;

  if (same_corrections (work, bare))
    return TRUE;
  if (state == NULL)
    return FALSE;
  merged = merge_channel (&(Merge){ bare, work, state, &n_conflicts });
  return same_corrections (merged, state);
}

gboolean
mg_merge_includes (const MgState *state, const MgState *work)
{
  g_autoptr (MgTiers) tiers =
      merge_tiers (&(Merge){ NULL, work, state, &(guint){ 0 } }, &state->links);

  for (guint i = 0; i < mg_channels_count_others (work); i++)
    {
      const MgState *other = mg_channels_get_other (work, i);

      if (!channel_includes (mg_channels_find (state, other->channel), other))
        return FALSE;
    }
  return mg_tiers_equal (tiers, state->tiers)
         && channel_includes (mg_channels_find (state, work->channel), work);
}

gboolean
mg_merge_same_content (const MgState *a, const MgState *b)
{
  for (guint i = 0; i < mg_channels_count_others (a); i++)
    {
      const MgState *other = mg_channels_get_other (a, i);
      const MgState *counterpart = mg_channels_find (b, other->channel);

      if (counterpart == NULL || !same_channel_content (other, counterpart))
        return FALSE;
    }
  return a->channel == b->channel && mg_channels_count_others (a) == mg_channels_count_others (b)
         && mg_tiers_equal (a->tiers, b->tiers) && same_channel_content (a, b);
}
