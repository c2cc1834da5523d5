/* ELAN's annotation format, EAF 3.0. */
#pragma once

#include "tiers/tiers.h"

/* @sound_path is absolute, and @folder is where the file will be. Free the result. */
char *mg_elan_format (const MgTiers *tiers, const char *sound_path, const char *folder);
