/* A popover of phonetic symbols.
 *
 * Signal "picked" (const char *symbol). */
#pragma once

#include <gtk/gtk.h>

GtkWidget *mg_ipa_palette_new (void);
