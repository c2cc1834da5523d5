/* The list of a corpus's recordings. It shows itself when a folder is opened. */
#pragma once

#include "session/session.h"

GtkWidget *mg_sidebar_new (MgSession *session);
