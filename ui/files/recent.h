/* The recordings and folders that were opened last. */
#pragma once

#include "session/session.h"

/* For the Open button. One menu serves all windows, and stays up to date. */
GMenuModel *mg_recent_get_menu (void);

void mg_recent_note (const char *path);
