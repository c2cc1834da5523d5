/* File names. A suffix includes its dot, and is matched in any letter case. The caller frees each
 * string that is returned, and unrefs the GFile. */
#pragma once

#include <gio/gio.h>

gboolean mg_path_has_suffix (const char *path, const char *suffix);

/* @path with its last suffix, if it has one, replaced. */
char *mg_path_with_suffix (const char *path, const char *suffix);

/* The same, but if only another spelling of that name exists, that one: with the suffix in other
 * letter cases, or with accented letters composed or decomposed, as macOS writes them. */
char *mg_path_find_with_suffix (const char *path, const char *suffix);

/* @path without its suffix, and the same for all those spellings. For comparing, not for opening.
 */
char *mg_path_stem_key (const char *path);

/* GLib takes ".." out of a path as text, which leads elsewhere than the system goes if a link comes
 * before it. Use these in place of g_canonicalize_filename() and g_file_new_for_path(). They keep
 * the links that no ".." follows. @folder is absolute, or NULL for the current one. */
char *mg_path_resolve (const char *path, const char *folder);
char *mg_path_absolute (const char *path);
GFile *mg_path_to_file (const char *path);

/* The absolute path of the folder that holds @path. */
char *mg_path_folder (const char *path);

/* The way from @folder to @path, with forward slashes; absolute if they share no root. */
char *mg_path_relative (const char *path, const char *folder);

/* When the file was last changed, in microseconds since 1970; 0 if there is none. */
gint64 mg_path_get_modified (const char *path);

/* The same for all names of one file; NULL if there is none. */
char *mg_path_identify (const char *path);

/* Whether two names lead to one existing file, through links or not. */
gboolean mg_path_same_file (const char *a, const char *b);
