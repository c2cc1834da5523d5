/* Choices by name, as in flags, actions and files. @names ends with NULL. */
#pragma once

#include <glib.h>

/* In any letter case; -1 if it is not there. */
int mg_name_find (const char *const *names, const char *name);

/* Names joined by commas, as a bit for each; 0 if one of them is not there. */
guint mg_names_parse (const char *const *names, const char *list);

/* The index of @name in an array that owns its strings. One that is not there is added. */
guint mg_names_number (GPtrArray *names, const char *name);

/* For sorting an array of strings by their bytes. */
int mg_names_compare (gconstpointer a, gconstpointer b);
