/* Targets and tones as the plugin's three point tiers: Momel, Intsint and IntsintMomel. Their names
 * are matched in any letter case. */
#pragma once

#include "melody/targets.h"
#include "tiers/tiers.h"

/* The user's tiers, which may be NULL, and ours after them. */
MgTiers *mg_melody_tiers_add (const MgTiers *users, const MgTargets *targets, double duration);

/* Only ours, or only the user's. */
MgTiers *mg_melody_tiers_pick (const MgTiers *tiers, gboolean ours);

/* The targets of tier Momel, or NULL with no error if there is no such tier. If tier Intsint has a
 * tone for each, they get those and @has_tones is set. @path is only for messages. */
MgTargets *mg_melody_tiers_read (const MgTiers *tiers, const char *path, bool *has_tones,
                                 GError **error);
