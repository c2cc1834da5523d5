/* Finding the small programs that do one job for the editor and the command, and the manual. */
#pragma once

#include <glib.h>

/* Call this first, with argv[0]. */
void mg_helper_set_program (const char *program);

/* In the folder that MELOGRAPH_LIBEXEC names; else beside the program, as in a build folder; else
 * where it is installed. Free the result. */
char *mg_helper_find (const char *name);

/* A page of the manual, such as "teaching": as HTML or, in a build without that, as Markdown. It
 * looks at the disk. Free the result; NULL if there is none. */
char *mg_helper_find_manual (const char *page);
