#pragma once

#include "corpus/runner.h"

/* Adds the action "win.export", which asks what to export. */
void mg_export_dialog_add (MgSession *session, MgRunner *runner);
