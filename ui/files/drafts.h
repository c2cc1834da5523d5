/* Keeps a draft of unsaved edits on disk, and brings one back after a crash. */
#pragma once

#include "session.h"

void mg_drafts_add (MgSession *session);

/* Makes @recovered the next step of the document that was just opened, and tells the user. */
void mg_drafts_restore (MgSession *session, const MgState *recovered);
