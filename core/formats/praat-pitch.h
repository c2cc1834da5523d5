/* Praat's Pitch and PitchTier. */
#pragma once

#include "melody/targets.h"
#include "pitch/track.h"

/* Each frame's first candidate. @duration, if not NULL, receives the end of the domain. Unref the
 * result; NULL on error. */
MgTrack *mg_pitch_read (const char *path, double *duration, GError **error);
/* @duration is in seconds. @ceiling, in hertz, is raised above the highest F0. Free the result. */
char *mg_pitch_format (const MgTrack *track, double duration, double ceiling);

/* Sets one of @targets and @track: a point every frame is an F0 track, as SPPAS has it. The caller
 * unrefs that one; the other is left as it was. */
gboolean mg_pitchtier_read (const char *path, MgTargets **targets, MgTrack **track, GError **error);
/* Free the result. */
char *mg_pitchtier_format (const MgTargets *targets, double duration);
