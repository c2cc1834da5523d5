#include "storage/speakers.h"

#include "base/error.h"
#include "base/names.h"
#include "base/path.h"
#include "storage/file.h"

#include <string.h>

char *
mg_speakers_name_document (const char *path, const char *name)
{
  g_autofree char *own = mg_speaker_name_path (path, name);

  return mg_path_find_with_suffix (own, MG_DOCUMENT_SUFFIX);
}

char *
mg_speakers_name_other_document (const char *path, const char *name)
{
  g_autofree char *without_suffix = mg_path_with_suffix (path, "");

  /* The speaker's name now stands where a suffix would. */
  g_autofree char *whole = mg_path_with_suffix (without_suffix, MG_DOCUMENT_SUFFIX);

  return mg_speakers_name_document (whole, name);
}

GHashTable *
mg_speakers_list (const char *folder)
{
  GHashTable *listed =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref);
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);
  const char *name = NULL;

  while (listing != NULL && (name = g_dir_read_name (listing)) != NULL)
    {
      g_autofree char *stem = mg_path_with_suffix (name, "");
      g_autofree char *path = NULL;
      g_autofree char *key = NULL;

      if (name[0] == '.' || strchr (stem, '.') == NULL
          || !mg_path_has_suffix (name, MG_DOCUMENT_SUFFIX))
        continue;
      path = g_build_filename (folder, name, NULL);
      if (!mg_file_peek_speaker (path))
        continue;
      key = mg_path_stem_key (stem);
      if (!g_hash_table_contains (listed, key))
        g_hash_table_insert (listed, g_strdup (key), g_ptr_array_new_with_free_func (g_free));
      g_ptr_array_add (g_hash_table_lookup (listed, key), g_steal_pointer (&path));
      g_ptr_array_sort (g_hash_table_lookup (listed, key), mg_names_compare);
    }
  return listed;
}

const GPtrArray *
mg_speakers_look_up (GHashTable *listed, const char *path)
{
  g_autofree char *name = g_path_get_basename (path);
  g_autofree char *key = mg_path_stem_key (name);

  return g_hash_table_lookup (listed, key);
}

char *
mg_speakers_find_first (const char *path)
{
  g_autofree char *own = mg_path_find_with_suffix (path, MG_DOCUMENT_SUFFIX);
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (GHashTable) listed =
      g_file_test (own, G_FILE_TEST_EXISTS) ? NULL : mg_speakers_list (folder);
  const GPtrArray *documents = listed != NULL ? mg_speakers_look_up (listed, path) : NULL;

  return g_strdup (documents != NULL ? documents->pdata[0] : path);
}

static gboolean
check_is_theirs (const char *document_path, const MgSpeaker *speaker, GError **error)
{
  g_autoptr (MgState) state = mg_file_read (document_path, error);

  if (state == NULL)
    return FALSE;
  if (state->links.speaker != NULL
      && mg_speaker_get_channel (state->links.speaker) == mg_speaker_get_channel (speaker))
    return TRUE;
  return mg_fail (
      error, MG_ERROR_CONFLICT, document_path, 0,
      _ ("speaker %s needs this name, but it is another document. Rename it, or move it away."),
      speaker->name);
}

MgRecording *
mg_speakers_open (const char *path, const MgSpeaker *speaker, const char *document_path,
                  gboolean afresh, const MgJob *job, GError **error)
{
  const MgOpenOptions options = { .afresh = afresh, .with_sound = true, .any_sound = true };
  gboolean exists = g_file_test (document_path, G_FILE_TEST_EXISTS);
  g_autoptr (MgRecording) recording = NULL;

  if (exists && !check_is_theirs (document_path, speaker, error))
    return NULL;
  recording = mg_recording_open (exists ? document_path : path, &options, job, error);
  if (recording == NULL)
    return NULL;
  if (recording->displaced->len > 0)
    {
      mg_set_file_error (
          error, MG_ERROR_OTHER_SOUND, recording->document_path, 0,
          _ ("its corrections are for a different sound. Open it in the editor to keep them."));
      return NULL;
    }
  recording->relinked |= recording->changed != 0;
  if (recording->changed != 0 && !mg_recording_take_changes (recording, job, error))
    return NULL;
  if (!exists)
    {
      g_free (recording->document_path);
      recording->document_path = g_strdup (document_path);
      recording->document_fingerprint = MG_NO_FINGERPRINT;
      recording->import = (MgImport){ 0 };
    }
  if (!mg_recording_set_speaker (recording, speaker, job, error))
    return NULL;

  /* A speaker reads the TextGrid otherwise than the whole recording does. */
  recording->changed = mg_companions_find_changed (&recording->source->state->links);
  if (recording->changed != 0 && !mg_recording_take_changes (recording, job, error))
    return NULL;
  return g_steal_pointer (&recording);
}
