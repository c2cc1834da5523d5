/* File names. A suffix includes its dot, and is matched in any letter case. */
#pragma once

#include <glib.h>

gboolean mg_path_has_suffix (const char *path, const char *suffix);

/* @path with its last suffix, if it has one, replaced. */
char *mg_path_with_suffix (const char *path, const char *suffix);

/* The way from @folder to @path, with forward slashes; absolute if they share no root. */
char *mg_path_relative (const char *path, const char *folder);

/* The same for all names of one file; NULL if there is none. */
char *mg_path_identify (const char *path);

/* Whether two names lead to one existing file, through links or not. */
gboolean mg_path_same_file (const char *a, const char *b);
