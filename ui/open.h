#pragma once

#include "session/session.h"

void mg_open_actions_add (MgSession *session);

/* One file opens as a recording; a folder, or several files, as a corpus. @paths ends with NULL. */
void mg_open_paths (MgSession *session, const char *const *paths);
