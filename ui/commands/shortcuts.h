#pragma once

#include <gtk/gtk.h>

/* Gives @window a shortcuts window made from commands/table.c, and win.show-help-overlay. */
void mg_shortcuts_install (GtkApplicationWindow *window);
