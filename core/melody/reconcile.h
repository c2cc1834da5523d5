/* Making sense of targets and tones that come back from another program, rounded and with no word
 * of what was done by hand. In such a list, a target is marked as pinned if it has a tone at all.
 */
#pragma once

#include "melody/targets.h"

/* The plugin clamps the targets that it codes to 60 to 600 Hz. This gives such ones of @coded the
 * pitch that they have in @exact. */
void mg_reconcile_clamped (MgTargets *coded, const MgTargets *exact);

/* Whether two lists have the same targets, but for rounding to whole milliseconds and hertz. */
gboolean mg_reconcile_agree (const MgTargets *a, const MgTargets *b);

/* Whether they also have the same tones. Either may be NULL. */
gboolean mg_reconcile_agree_in_tones (const MgTargets *a, const MgTargets *b);

/* The same as a file shows them, which does not tell how a tone was set. */
gboolean mg_reconcile_look_alike (const MgTargets *a, const MgTargets *b);

/* Whether @rounded, which may be NULL, has @target and, if that is pinned, its tone. */
gboolean mg_reconcile_has (const MgTargets *rounded, const MgTarget *target);

/* Does to @targets what turned @before into @after, and leaves the rest as it is. A new target
 * counts as placed by hand unless it is in @automatic, and is coded under @voice. */
void mg_reconcile_targets (MgTargets *targets, const MgTargets *before, const MgTargets *after,
                           const MgTargets *automatic, MgRegister voice);

/* The same for the tones; @before may be NULL. One that INTSINT would not have chosen under @voice
 * was set by hand, and is pinned. With @only_by_hand, only those are given. */
void mg_reconcile_tones (MgTargets *targets, const MgTargets *before, const MgTargets *after,
                         MgRegister voice, gboolean only_by_hand);

/* Gives each target of @rounded that is also in @exact its values from there. */
void mg_reconcile_precision (MgTargets *rounded, const MgTargets *exact);
