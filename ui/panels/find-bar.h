/* Searching labels and sequences of tones. Adds the actions "win.find" and "win.find-next". */
#pragma once

#include "session/session.h"

GtkWidget *mg_find_bar_new (MgSession *session);
