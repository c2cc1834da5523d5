#include "melody/corrections.h"

/* The automatic targets that the user saw and left, however near to a correction. Refining is no
 * correction: such a target stands for the one that it was. */
static MgTargets *
find_accepted (const MgTargets *corrected)
{
  MgTargets *accepted = mg_targets_new ();

  for (const MgTarget *target = corrected->at; target < corrected->at + corrected->len; target++)
    if (!mg_target_is_by_hand (target))
      mg_targets_append (accepted,
                         (MgTarget){ .time = target->refined ? target->origin : target->time });
  mg_targets_sort (accepted);
  return accepted;
}

MgTargets *
mg_corrections_find_replaced (const MgTargets *automatic, const MgTargets *corrected)
{
  g_autoptr (MgTargets) kept = find_accepted (corrected);
  MgTargets *replaced = mg_targets_new ();

  for (guint i = 0; i < automatic->len; i++)
    if (mg_targets_nearest (kept, automatic->at[i].time, MG_TARGET_GAP / 2) < 0)
      mg_targets_append (replaced, automatic->at[i]);
  return replaced;
}

/* The times at which no automatic target is wanted. */
static MgTargets *
find_taken_times (const MgTargets *automatic, const MgTargets *corrected)
{
  MgTargets *taken = mg_corrections_find_replaced (automatic, corrected);

  for (guint i = 0; i < corrected->len; i++)
    if (mg_target_is_by_hand (&corrected->at[i]))
      mg_targets_append (taken, corrected->at[i]);
  mg_targets_sort (taken);
  return taken;
}

MgTargets *
mg_corrections_carry_over (const MgTargets *automatic, const MgTargets *corrected,
                           const MgTargets *fresh)
{
  g_autoptr (MgTargets) taken = find_taken_times (automatic, corrected);
  g_autoptr (MgTargets) accepted = find_accepted (corrected);
  MgTargets *targets = mg_targets_new ();

  for (guint i = 0; i < fresh->len; i++)
    if (mg_targets_nearest (taken, fresh->at[i].time, MG_CORRECTION_REACH) < 0
        || mg_targets_nearest (accepted, fresh->at[i].time, 0) >= 0)
      mg_targets_append (targets, fresh->at[i]);
  for (guint i = 0; i < corrected->len; i++)
    if (mg_target_is_by_hand (&corrected->at[i]))
      mg_targets_append (targets, corrected->at[i]);
  mg_targets_put_in_order (targets);
  return targets;
}

gboolean
mg_corrections_exist (const MgTargets *automatic, const MgTargets *corrected)
{
  g_autoptr (MgTargets) taken = find_taken_times (automatic, corrected);

  return taken->len > 0;
}
