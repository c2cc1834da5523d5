#include "melody/merge.h"

#include "melody/corrections.h"
#include "melody/intsint.h"

/* What was done to some automatic targets. */
typedef struct
{
  MgTargets *by_hand;
  MgTargets *refined;
  MgTargets *deleted; /* with those that were moved or pinned */
} Changes;

static void
clear_changes (Changes *changes)
{
  mg_targets_unref (changes->by_hand);
  mg_targets_unref (changes->refined);
  mg_targets_unref (changes->deleted);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Changes, clear_changes)

/* As changes to @automatic, which need not be the version's own. */
static Changes
find_changes (const MgCorrected *version, const MgTargets *automatic)
{
  g_autoptr (MgTargets) carried =
      mg_corrections_carry_over (version->automatic, version->targets, automatic);
  Changes changes = { mg_targets_new (), mg_targets_new (), mg_targets_new () };

  for (guint i = 0; i < version->targets->len; i++)
    if (mg_target_is_by_hand (&version->targets->at[i]))
      mg_targets_append (changes.by_hand, version->targets->at[i]);
    else if (version->targets->at[i].refined)
      mg_targets_append (changes.refined, version->targets->at[i]);
  for (guint i = 0; i < automatic->len; i++)
    {
      const MgTarget *kept = mg_targets_find (carried, automatic->at[i].time);

      if (kept == NULL || mg_target_is_by_hand (kept))
        mg_targets_append (changes.deleted, automatic->at[i]);
    }
  return changes;
}

static gboolean
has_target (const MgTargets *targets, const MgTarget *target)
{
  const MgTarget *found = mg_targets_find (targets, target->time);

  return found != NULL && found->hz == target->hz && found->placed == target->placed
         && found->pinned == target->pinned && (!target->pinned || found->tone == target->tone);
}

static MgTargets *
subtract (const MgTargets *targets, const MgTargets *unwanted)
{
  MgTargets *rest = mg_targets_new ();

  for (guint i = 0; i < targets->len; i++)
    if (!has_target (unwanted, &targets->at[i]))
      mg_targets_append (rest, targets->at[i]);
  return rest;
}

/* A target that is new on their side gives way to one within @reach that is new on ours. */
static MgTargets *
merge_lists (const MgTargets *base, const MgTargets *ours, const MgTargets *theirs, double reach,
             guint *n_conflicts)
{
  g_autoptr (MgTargets) removed_there = subtract (base, theirs);
  g_autoptr (MgTargets) new_here = subtract (ours, base);
  g_autoptr (MgTargets) new_there = subtract (theirs, base);
  g_autoptr (MgTargets) only_here = subtract (new_here, theirs);
  g_autoptr (MgTargets) only_there = subtract (new_there, ours);
  MgTargets *merged = subtract (ours, removed_there);

  for (guint i = 0; i < only_there->len; i++)
    if (mg_targets_nearest (only_here, only_there->at[i].time, reach) < 0)
      mg_targets_append (merged, only_there->at[i]);
    else if (n_conflicts != NULL)
      (*n_conflicts)++;
  mg_targets_put_in_order (merged);
  return merged;
}

static Changes
merge_changes (const Changes *base, const Changes *ours, const Changes *theirs, guint *n_conflicts)
{
  Changes merged = {
    merge_lists (base->by_hand, ours->by_hand, theirs->by_hand, MG_CORRECTION_REACH, n_conflicts),
    merge_lists (base->refined, ours->refined, theirs->refined, 0, NULL),
    merge_lists (base->deleted, ours->deleted, theirs->deleted, 0, NULL),
  };
  g_autoptr (MgTargets) added = subtract (merged.by_hand, base->by_hand);
  g_autoptr (MgTargets) restored = subtract (base->deleted, merged.deleted);

  /* One side has put a target back where it was, while the other has moved it further. */
  for (guint i = 0; i < restored->len; i++)
    if (mg_targets_nearest (added, restored->at[i].time, MG_CORRECTION_REACH) >= 0)
      mg_targets_append (merged.deleted, restored->at[i]);
  mg_targets_sort (merged.deleted);
  return merged;
}

static MgTargets *
apply_changes (const Changes *changes, const MgTargets *automatic)
{
  g_autoptr (MgTargets) refined = mg_targets_copy (automatic);
  MgTargets *targets = mg_targets_copy (changes->by_hand);

  for (guint i = 0; i < changes->refined->len; i++)
    {
      int index = mg_targets_nearest (automatic, changes->refined->at[i].origin, MG_TARGET_GAP / 2);

      if (index >= 0)
        refined->at[index] = changes->refined->at[i];
    }
  for (guint i = 0; i < automatic->len; i++)
    if (mg_targets_find (changes->deleted, automatic->at[i].time) == NULL)
      mg_targets_append (targets, refined->at[i]);
  mg_targets_put_in_order (targets);
  return targets;
}

/* NULL unless @version has that target, and has coded it under @voice. */
static const MgTarget *
find_coded (const MgCorrected *version, const MgTarget *target, MgRegister voice)
{
  if (!mg_register_equal (version->voice, voice) || !has_target (version->targets, target))
    return NULL;
  return mg_targets_find (version->targets, target->time);
}

/* A tone that either side shows stays, since the user may have checked it. Others are coded. */
static void
merge_tones (MgTargets *targets, const MgCorrected *base, const MgCorrected *ours,
             const MgCorrected *theirs, MgRegister voice)
{
  g_autoptr (MgTargets) coded = mg_targets_copy (targets);

  for (MgTarget *target = coded->at; target < coded->at + coded->len; target++)
    {
      const MgTarget *old = find_coded (base, target, voice);
      const MgTarget *here = find_coded (ours, target, voice);
      const MgTarget *there = find_coded (theirs, target, voice);
      gboolean unchanged_here = here == NULL || (old != NULL && old->tone == here->tone);
      const MgTarget *source = unchanged_here && there != NULL ? there : here;

      if (source != NULL)
        {
          target->tone = source->tone;
          target->pinned = true;
        }
    }
  mg_intsint_code (coded, 0, coded->len, voice);
  for (guint i = 0; i < targets->len; i++)
    targets->at[i].tone = coded->at[i].tone;
  mg_intsint_estimate (targets, voice);
}

MgTargets *
mg_targets_merge (const MgCorrected *base, const MgCorrected *ours, const MgCorrected *theirs,
                  const MgTargets *automatic, MgRegister voice, guint *n_conflicts)
{
  g_auto (Changes) in_base = find_changes (base, automatic);
  g_auto (Changes) here = find_changes (ours, automatic);
  g_auto (Changes) there = find_changes (theirs, automatic);
  g_auto (Changes) merged = merge_changes (&in_base, &here, &there, n_conflicts);
  MgTargets *targets = apply_changes (&merged, automatic);

  merge_tones (targets, base, ours, theirs, voice);
  return targets;
}

static gboolean
have_same_targets (const MgTargets *a, const MgTargets *b)
{
  g_autoptr (MgTargets) rest = subtract (a, b);

  return rest->len == 0 && a->len == b->len;
}

gboolean
mg_corrected_equal (const MgCorrected *a, const MgCorrected *b)
{
  g_auto (Changes) in_a = find_changes (a, b->automatic);
  g_auto (Changes) in_b = find_changes (b, b->automatic);

  return have_same_targets (in_a.by_hand, in_b.by_hand)
         && have_same_targets (in_a.deleted, in_b.deleted);
}
