/* The recordings and folders that were opened last, kept in the desktop's list of recent files.
 * For the main thread. */
#pragma once

#include "session/session.h"

/* For the Open button. One menu serves all windows and stays up to date; do not unref it. */
GMenuModel *mg_recent_get_menu (void);

void mg_recent_note (const char *path);
