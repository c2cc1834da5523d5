/* ELAN's annotation format, EAF 3.0. */
#pragma once

#include "tiers/tiers.h"

#define MG_ELAN_SUFFIX ".eaf"

/* So that what we write comes back the same: the type of the tiers whose annotations stand for
 * points at their starts; the property that holds the length in seconds; and, with an annotation's
 * id after it, one that holds the time of a point before the start of the sound. */
#define MG_ELAN_POINTS "point"
#define MG_ELAN_DURATION "melograph-duration"
#define MG_ELAN_TIME "melograph-time-"

/* Every tier, dependent or not, with the times of the sound. Annotations without times share those
 * of their parent evenly. @sound_path, which may be NULL, tells whose offset counts if the file
 * names several media. The tiers last at least @duration. NULL on error. */
MgTiers *mg_elan_read (const char *path, const char *sound_path, double duration, GError **error);

/* @sound_path is absolute, and @folder is where the file will be. Free the result. */
char *mg_elan_format (const MgTiers *tiers, const char *sound_path, const char *folder);
