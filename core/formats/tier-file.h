/* The tiers of a TextGrid or of ELAN's file, told apart by the suffix. */
#pragma once

#include "formats/elan.h"

gboolean mg_tier_file_is_elan (const char *path);

/* @sound_path and @duration are as for mg_elan_read(). NULL on error. */
MgTiers *mg_tier_file_read (const char *path, const char *sound_path, double duration,
                            GError **error);
