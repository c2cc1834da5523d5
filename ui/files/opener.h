/* Opening a recording in the background. What is open stays until that has worked. */
#pragma once

#include "files/watcher.h"

typedef enum
{
  MG_UNSAVED_ASK,
  MG_UNSAVED_SAVE, /* in going through a corpus */
} MgUnsaved;

/* Returns TRUE if another window has that sound open, and has been presented instead. */
typedef gboolean (*MgPresentFunc) (MgSession *session, const char *sound_path);

G_DECLARE_FINAL_TYPE (MgOpener, mg_opener, MG, OPENER, MgController)

MgOpener *mg_opener_new (MgSession *session, MgAutosave *autosave, MgCopies *copies,
                         MgWatcher *watcher, MgPresentFunc present_elsewhere);

/* @path is a sound, a document, or one of Praat's files that has a sound beside it. */
void mg_opener_open (MgOpener *self, const char *path, MgUnsaved unsaved);

/* With any TextGrid. If @path is NULL, that goes with the recording that is open. */
void mg_opener_open_with_textgrid (MgOpener *self, const char *path, const char *textgrid_path);
