/* Targets and tones as the plugin's three point tiers: Momel, Intsint and IntsintMomel. Their names
 * are matched in any letter case. */
#pragma once

#include "melody/targets.h"
#include "tiers/tiers.h"

/* The user's tiers, which may be NULL, and ours after them. If there is a @speaker, ours are called
 * "SPEAKER - Momel" and so on. Unref the result. */
MgTiers *mg_melody_tiers_add (const MgTiers *users, const MgTargets *targets, double duration,
                              const char *speaker);

/* All but ours. Unref the result. */
MgTiers *mg_melody_tiers_remove (const MgTiers *tiers);

/* The targets of tier Momel, or NULL with no error if there is no such tier. Each that has a tone
 * in tier Intsint gets it, and is marked as pinned. @path is only for messages. */
MgTargets *mg_melody_tiers_read (const MgTiers *tiers, const char *path, GError **error);
