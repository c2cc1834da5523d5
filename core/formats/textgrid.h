#pragma once

#include "tiers/tiers.h"

/* Long, short, binary or chronological. */
MgTiers *mg_textgrid_read (const char *path, GError **error);
char *mg_textgrid_format (const MgTiers *tiers);
