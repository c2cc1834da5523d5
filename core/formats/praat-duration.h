/* Praat's DurationTier. */
#pragma once

#include "melody/rhythm.h"

#define MG_DURATIONTIER_SUFFIX ".DurationTier"

/* @rhythm receives NULL if the tier changes nothing. */
gboolean mg_durationtier_read (const char *path, MgRhythm **rhythm, GError **error);

/* @duration is that of the recording. Free the result. */
char *mg_durationtier_format (const MgRhythm *rhythm, double duration);
