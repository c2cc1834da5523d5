/* Autosave: keeps a draft of unsaved edits on disk, and brings one back after a crash. */
#pragma once

#include "session/controller.h"
#include "storage/recovery.h"

G_DECLARE_FINAL_TYPE (MgAutosave, mg_autosave, MG, AUTOSAVE, MgController)

MgAutosave *mg_autosave_new (MgSession *session);

/* The window's own, or NULL while nothing is unsaved. */
MgDraft *mg_autosave_get_draft (MgAutosave *self);

/* Makes what crashes have left the next step of the document that was just opened, and tells the
 * user. */
void mg_autosave_restore (MgAutosave *self, const MgRecovery *recovery);

/* Removes the draft or copy at @path, whose work is now in the document, once that is safe. */
void mg_autosave_supersede (MgAutosave *self, const char *path);
