/* Praat's Pitch and PitchTier. */
#pragma once

#include "melody/targets.h"
#include "pitch/track.h"

/* Each frame's first candidate. @duration, if not NULL, receives the end of the domain. */
MgTrack *mg_pitch_read (const char *path, double *duration, GError **error);
char *mg_pitch_format (const MgTrack *track, double duration, double ceiling);

/* Sets one of @targets and @track: a point every frame is an F0 track, as SPPAS has it. */
gboolean mg_pitchtier_read (const char *path, MgTargets **targets, MgTrack **track, GError **error);
char *mg_pitchtier_format (const MgTargets *targets, double duration);
