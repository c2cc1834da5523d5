/* The files of data/ that are compiled in, so that the programs need nothing beside them. */
#pragma once

#include <glib.h>

/* A text that is never freed; NULL if there is no such file. */
const char *mg_data_get (const char *name);

/* The same for a file that is no text. Unref the result. */
GBytes *mg_data_get_bytes (const char *name);
