/* Floats over the window while it opens or analyses for longer than a blink. */
#pragma once

#include "session/session.h"

GtkWidget *mg_progress_new (MgSession *session);
