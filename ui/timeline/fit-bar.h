/* The strip over the pitch lane, where the user chooses how the targets are found. */
#pragma once

#include "session/session.h"

/* The actions "fit", "closeness" and "skip-creak" must exist. */
GtkWidget *mg_fit_bar_new (MgSession *session);
