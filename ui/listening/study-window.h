/* The window in which a listening test is designed, started and looked back on. Each editor window
 * has one, kept hidden between uses. */
#pragma once

#include "session/session.h"

/* Adds the action that shows it. */
void mg_study_window_add (MgSession *session);

/* Shows it with the design at @path. */
void mg_study_window_open (MgSession *session, const char *path);
