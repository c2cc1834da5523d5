/* The plain-text files of the Momel-Intsint plugin for Praat. */
#pragma once

#include "melody/targets.h"
#include "pitch/track.h"

/* .hz: one value a line, from time 0, @step apart. */
MgTrack *mg_hz_read (const char *path, double step, GError **error);

/* .momel and .momel_auto: milliseconds and hertz. */
MgTargets *mg_momel_read (const char *path, GError **error);
char *mg_momel_format (const MgTargets *targets);

/* .intsint. @source names what was coded, in a comment. */
char *mg_intsint_format (const MgTargets *targets, MgRegister voice, const char *source);
