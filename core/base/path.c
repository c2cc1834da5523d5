#include "base/path.h"

#include <gio/gio.h>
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

char *
mg_path_relative (const char *path, const char *folder)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFile) ancestor = g_file_new_for_path (folder);
  g_autoptr (GString) up = g_string_new (NULL);

  while (ancestor != NULL)
    {
      g_autofree char *down = g_file_get_relative_path (ancestor, file);
      g_autoptr (GFile) parent = g_file_get_parent (ancestor);

      if (down != NULL)
        return g_strconcat (up->str, g_strdelimit (down, G_DIR_SEPARATOR_S, '/'), NULL);
      g_string_append (up, "../");
      g_set_object (&ancestor, parent);
    }
  return g_file_get_path (file);
}

char *
mg_path_identify (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFileInfo) info =
      g_file_query_info (file, G_FILE_ATTRIBUTE_ID_FILE, G_FILE_QUERY_INFO_NONE, NULL, NULL);

  return info != NULL ? g_strdup (g_file_info_get_attribute_string (info, G_FILE_ATTRIBUTE_ID_FILE))
                      : NULL;
}

gboolean
mg_path_same_file (const char *a, const char *b)
{
  g_autofree char *identity_a = mg_path_identify (a);
  g_autofree char *identity_b = mg_path_identify (b);

  return identity_a != NULL && g_strcmp0 (identity_a, identity_b) == 0;
}
