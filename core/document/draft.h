/* What has been edited since the last save, kept apart from the user's files in case of a crash.
 * A draft holds only the edits, and needs the same sound to make sense. */
#pragma once

#include "document/source.h"

/* In the user's state folder; named after the sound's path and content. */
char *mg_draft_path (const MgLinks *links);

gboolean mg_draft_write (const MgState *state, const char *path, GError **error);

/* The state that the draft was written from. On the way, @source is fully analysed. */
MgState *mg_draft_recover (MgSource *source, const char *path, const MgJob *job, GError **error);
