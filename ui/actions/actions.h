/* Every button and key activates one of the window's actions. Each of these adds a family of them,
 * and keeps them enabled or not. Their names are a promise to scripts: see docs/editor.md. */
#pragma once

#include "session.h"

#include <glib/gi18n.h>

void mg_edit_actions_add (MgSession *session);
void mg_view_actions_add (MgSession *session);
void mg_play_actions_add (MgSession *session);
void mg_analyse_actions_add (MgSession *session);
void mg_open_actions_add (MgSession *session);
