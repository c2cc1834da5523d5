#include "melody/corrections.h"

static gboolean
is_by_hand (const MgTarget *target)
{
  return target->placed || target->pinned;
}

/* The times at which no automatic target is wanted. */
static MgTargets *
find_taken_times (const MgTargets *automatic, const MgTargets *corrected)
{
  MgTargets *taken = mg_targets_new ();

  for (guint i = 0; i < automatic->len; i++)
    if (mg_targets_nearest (corrected, automatic->at[i].time, MG_TARGET_GAP / 2) < 0)
      mg_targets_append (taken, automatic->at[i]);
  for (guint i = 0; i < corrected->len; i++)
    if (is_by_hand (&corrected->at[i]))
      mg_targets_append (taken, corrected->at[i]);
  mg_targets_sort (taken);
  return taken;
}

/* Whether the user saw this very target and left it, however near to a correction. */
static gboolean
was_accepted (const MgTarget *target, const MgTargets *corrected)
{
  int index = mg_targets_nearest (corrected, target->time, 0);

  return index >= 0 && !is_by_hand (&corrected->at[index]);
}

MgTargets *
mg_corrections_carry_over (const MgTargets *automatic, const MgTargets *corrected,
                           const MgTargets *fresh)
{
  g_autoptr (MgTargets) taken = find_taken_times (automatic, corrected);
  MgTargets *targets = mg_targets_new ();

  for (guint i = 0; i < fresh->len; i++)
    if (mg_targets_nearest (taken, fresh->at[i].time, MG_CORRECTION_REACH) < 0
        || was_accepted (&fresh->at[i], corrected))
      mg_targets_append (targets, fresh->at[i]);
  for (guint i = 0; i < corrected->len; i++)
    if (is_by_hand (&corrected->at[i]))
      mg_targets_append (targets, corrected->at[i]);
  mg_targets_sort (targets);
  return targets;
}

gboolean
mg_corrections_exist (const MgTargets *automatic, const MgTargets *corrected)
{
  g_autoptr (MgTargets) taken = find_taken_times (automatic, corrected);

  return taken->len > 0;
}
