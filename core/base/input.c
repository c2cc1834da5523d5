#include "base/input.h"

#include "base/encoding.h"
#include "base/error.h"
#include "base/limits.h"
#include "base/path.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>
#include <xxhash.h>

#define BLOCK_BYTES ((gsize) 1 << 16)

GFileInputStream *
mg_input_open (const char *path, GError **error)
{
  g_return_val_if_fail (path != NULL, NULL);

  g_autoptr (GFile) file = mg_path_to_file (path);
  g_autoptr (GError) cause = NULL;
  GFileInputStream *stream = NULL;

  if (g_access (path, R_OK) != 0)
    mg_set_file_error (error, MG_ERROR_UNREADABLE, path, 0,
                       _ ("cannot be opened (%s). Check its name and permissions."),
                       g_strerror (errno));
  else if (!g_file_test (path, G_FILE_TEST_IS_REGULAR))
    mg_set_file_error (error, MG_ERROR_UNREADABLE, path, 0,
                       _ ("this is a folder or a device, where a file is needed."));
  else
    {
      stream = g_file_read (file, NULL, &cause);
      if (stream == NULL)
        mg_set_file_error (error, MG_ERROR_UNREADABLE, path, 0, "%s", cause->message);
    }
  return stream;
}

GBytes *
mg_input_read (const char *path, GError **error)
{
  g_autoptr (GFileInputStream) stream = mg_input_open (path, error);
  g_autoptr (GError) cause = NULL;
  g_autofree char *data = NULL;
  GStatBuf status;
  gsize size = 0;

  if (stream == NULL)
    return NULL;
  if (g_stat (path, &status) == 0 && (guint64) status.st_size <= MG_MAX_TEXT_BYTES)
    data = g_try_malloc ((gsize) status.st_size + 1);
  if (data == NULL)
    {
      mg_set_file_error (error, MG_ERROR_LIMIT, path, 0,
                         _ ("the file is too large: the limit is 1 GiB, if memory allows."));
      return NULL;
    }
  if (!g_input_stream_read_all (G_INPUT_STREAM (stream), data, (gsize) status.st_size, &size, NULL,
                                &cause))
    {
      mg_set_file_error (error, MG_ERROR_UNREADABLE, path, 0, "%s", cause->message);
      return NULL;
    }
  return g_bytes_new_take (g_steal_pointer (&data), size);
}

char *
mg_input_read_text (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = mg_input_read (path, error);

  if (bytes == NULL)
    return NULL;
  return mg_encoding_decode (bytes, NULL, path, error);
}

gboolean
mg_input_is_text (const char *path)
{
  g_autoptr (GFileInputStream) stream = mg_input_open (path, NULL);
  guchar start[4096];
  gsize size = 0;

  if (stream != NULL)
    g_input_stream_read_all (G_INPUT_STREAM (stream), start, sizeof start, &size, NULL, NULL);
  if (size >= 4
      && ((start[0] == 0xff && start[1] == 0xfe && start[3] == 0)
          || (start[0] == 0xfe && start[1] == 0xff)))
    return TRUE; /* UTF-16 */
  for (gsize i = 0; i < size; i++)
    if (start[i] < ' ' && !g_ascii_isspace (start[i]) && start[i] != '\x1a')
      return FALSE;
  return size > 0;
}

static MgFingerprint
from_hash (XXH64_hash_t hash)
{
  return hash == MG_NO_FINGERPRINT ? 1 : hash;
}

MgFingerprint
mg_fingerprint_data (gconstpointer data, gsize size)
{
  return from_hash (XXH3_64bits (data, size));
}

MgFingerprint
mg_fingerprint_file (const char *path)
{
  g_autoptr (GFileInputStream) stream = mg_input_open (path, NULL);
  g_autofree char *block = g_malloc (BLOCK_BYTES);
  MgFingerprint fingerprint = MG_NO_FINGERPRINT;
  XXH3_state_t *hash = NULL;
  gssize size = 0;

  if (stream == NULL)
    return MG_NO_FINGERPRINT;

  hash = XXH3_createState ();
  XXH3_64bits_reset (hash);
  while ((size = g_input_stream_read (G_INPUT_STREAM (stream), block, BLOCK_BYTES, NULL, NULL)) > 0)
    XXH3_64bits_update (hash, block, (gsize) size);
  if (size == 0)
    fingerprint = from_hash (XXH3_64bits_digest (hash));
  XXH3_freeState (hash);
  return fingerprint;
}

char *
mg_input_locate (const char *stored, const char *folder, MgFingerprint expected)
{
  g_autofree char *path = mg_path_resolve (stored, folder);
  g_autofree char *as_text = g_canonicalize_filename (stored, folder);

  if (g_str_equal (path, as_text) || !g_file_test (as_text, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&path);
  if (!g_file_test (path, G_FILE_TEST_EXISTS) || mg_fingerprint_file (as_text) == expected)
    return g_steal_pointer (&as_text);
  return g_steal_pointer (&path);
}
