/* Notices when the document, the sound or Praat's files change on disk, and takes changes in. */
#pragma once

#include "session/session.h"

void mg_watcher_add (MgSession *session);

/* Tells the user that .momel and .PitchTier disagree, and offers the one that was not taken. */
void mg_watcher_offer_rival (MgSession *session, const MgImport *import);
