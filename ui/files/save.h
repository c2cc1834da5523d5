#pragma once

#include "session/dialogs.h"

void mg_save_actions_add (MgSession *session);

/* Saves what is unsaved, without asking, and runs @callback if that works. */
void mg_save_then (MgSession *session, MgCallback callback);

/* Runs @callback once there is nothing unsaved to lose, asking the user if need be. */
void mg_save_before_leaving (MgSession *session, MgCallback callback);
