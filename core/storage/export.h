/* Writing a recording's analysis for other programs. */
#pragma once

#include "base/output.h"
#include "storage/companions.h"

typedef enum
{
  MG_FORMAT_PLUGIN = 1 << 0,
  MG_FORMAT_TEXTGRID = 1 << 1,
  MG_FORMAT_PITCHTIER = 1 << 2,
  MG_FORMAT_CSV = 1 << 3,
  MG_FORMAT_EAF = 1 << 4,
  MG_FORMAT_METHODS = 1 << 5,
} MgFormats;

/* In the order of the bits; ends with NULL. */
extern const char *const mg_format_names[];

typedef enum
{
  MG_REPLACE_NOTHING, /* else MG_ERROR_EXISTS */
  MG_REPLACE_KNOWN,   /* but not what was edited in Praat and not taken in: MG_ERROR_CONFLICT */
  MG_REPLACE_EVERYTHING,
} MgReplace;

/* Names the user's tiers that such an export would remove from a TextGrid; NULL if there are none.
 */
char *mg_export_describe_removed_tiers (const MgState *state, MgFormats formats, const char *path);

/* Writes files named as @path, each with its own suffix. All are checked before any is written, and
 * one that already has the right content is left alone. @state must not be shared: its links
 * learn of the files that are its companions, and @relinked tells whether there were any. */
gboolean mg_export (MgState *state, MgFormats formats, const char *path, MgReplace replace,
                    bool *relinked, GError **error);

/* Whether the recording's TextGrid lacks edits of the tiers or, if it holds targets, of those. */
gboolean mg_export_textgrid_is_behind (const MgState *state);

/* For such a state, which must not be shared. No tiers of targets are added to a TextGrid that has
 * none. One that was edited elsewhere is not replaced: MG_ERROR_CONFLICT. */
gboolean mg_export_update_textgrid (MgState *state, GError **error);
