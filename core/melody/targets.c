#include "melody/targets.h"

#include <string.h>

MgTargets *
mg_targets_new (void)
{
  MgTargets *targets = g_atomic_rc_box_new0 (MgTargets);

  targets->capacity = 4;
  targets->at = g_new (MgTarget, targets->capacity);
  return targets;
}

MgTargets *
mg_targets_copy (const MgTargets *targets)
{
  MgTargets *copy = mg_targets_new ();

  mg_targets_splice (copy, 0, 0, targets->at, targets->len);
  return copy;
}

MgTargets *
mg_targets_slice (const MgTargets *targets, MgSpan span)
{
  guint first = mg_targets_search (targets, span.start);
  MgTargets *slice = mg_targets_new ();

  mg_targets_splice (slice, 0, 0, targets->at + first,
                     mg_targets_search (targets, span.end) - first);
  return slice;
}

void
mg_targets_replace (MgTargets *targets, MgSpan span, const MgTargets *others)
{
  guint first = mg_targets_search (targets, span.start);

  mg_targets_splice (targets, first, mg_targets_search (targets, span.end) - first, others->at,
                     others->len);
}

MgTargets *
mg_targets_copy_bare (const MgTargets *targets)
{
  MgTargets *copy = mg_targets_copy (targets);

  for (MgTarget *target = copy->at; target < copy->at + copy->len; target++)
    *target = (MgTarget){ .time = target->time, .hz = target->hz };
  return copy;
}

MgTargets *
mg_targets_ref (MgTargets *targets)
{
  return g_atomic_rc_box_acquire (targets);
}

static void
clear (gpointer data)
{
  g_free (((MgTargets *) data)->at);
}

void
mg_targets_unref (MgTargets *targets)
{
  g_atomic_rc_box_release_full (targets, clear);
}

void
mg_targets_splice (MgTargets *targets, guint index, guint n_removed, const MgTarget *added,
                   guint n_added)
{
  guint length = targets->len - n_removed + n_added;

  g_return_if_fail (index <= targets->len && n_removed <= targets->len - index);
  g_return_if_fail (added != NULL || n_added == 0);
  if (length > targets->capacity)
    {
      targets->capacity = MAX (length, 2 * targets->capacity);
      targets->at = g_renew (MgTarget, targets->at, targets->capacity);
    }
  memmove (targets->at + index + n_added, targets->at + index + n_removed,
           sizeof (MgTarget) * (targets->len - index - n_removed));
  if (n_added > 0)
    memcpy (targets->at + index, added, sizeof (MgTarget) * n_added);
  targets->len = length;
}

void
mg_targets_append (MgTargets *targets, MgTarget target)
{
  mg_targets_splice (targets, targets->len, 0, &target, 1);
}

static int
compare_times (gconstpointer a, gconstpointer b, G_GNUC_UNUSED gpointer data)
{
  return mg_compare_keys (a, b);
}

void
mg_targets_sort (MgTargets *targets)
{
  g_qsort_with_data (targets->at, (int) targets->len, sizeof (MgTarget), compare_times, NULL);
}

void
mg_targets_put_in_order (MgTargets *targets)
{
  const double nudge = 0.0001;

  mg_targets_sort (targets);
  for (guint i = 1; i < targets->len; i++)
    if (targets->at[i].time <= targets->at[i - 1].time)
      targets->at[i].time = targets->at[i - 1].time + nudge;
}

guint
mg_targets_search (const MgTargets *targets, double time)
{
  return mg_search_times (targets->at, targets->len, sizeof (MgTarget), time);
}

int
mg_targets_nearest (const MgTargets *targets, double time, double tolerance)
{
  guint index = mg_targets_search (targets, time);

  if (index > 0
      && (index == targets->len
          || time - targets->at[index - 1].time <= targets->at[index].time - time))
    index--;
  if (index < targets->len && fabs (targets->at[index].time - time) <= tolerance)
    return (int) index;
  return -1;
}

const MgTarget *
mg_targets_find (const MgTargets *targets, double time)
{
  int index = mg_targets_nearest (targets, time, 0);

  return index >= 0 ? &targets->at[index] : NULL;
}

gboolean
mg_target_equal (const MgTarget *a, const MgTarget *b)
{
  return a->time == b->time && a->hz == b->hz && a->estimate == b->estimate && a->tone == b->tone
         && a->placed == b->placed && a->pinned == b->pinned && a->refined == b->refined;
}

gboolean
mg_targets_equal (const MgTargets *a, const MgTargets *b)
{
  for (guint i = 0; a != b && i < MIN (a->len, b->len); i++)
    if (!mg_target_equal (&a->at[i], &b->at[i]))
      return FALSE;
  return a->len == b->len;
}

double
mg_targets_mean (const MgTargets *const *lists, guint n_lists)
{
  double sum = 0;
  guint count = 0;

  for (guint list = 0; list < n_lists; list++)
    for (guint i = 0; i < lists[list]->len; i++, count++)
      sum += log2 (lists[list]->at[i].hz);
  return count > 0 ? exp2 (sum / count) : 0;
}

MgSpan
mg_targets_widen (const MgTargets *targets, MgSpan span)
{
  if (targets->len == 0)
    return span;
  return (MgSpan){ MIN (span.start, targets->at[0].time),
                   MAX (span.end, targets->at[targets->len - 1].time) };
}

char *
mg_targets_spell (const MgTargets *targets)
{
  char *letters = g_new0 (char, targets->len + 1);

  for (guint i = 0; i < targets->len; i++)
    letters[i] = *mg_tone_letter (targets->at[i].tone);
  return letters;
}
