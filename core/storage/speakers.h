/* The documents of a dialogue's speakers: NAME.SPEAKER.melograph for each, beside NAME.wav. */
#pragma once

#include "storage/recording.h"

/* @path is that of the sound, or of the whole recording's document. Free the result. */
char *mg_speakers_name_document (const char *path, const char *name);

/* Of the dialogue to which the speaker's document at @path belongs. Free the result. */
char *mg_speakers_name_other_document (const char *path, const char *name);

/* The speakers' documents in @folder: a table from the mg_path_stem_key() of each dialogue's
 * name, without the folder, to a sorted array of paths. Unref it. */
GHashTable *mg_speakers_list (const char *folder);

/* Those of the recording at @path, or NULL. The table owns the result. */
const GPtrArray *mg_speakers_look_up (GHashTable *listed, const char *path);

/* For a sound that has no document of its own, that of its first speaker, if there is one; else
 * @path itself. Free the result. */
char *mg_speakers_find_first (const char *path);

/* Opens @speaker's document at @document_path. If there is none, it starts from the work on the
 * whole recording at @path. The result is analysed, and has its sound. */
MgRecording *mg_speakers_open (const char *path, const MgSpeaker *speaker,
                               const char *document_path, gboolean afresh, const MgJob *job,
                               GError **error);
