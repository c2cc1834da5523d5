#include "melody/reconcile.h"

#include "melody/intsint.h"

/* Half a unit, and a little for files that were rounded twice. */
#define TIME_ROUNDING 0.00062
#define HZ_ROUNDING 0.52

static const MgTarget *
find_same (const MgTargets *targets, const MgTarget *target)
{
  int index = targets != NULL ? mg_targets_nearest (targets, target->time, TIME_ROUNDING) : -1;

  if (index >= 0 && fabs (targets->at[index].hz - target->hz) <= HZ_ROUNDING)
    return &targets->at[index];
  return NULL;
}

typedef gboolean (*HasFunc) (const MgTargets *targets, const MgTarget *target);

static gboolean
has_same (const MgTargets *targets, const MgTarget *target)
{
  return find_same (targets, target) != NULL;
}

static gboolean
has_same_letter (const MgTargets *targets, const MgTarget *target)
{
  const MgTarget *same = find_same (targets, target);

  return same != NULL && same->tone == target->tone;
}

static gboolean
has_same_tone (const MgTargets *targets, const MgTarget *target)
{
  const MgTarget *same = find_same (targets, target);

  return same != NULL && same->pinned == target->pinned && same->tone == target->tone;
}

/* Either may be NULL. */
static gboolean
agree (const MgTargets *a, const MgTargets *b, HasFunc has)
{
  for (guint i = 0; a != NULL && i < a->len; i++)
    if (!has (b, &a->at[i]))
      return FALSE;
  return (a != NULL ? a->len : 0) == (b != NULL ? b->len : 0);
}

gboolean
mg_reconcile_agree (const MgTargets *a, const MgTargets *b)
{
  return agree (a, b, has_same);
}

gboolean
mg_reconcile_agree_in_tones (const MgTargets *a, const MgTargets *b)
{
  return agree (a, b, has_same_tone);
}

gboolean
mg_reconcile_look_alike (const MgTargets *a, const MgTargets *b)
{
  return agree (a, b, has_same_letter);
}

gboolean
mg_reconcile_has (const MgTargets *rounded, const MgTarget *target)
{
  const MgTarget *same = find_same (rounded, target);

  return same != NULL && (!target->pinned || same->tone == target->tone);
}

void
mg_reconcile_targets (MgTargets *targets, const MgTargets *before, const MgTargets *after,
                      const MgTargets *automatic, MgRegister voice)
{
  guint n_kept = 0;

  for (guint i = 0; i < targets->len; i++)
    if (find_same (before, &targets->at[i]) == NULL || find_same (after, &targets->at[i]) != NULL)
      targets->at[n_kept++] = targets->at[i];
  targets->len = n_kept;
  mg_intsint_estimate (targets, voice);

  for (const MgTarget *target = after->at; target < after->at + after->len; target++)
    if (find_same (before, target) == NULL && find_same (targets, target) == NULL)
      {
        const MgTarget *found = find_same (automatic, target);
        const MgTarget *source = found != NULL ? found : target;
        MgTarget added = { .time = source->time, .hz = source->hz, .placed = found == NULL };
        guint index = mg_targets_search (targets, added.time);

        /* Where both sides have put a target at one time, the later word is the file's. */
        mg_targets_splice (targets, index,
                           index < targets->len && targets->at[index].time == added.time, &added,
                           1);
        mg_intsint_code (targets, index, index + 1, voice);
      }
}

/* A tone is automatic if it is what coding gives, either from the start or after the tones before
 * it as they stand: a relabelling may or may not have been followed by a recoding. */
static MgTargets *
find_tones_by_hand (const MgTargets *labelled, MgRegister voice)
{
  g_autoptr (MgTargets) coded = mg_targets_copy (labelled);
  MgTargets *marked = mg_targets_new ();

  for (guint i = 0; i < coded->len; i++)
    coded->at[i].pinned = false;
  mg_intsint_code (coded, 0, coded->len, voice);
  for (guint i = 0; i < labelled->len; i++)
    {
      MgTone tone = labelled->at[i].pinned ? labelled->at[i].tone : coded->at[i].tone;

      mg_targets_append (marked, coded->at[i]);
      mg_intsint_code (marked, i, i + 1, voice);
      marked->at[i].pinned = tone != marked->at[i].tone && tone != coded->at[i].tone;
      marked->at[i].tone = tone;
      marked->at[i].estimate = mg_intsint_preview (marked, i, tone, voice);
    }
  return marked;
}

void
mg_reconcile_tones (MgTargets *targets, const MgTargets *before, const MgTargets *after,
                    MgRegister voice, gboolean only_by_hand)
{
  g_autoptr (MgTargets) marked = find_tones_by_hand (after, voice);

  for (MgTarget *target = targets->at; target < targets->at + targets->len; target++)
    {
      const MgTarget *label = find_same (after, target);
      const MgTarget *source = NULL;

      if (label != NULL && label->pinned && !has_same_tone (before, label))
        source = &marked->at[label - after->at];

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

void
mg_reconcile_clamped (MgTargets *coded, const MgTargets *exact)
{
  for (MgTarget *target = coded->at; target < coded->at + coded->len; target++)
    {
      int index = mg_targets_nearest (exact, target->time, TIME_ROUNDING);

      if (index >= 0 && mg_clamp (exact->at[index].hz, 60, 600) == target->hz)
        target->hz = exact->at[index].hz;
    }
}
