#pragma once

#include "tiers/tiers.h"

/* Long, short, binary or chronological. Unref the result; NULL on error. */
MgTiers *mg_textgrid_read (const char *path, GError **error);
/* The long form. Free the result. */
char *mg_textgrid_format (const MgTiers *tiers);
