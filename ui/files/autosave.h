/* Autosave: keeps a draft of unsaved edits on disk, and brings one back after a crash. */
#pragma once

#include "session/session.h"
#include "storage/recovery.h"

void mg_autosave_add (MgSession *session);

/* The window's own, or NULL while nothing is unsaved. */
MgDraft *mg_autosave_get_draft (MgSession *session);

/* Makes what crashes have left the next step of the document that was just opened, and tells the
 * user. */
void mg_autosave_restore (MgSession *session, const MgRecovery *recovery);

/* Removes the draft or copy at @path, whose work is now in the document, once that is safe. */
void mg_autosave_supersede (MgSession *session, const char *path);
