/* Writing a variant as a sound, with the files that go with it. */
#pragma once

#include "document/variants.h"
#include "playback/renderer.h"
#include "storage/export.h"
#include "storage/source.h"

/* A new reference. */
MgProsody *mg_resynthesis_make_prosody (const MgState *state, const MgVariant *variant);

/* "a.wav" becomes "a-NAME.wav". Free the result. */
char *mg_resynthesis_name_path (const char *path, const MgVariant *variant);

/* Writes all of @source with @prosody to @path. Beside that go @formats, in the new sound's times,
 * and with them a rhythm as a DurationTier, in the recording's. The source must be analysed, and
 * have its sound. */
gboolean mg_resynthesis_write (const MgSource *source, const MgProsody *prosody, MgFormats formats,
                               const char *path, MgWriteMode mode, char **warning, const MgJob *job,
                               GError **error);
