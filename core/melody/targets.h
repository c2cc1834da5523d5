/* Pitch targets in time order. A list does not change once it is shared, so any thread may read
 * it; an edit makes a copy. */
#pragma once

#include "base/units.h"
#include "melody/tone.h"

#include <stdbool.h>

/* We put targets no closer than this, so that they stay apart in files that round to 1 ms. */
#define MG_TARGET_GAP 0.002

/* How low and how high a target can be put by hand. */
#define MG_TARGET_MIN_HZ 20.0
#define MG_TARGET_MAX_HZ 2000.0

typedef struct
{
  double time;
  double hz;
  double estimate; /* the pitch that its tone stands for */
  double origin;   /* if it is refined: the time of the automatic target that it was */
  MgTone tone;
  bool refined;
  bool placed; /* its time or pitch was set by hand */
  bool pinned; /* its tone was set by hand */
} MgTarget;

static inline gboolean
mg_target_is_by_hand (const MgTarget *target)
{
  return target->placed || target->pinned;
}

typedef struct
{
  MgTarget *at;
  guint len;
  guint capacity;
} MgTargets;

MgTargets *mg_targets_new (void);
MgTargets *mg_targets_copy (const MgTargets *targets);
/* Those from the start of @span up to, but not including, its end. */
MgTargets *mg_targets_slice (const MgTargets *targets, MgSpan span);

/* Puts @others in place of just those. */
void mg_targets_replace (MgTargets *targets, MgSpan span, const MgTargets *others);

/* Their times and pitches alone. */
MgTargets *mg_targets_copy_bare (const MgTargets *targets);
MgTargets *mg_targets_ref (MgTargets *targets);
void mg_targets_unref (MgTargets *targets);

/* Replaces @n_removed targets from @index on by @n_added others. @added must not point into
 * @targets, whose array may move. */
void mg_targets_splice (MgTargets *targets, guint index, guint n_removed, const MgTarget *added,
                        guint n_added);
void mg_targets_append (MgTargets *targets, MgTarget target);
void mg_targets_sort (MgTargets *targets);

/* For targets from a file: sorts them, and parts any that share a time. */
void mg_targets_put_in_order (MgTargets *targets);

/* The index of the first target at or after @time; the length if there is none. */
guint mg_targets_search (const MgTargets *targets, double time);

/* The index of the target nearest to @time, or -1 if none is within @tolerance. */
int mg_targets_nearest (const MgTargets *targets, double time, double tolerance);

/* The target at just that time, or NULL. It points into the list. */
const MgTarget *mg_targets_find (const MgTargets *targets, double time);

/* @span, widened if need be to hold all the targets. */
MgSpan mg_targets_widen (const MgTargets *targets, MgSpan span);

/* The geometric mean pitch of all @lists; 0 if they are empty. */
double mg_targets_mean (const MgTargets *const *lists, guint n_lists);

/* The letters of their tones. Free the result. */
char *mg_targets_spell (const MgTargets *targets);

gboolean mg_target_equal (const MgTarget *a, const MgTarget *b);
gboolean mg_targets_equal (const MgTargets *a, const MgTargets *b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgTargets, mg_targets_unref)
