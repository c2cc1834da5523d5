/* Opening a recording in the background. What is open stays until that has worked. */
#pragma once

#include "session/session.h"

typedef enum
{
  MG_UNSAVED_ASK,
  MG_UNSAVED_SAVE, /* in going through a corpus */
} MgUnsaved;

/* Returns TRUE if another window has that sound open, and has been presented instead. */
typedef gboolean (*MgPresentFunc) (MgSession *session, const char *sound_path);

void mg_opener_add (MgSession *session, MgPresentFunc present_elsewhere);

/* @path is a sound, a document, or one of Praat's files that has a sound beside it. */
void mg_opener_open (MgSession *session, const char *path, MgUnsaved unsaved);
