/* The three-way merge of corrected targets. */
#pragma once

#include "melody/targets.h"

/* One version of a recording's targets. */
typedef struct
{
  const MgTargets *automatic;
  const MgTargets *targets;
  MgRegister voice;
} MgCorrected;

/* @automatic, with the corrections of @base as both sides have changed them, coded under @voice.
 * Where both have put another target in one place, ours is taken, and @n_conflicts, which may be
 * NULL, goes up. Unref the result. */
MgTargets *mg_targets_merge (const MgCorrected *base, const MgCorrected *ours,
                             const MgCorrected *theirs, const MgTargets *automatic,
                             MgRegister voice, guint *n_conflicts);

/* Whether the same targets are placed, pinned and deleted in both. */
gboolean mg_corrected_equal (const MgCorrected *a, const MgCorrected *b);
