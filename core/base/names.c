#include "base/names.h"

#include <string.h>

int
mg_name_find (const char *const *names, const char *name)
{
  for (int i = 0; names[i] != NULL; i++)
    if (g_ascii_strcasecmp (names[i], name) == 0)
      return i;
  return -1;
}

guint
mg_names_parse (const char *const *names, const char *list)
{
  g_auto (GStrv) parts = g_strsplit (list, ",", -1);
  guint bits = 0;

  for (char **part = parts; *part != NULL; part++)
    {
      int index = mg_name_find (names, g_strstrip (*part));

      if (index < 0)
        return 0;
      bits |= 1U << index;
    }
  return bits;
}

guint
mg_names_number (GPtrArray *names, const char *name)
{
  guint index = 0;

  if (g_ptr_array_find_with_equal_func (names, name, g_str_equal, &index))
    return index;
  g_ptr_array_add (names, g_strdup (name));
  return names->len - 1;
}

int
mg_names_compare (gconstpointer a, gconstpointer b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}
