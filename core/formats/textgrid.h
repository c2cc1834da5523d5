#pragma once

#include "tiers/tiers.h"

/* Long, short, binary or chronological. Unref the result; NULL on error. */
MgTiers *mg_textgrid_read (const char *path, GError **error);

/* The same with @encoding in place of a guess. */
MgTiers *mg_textgrid_read_as (const char *path, const char *encoding, GError **error);
/* The long form. Free the result. */
char *mg_textgrid_format (const MgTiers *tiers);
