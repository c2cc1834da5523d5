/* Notices when the document, the sound or Praat's files change on disk, and takes changes in. */
#pragma once

#include "files/copies.h"

G_DECLARE_FINAL_TYPE (MgWatcher, mg_watcher, MG, WATCHER, MgController)

/* Makes @path the recording's TextGrid, and takes it in, as soon as the recording is analysed. */
void mg_watcher_open_textgrid (MgWatcher *self, const char *path);

MgWatcher *mg_watcher_new (MgSession *session, MgCopies *copies);

/* Tells the user that .momel and .PitchTier disagree, and offers the one that was not taken. */
void mg_watcher_offer_rival (MgWatcher *self, const MgImport *import);
