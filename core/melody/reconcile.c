#include "melody/reconcile.h"

#include "melody/intsint.h"

/* Half a unit, and a little for files that were rounded twice. */
#define TIME_ROUNDING 0.00062
#define HZ_ROUNDING 0.52

static const MgTarget *
find_same (const MgTargets *targets, const MgTarget *target)
{
  int index = targets != NULL ? mg_targets_nearest (targets, target->time, TIME_ROUNDING) : -1;

  return index >= 0 && fabs (targets->at[index].hz - target->hz) <= HZ_ROUNDING
             ? &targets->at[index]
             : NULL;
}

gboolean
mg_reconcile_agree (const MgTargets *a, const MgTargets *b)
{
  for (guint i = 0; i < a->len; i++)
    if (find_same (b, &a->at[i]) == NULL)
      return FALSE;
  return a->len == b->len;
}

MgTargets *
mg_reconcile_targets (const MgTargets *incoming, const MgTargets *current,
                      const MgTargets *automatic, MgRegister voice)
{
  MgTargets *targets = mg_targets_new ();

  for (const MgTarget *target = incoming->at; target < incoming->at + incoming->len; target++)
    {
      const MgTarget *known = find_same (current, target);
      const MgTarget *found = find_same (automatic, target);
      const MgTarget *place = found != NULL ? found : target;

      mg_targets_append (targets, known != NULL ? *known
                                                : (MgTarget){ .time = place->time,
                                                              .hz = place->hz,
                                                              .placed = found == NULL });
      mg_intsint_code (targets, targets->len - 1, known != NULL ? 0 : targets->len, voice);
    }
  mg_targets_put_in_order (targets);
  mg_intsint_estimate (targets, voice);
  return targets;
}

/* A tone is automatic if it is what coding gives, either from the start or after the tones before
 * it as they stand: a relabelling may or may not have been followed by a recoding. */
static MgTargets *
find_tones_by_hand (const MgTargets *labelled, MgRegister voice)
{
  g_autoptr (MgTargets) coded = mg_targets_copy (labelled);
  MgTargets *marked = mg_targets_new ();

  mg_intsint_code (coded, 0, coded->len, voice);
  for (guint i = 0; i < labelled->len; i++)
    {
      MgTone tone = labelled->at[i].tone;

      mg_targets_append (marked, labelled->at[i]);
      mg_intsint_code (marked, i, i + 1, voice);
      marked->at[i].pinned = tone != marked->at[i].tone && tone != coded->at[i].tone;
      marked->at[i].tone = tone;
      marked->at[i].estimate = mg_intsint_preview (marked, i, tone, voice);
    }
  return marked;
}

void
mg_reconcile_tones (MgTargets *targets, const MgTargets *labelled, MgRegister voice,
                    gboolean only_by_hand)
{
  g_autoptr (MgTargets) marked = find_tones_by_hand (labelled, voice);

  for (MgTarget *target = targets->at; target < targets->at + targets->len; target++)
    {
      const MgTarget *source = find_same (marked, target);

      if (source != NULL && (source->pinned || !only_by_hand))
        {
          target->pinned = source->pinned || (target->pinned && target->tone == source->tone);
          target->tone = source->tone;
        }
    }
  mg_intsint_estimate (targets, voice);
}

void
mg_reconcile_precision (MgTargets *rounded, const MgTargets *exact)
{
  for (MgTarget *target = rounded->at; target < rounded->at + rounded->len; target++)
    {
      const MgTarget *source = find_same (exact, target);

      if (source != NULL)
        *target = (MgTarget){ .time = source->time, .hz = source->hz };
    }
  mg_targets_put_in_order (rounded);
}
