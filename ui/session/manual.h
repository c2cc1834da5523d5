/* Opening the manual, which is installed with the editor, in the user's browser. */
#pragma once

#include "session/session.h"

void mg_manual_actions_add (MgSession *session);

/* F1 and Shift+F1 in @window, which belongs to @session, will open @page. The editor's
 * actions are there too, with the prefix "editor". */
void mg_manual_bind (GtkWindow *window, MgSession *session, const char *page);
