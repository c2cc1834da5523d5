/* Aligning one speaker of a dialogue, whom the text may call by another name than we do: channel 1
 * may be “Anna”. */
#pragma once

#include "align/text.h"

/* As mg_align_text(), for the speaker called @name. If the text has several other names and not
 * that one, it takes the lines that fit the speaker's stretches best, and @warning says whose. */
MgTiers *mg_align_own_lines (const MgSound *sound, const MgText *text, const char *name,
                             char **warning, const MgJob *job, GError **error);
