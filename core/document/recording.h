/* A recording with the work that lies beside it. */
#pragma once

#include "document/state.h"

typedef struct
{
  char *document_path; /* where its document is, or would be saved */
  bool has_document;
  MgState *state; /* not analysed yet, if there is no document */
  MgSound *sound;
} MgRecording;

/* @path is a sound or a document. */
MgRecording *mg_recording_open (const char *path, const MgJob *job, GError **error);
void mg_recording_free (MgRecording *recording);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgRecording, mg_recording_free)
