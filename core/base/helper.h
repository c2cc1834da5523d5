/* Finding the small programs that do one job for the editor and the command. */
#pragma once

#include <glib.h>

/* Call this first, with argv[0]. */
void mg_helper_set_program (const char *program);

/* In the folder that MELOGRAPH_LIBEXEC names; else beside the program, as in a build folder; else
 * where it is installed. Free the result. */
char *mg_helper_find (const char *name);
