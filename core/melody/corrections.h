/* Keeping what was done by hand when the automatic targets are found again. */
#pragma once

#include "melody/targets.h"

/* An automatic target this near a corrected one, or one that was deleted, is taken to be it. */
#define MG_CORRECTION_REACH 0.05

/* @fresh, with the differences between @automatic and @corrected applied to it: targets that were
 * placed or pinned are kept as they are, and those that were deleted stay away. Refinement is
 * undone, and other tones are left to be coded. Unref the result. */
MgTargets *mg_corrections_carry_over (const MgTargets *automatic, const MgTargets *corrected,
                                      const MgTargets *fresh);

/* Those of @automatic that were moved, labelled or deleted. Unref the result. */
MgTargets *mg_corrections_find_replaced (const MgTargets *automatic, const MgTargets *corrected);

/* Whether anything was placed, pinned or deleted. */
gboolean mg_corrections_exist (const MgTargets *automatic, const MgTargets *corrected);
