/* What is remembered from one run to the next, in a key file in the user's configuration folder.
 * It needs no installed schema, so it also works from the build folder. */
#pragma once

#include "session/session.h"

/* @fallback is in GVariant's text form, and gives the type. */
GVariant *mg_preferences_get (const char *name, const char *fallback);

/* Takes a floating @value. The file is written in the background. */
void mg_preferences_set (const char *name, GVariant *value);

/* Adds an action whose state is remembered. @changed, if not NULL, is called now and after each
 * change. */
void mg_preferences_add_action (MgSession *session, const char *name, const char *fallback,
                                void (*changed) (MgSession *session));

/* The state of such an action, or of any other. */
gboolean mg_preferences_is_on (MgSession *session, const char *name);
char *mg_preferences_dup_choice (MgSession *session, const char *name);
