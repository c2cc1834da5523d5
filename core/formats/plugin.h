/* The plain-text files of the Momel-Intsint plugin for Praat. The caller owns every result; a
 * reader that gives a pointer gives NULL on error. */
#pragma once

#include "melody/targets.h"
#include "pitch/track.h"

/* .hz: one value a line, 10 ms apart from time 0; or a table of time and F0. */
MgTrack *mg_hz_read (const char *path, GError **error);
char *mg_hz_format (const MgTrack *track, double duration);

/* .min_f0, .max_f0 and .pitch_step: one positive number. 0 on failure. */
double mg_value_read (const char *path, GError **error);
char *mg_value_format (double value);

/* .momel and .momel_auto: milliseconds and hertz. */
MgTargets *mg_momel_read (const char *path, GError **error);
/* Cuts up @text. @path is only for messages. */
MgTargets *mg_momel_parse (char *text, const char *path, GError **error);
char *mg_momel_format (const MgTargets *targets);

/* .intsint. A part of @voice that the file lacks is 0. The targets are marked as pinned,
 * since they have tones; estimates are not read. */
MgTargets *mg_intsint_read (const char *path, MgRegister *voice, GError **error);

/* @source names what was coded, in a comment. */
char *mg_intsint_format (const MgTargets *targets, MgRegister voice, const char *source);
