#include "document/recording.h"

#include "base/path.h"
#include "document/file.h"

MgRecording *
mg_recording_open (const char *path, const MgJob *job, GError **error)
{
  g_autoptr (MgRecording) recording = g_new0 (MgRecording, 1);
  gboolean is_document = mg_path_has_suffix (path, MG_DOCUMENT_SUFFIX);

  recording->document_path =
      is_document ? g_strdup (path) : mg_path_with_suffix (path, MG_DOCUMENT_SUFFIX);
  recording->has_document =
      is_document || g_file_test (recording->document_path, G_FILE_TEST_EXISTS);
  if (recording->has_document)
    {
      recording->state = mg_file_read (recording->document_path, error);
      recording->sound =
          recording->state != NULL ? mg_state_open_sound (recording->state, job, error) : NULL;
    }
  else
    {
      recording->sound = mg_sound_open (path, MG_CHANNEL_AUTO, job, error);
      recording->state =
          recording->sound != NULL ? mg_state_new_for_sound (recording->sound) : NULL;
    }
  return recording->sound != NULL ? g_steal_pointer (&recording) : NULL;
}

void
mg_recording_free (MgRecording *recording)
{
  g_clear_pointer (&recording->sound, mg_sound_unref);
  g_clear_pointer (&recording->state, mg_state_unref);
  g_free (recording->document_path);
  g_free (recording);
}
