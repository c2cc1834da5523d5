/* A recording with the work that lies beside it: its document or, failing that, the files of
 * Praat's plugin. */
#pragma once

#include "storage/import.h"
#include "storage/source.h"

typedef struct
{
  const char *document_path; /* NULL: beside the sound */
  bool afresh;               /* from the sound alone; only the user's tiers are read */
  bool with_sound;           /* open it, and make sure that it is the document's */
  bool any_sound;            /* accept a sound that is not the one that was analysed */
  bool lenient;              /* a faulty Praat file is left out with a warning */
} MgOpenOptions;

typedef struct
{
  MgSource *source; /* not analysed yet, if there was nothing beside the sound */
  char *document_path;
  MgFingerprint document_fingerprint; /* MG_NO_FINGERPRINT if there is no document */

  bool relinked;        /* the document named another sound, and needs saving */
  bool sound_differs;   /* from the document's, and was analysed */
  GPtrArray *displaced; /* of MgState: corrections of speech that this sound does not hold */
  MgImport import;
  MgCompanionSet changed; /* since the document took them in */
  char *warning;
} MgRecording;

/* For one of Praat's files, the sound beside it, if there is one; else @path itself. */
char *mg_recording_find (const char *path);

/* @path is a sound or a document. */
MgRecording *mg_recording_open (const char *path, const MgOpenOptions *options, const MgJob *job,
                                GError **error);
void mg_recording_free (MgRecording *recording);

/* Makes it the recording of @speaker, and analyses it, unless it is that already or is marked as
 * done. If corrections fall outside the speaker's new stretches, a copy of them is kept. */
gboolean mg_recording_set_speaker (MgRecording *recording, const MgSpeaker *speaker,
                                   const MgJob *job, GError **error);

/* The same for its own speaker, if it has one, as the sound and the tiers now have them. It must
 * have its sound. */
gboolean mg_recording_find_speaker_again (MgRecording *recording, const MgJob *job, GError **error);

/* Takes in the Praat files that have changed, and keeps a copy of any corrections that they
 * replace. */
gboolean mg_recording_take_changes (MgRecording *recording, const MgJob *job, GError **error);

/* Writes its document, replacing only the one that it was read from. */
gboolean mg_recording_save (MgRecording *recording, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgRecording, mg_recording_free)
