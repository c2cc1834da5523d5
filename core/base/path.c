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

/* A name in an old encoding stays as it is. */
static char *
normalise (const char *name, GNormalizeMode mode)
{
  return g_utf8_validate (name, -1, NULL) ? g_utf8_normalize (name, -1, mode) : g_strdup (name);
}

char *
mg_path_stem_key (const char *path)
{
  g_autofree char *stem = mg_path_with_suffix (path, "");

  return normalise (stem, G_NORMALIZE_NFC);
}

/* Tries each word of @rest, such as "Text" and "Grid", in lower case, with a capital and in upper
 * case. Listing the folder instead would take quadratic time over a corpus. */
static char *
find_in_any_case (const char *start, const char *rest)
{
  gsize length = 1;
  char *found = NULL;

  if (*rest == '\0')
    return g_file_test (start, G_FILE_TEST_EXISTS) ? g_strdup (start) : NULL;
  while (rest[length] != '\0' && !g_ascii_isupper (rest[length]))
    length++;
  for (int form = 0; form < 3 && found == NULL; form++)
    {
      g_autofree char *word = (form < 2 ? g_ascii_strdown : g_ascii_strup) (rest, (gssize) length);
      g_autofree char *longer = NULL;

      if (form == 1)
        word[0] = g_ascii_toupper (word[0]);
      longer = g_strconcat (start, word, NULL);
      found = find_in_any_case (longer, rest + length);
    }
  return found;
}

char *
mg_path_find_with_suffix (const char *path, const char *suffix)
{
  g_autofree char *proper = mg_path_with_suffix (path, suffix);
  g_autofree char *stem = mg_path_with_suffix (path, ".");
  g_autofree char *name = g_path_get_basename (stem);
  g_autofree char *folder = g_strndup (stem, strlen (stem) - strlen (name));
  g_autofree char *composed = normalise (name, G_NORMALIZE_NFC);
  g_autofree char *decomposed = normalise (name, G_NORMALIZE_NFD);
  const char *const names[] = { name, composed, decomposed };
  char *found = NULL;

  g_return_val_if_fail (suffix[0] == '.', NULL);

  if (g_file_test (proper, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&proper);
  for (gsize i = 0; i < G_N_ELEMENTS (names) && found == NULL; i++)
    if (i == 0 || !g_str_equal (names[i], name))
      {
        g_autofree char *start = g_strconcat (folder, names[i], NULL);

        found = find_in_any_case (start, suffix + 1);
      }
  return found != NULL ? found : g_steal_pointer (&proper);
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
