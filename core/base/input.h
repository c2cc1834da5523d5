/* Reading files: the one place where bytes on disk become bytes, text or a fingerprint. */
#pragma once

#include <gio/gio.h>

/* Unref the result. NULL, with @error, unless @path is a regular file that can be read. */
GFileInputStream *mg_input_open (const char *path, GError **error);

/* The whole file, refused beyond MG_MAX_TEXT_BYTES. Unref the result. */
GBytes *mg_input_read (const char *path, GError **error);

/* Reads it, and decodes it as in base/encoding.h. Free the result. */
char *mg_input_read_text (const char *path, GError **error);

/* By its first bytes. FALSE if it is empty or cannot be read. */
gboolean mg_input_is_text (const char *path);

/* Tells one content from another: a 64-bit XXH3 hash, which is never MG_NO_FINGERPRINT. */
typedef guint64 MgFingerprint;

#define MG_NO_FINGERPRINT ((MgFingerprint) 0)

MgFingerprint mg_fingerprint_data (gconstpointer data, gsize size);

/* MG_NO_FINGERPRINT if the file cannot be read. */
MgFingerprint mg_fingerprint_file (const char *path);

/* The absolute path of a file that a file in @folder names as @stored. Documents up to format 2 and
 * listening designs may have been stored with ".." meant as text, so that reading is taken if only
 * it leads to a file, or if it leads to the @expected one, which may be MG_NO_FINGERPRINT. Free the
 * result. */
char *mg_input_locate (const char *stored, const char *folder, MgFingerprint expected);
