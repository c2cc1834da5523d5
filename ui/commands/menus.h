#pragma once

#include <gio/gio.h>

/* Builds one of the menus of commands/table.c, as a new GMenu that the caller owns. */
GMenuModel *mg_menus_load (const char *id);
