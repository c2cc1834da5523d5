/* The .melograph file. */
#pragma once

#include "base/output.h"
#include "document/state.h"

#define MG_DOCUMENT_SUFFIX ".melograph"

/* Raise this whenever an older Melograph would lose or misread something in a new file, and add a
 * fixture to tests/fixtures. Every earlier version must go on opening. */
#define MG_DOCUMENT_VERSION 5

/* Does not touch the sound, and computes nothing but the tones' estimates. */
MgState *mg_file_read (const char *path, GError **error);

/* Looks only at the start of the file, so it is quick. MG_STATUS_NEW if there is no such file. */
MgStatus mg_file_peek_status (const char *path);

/* As quick: whether it is the document of one speaker in a dialogue. */
gboolean mg_file_peek_speaker (const char *path);

/* Whether there is a readable document with nothing in it that was done by hand. */
gboolean mg_file_is_uncorrected (const char *path);

/* @state must be fully analysed, and have a sound. Fails with MG_ERROR_CONFLICT if there is a file
 * whose fingerprint is not @known, as when another program has saved it meanwhile. Updates @known.
 */
gboolean mg_file_replace (const MgState *state, const char *path, MgFingerprint *known,
                          GError **error);
