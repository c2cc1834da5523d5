#pragma once

#include "session.h"

/* Opens a sound or a document in the background. What is open stays until that has worked, and
 * until the user has decided about unsaved edits. */
void mg_open_path (MgSession *session, const char *path);
