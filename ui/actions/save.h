#pragma once

#include "dialogs.h"

/* Runs @sequel once there is nothing unsaved to lose, asking the user if need be. */
void mg_save_before_leaving (MgSession *session, MgSequel sequel);
