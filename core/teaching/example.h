/* A sentence for trying Melograph at once, said by eSpeak NG as a statement and as a question. */
#pragma once

#include <gio/gio.h>

#define MG_EXAMPLE_NAME "synthetic-example"

/* Writes it in @folder, with its words, unless it is there already. Returns the sound's path. */
char *mg_example_write (const char *folder, GError **error);
