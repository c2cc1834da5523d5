/* Tables of time and F0, at any step: Praat's listing, the CSV of other trackers, and the output of
 * our own command. Frames that have no row are unvoiced. */
#pragma once

#include "pitch/track.h"

/* Whether the first line with a number in it has more than one. */
gboolean mg_pitch_table_has_rows (const char *text);

/* @path is only for messages. NULL on error. */
MgTrack *mg_pitch_table_parse (const char *text, const char *path, GError **error);
