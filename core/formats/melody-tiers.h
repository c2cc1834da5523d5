/* Targets and tones as the plugin's three point tiers: Momel, Intsint and IntsintMomel. Their names
 * are matched in any letter case. */
#pragma once

#include "melody/targets.h"
#include "tiers/tiers.h"

/* The user's tiers, which may be NULL, and ours after them. Unref the result. */
MgTiers *mg_melody_tiers_add (const MgTiers *users, const MgTargets *targets, double duration);

/* All but ours. Unref the result. */
MgTiers *mg_melody_tiers_remove (const MgTiers *tiers);

/* The targets of tier Momel, or NULL with no error if there is no such tier. Each that has a tone
 * in tier Intsint gets it, and is marked as pinned. @path is only for messages. */
MgTargets *mg_melody_tiers_read (const MgTiers *tiers, const char *path, GError **error);
