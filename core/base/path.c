#include "base/path.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

gboolean
mg_path_has_suffix (const char *path, const char *suffix)
{
  gsize length = strlen (path);

  return length >= strlen (suffix)
         && g_ascii_strcasecmp (path + length - strlen (suffix), suffix) == 0;
}

char *
mg_path_with_suffix (const char *path, const char *suffix)
{
  const char *dot = strrchr (path, '.');
  gboolean has_suffix = dot != NULL && dot > path && !G_IS_DIR_SEPARATOR (dot[-1])
                        && strpbrk (dot, "/" G_DIR_SEPARATOR_S) == NULL;
  g_autofree char *stem = has_suffix ? g_strndup (path, (gsize) (dot - path)) : g_strdup (path);

  return g_strconcat (stem, suffix, NULL);
}

/* The folder that ".." leads to from @folder, which is absolute. */
static char *
find_parent (const char *folder)
{
#ifdef G_OS_UNIX
  char real[PATH_MAX];

  if (g_file_test (folder, G_FILE_TEST_IS_SYMLINK) && realpath (folder, real) != NULL)
    return g_path_get_dirname (real);
#endif
  return g_canonicalize_filename ("..", folder);
}

char *
mg_path_resolve (const char *path, const char *folder)
{
  g_autofree char *start = folder != NULL ? g_strdup (folder) : g_get_current_dir ();
  g_autofree char *whole =
      g_path_is_absolute (path) ? g_strdup (path) : g_build_filename (start, path, NULL);
  const char *below_root = g_path_skip_root (whole);
  g_auto (GStrv) names = g_strsplit_set (below_root, "/" G_DIR_SEPARATOR_S, -1);
  char *resolved = g_strndup (whole, (gsize) (below_root - whole));

  for (char **name = names; *name != NULL; name++)
    {
      g_autofree char *reached = resolved;

      if (g_str_equal (*name, ".."))
        resolved = find_parent (reached);
      else
        resolved = g_canonicalize_filename (*name, reached);
    }
  return resolved;
}

char *
mg_path_absolute (const char *path)
{
  return mg_path_resolve (path, NULL);
}

char *
mg_path_folder (const char *path)
{
  g_autofree char *absolute = mg_path_absolute (path);

  return g_path_get_dirname (absolute);
}

GFile *
mg_path_to_file (const char *path)
{
  g_autofree char *absolute = mg_path_absolute (path);

  return g_file_new_for_path (absolute);
}

char *
mg_path_relative (const char *path, const char *folder)
{
  g_autoptr (GFile) file = mg_path_to_file (path);
  g_autoptr (GString) up = g_string_new (NULL);

  while (TRUE)
    {
      g_autofree char *reached = g_build_filename (folder, up->str, NULL);
      g_autoptr (GFile) ancestor = mg_path_to_file (reached);
      g_autofree char *down = g_file_get_relative_path (ancestor, file);

      if (down != NULL)
        return g_strconcat (up->str, g_strdelimit (down, G_DIR_SEPARATOR_S, '/'), NULL);
      if (!g_file_has_parent (ancestor, NULL))
        return g_file_get_path (file);
      g_string_append (up, "../");
    }
}

gint64
mg_path_get_modified (const char *path)
{
  g_autoptr (GFile) file = mg_path_to_file (path);
  g_autoptr (GFileInfo) info =
      g_file_query_info (file, "time::*", G_FILE_QUERY_INFO_NONE, NULL, NULL);

  if (info == NULL)
    return 0;
  return (gint64) g_file_info_get_attribute_uint64 (info, G_FILE_ATTRIBUTE_TIME_MODIFIED)
             * G_USEC_PER_SEC
         + g_file_info_get_attribute_uint32 (info, G_FILE_ATTRIBUTE_TIME_MODIFIED_USEC);
}

char *
mg_path_identify (const char *path)
{
  g_autoptr (GFile) file = mg_path_to_file (path);
  g_autoptr (GFileInfo) info =
      g_file_query_info (file, G_FILE_ATTRIBUTE_ID_FILE, G_FILE_QUERY_INFO_NONE, NULL, NULL);

  if (info == NULL)
    return NULL;
  return g_strdup (g_file_info_get_attribute_string (info, G_FILE_ATTRIBUTE_ID_FILE));
}

gboolean
mg_path_same_file (const char *a, const char *b)
{
  g_autofree char *identity_a = mg_path_identify (a);
  g_autofree char *identity_b = mg_path_identify (b);

  return identity_a != NULL && g_strcmp0 (identity_a, identity_b) == 0;
}
