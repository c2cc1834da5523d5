#include "corpus/corpus.h"

#include "base/error.h"
#include "base/path.h"

#include <string.h>

/* Of talk.NAME.melograph. */
static char *
name_speaker_in_dialogue (const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *stem = mg_path_with_suffix (name, "");
  const char *dot = strrchr (stem, '.');

  return g_strdup (dot != NULL ? dot + 1 : stem);
}

/* Speaker A of one dialogue need not be speaker A of the next. */
MgEntry *
mg_entry_new (const char *path, const char *name, gboolean in_dialogue)
{
  MgEntry entry = { .path = g_strdup (path), .name = g_strdup (name), .in_dialogue = in_dialogue };

  entry.speaker = in_dialogue ? mg_path_absolute (path) : mg_corpus_find_speaker (path);
  entry.speaker_name =
      in_dialogue ? name_speaker_in_dialogue (path) : g_filename_display_basename (entry.speaker);
  return g_memdup2 (&entry, sizeof entry);
}

MgEntry *
mg_entry_copy (const MgEntry *entry)
{
  MgEntry copy = *entry;

  copy.path = g_strdup (entry->path);
  copy.name = g_strdup (entry->name);
  copy.speaker = g_strdup (entry->speaker);
  copy.speaker_name = g_strdup (entry->speaker_name);
  copy.details = g_strdupv (entry->details);
  return g_memdup2 (&copy, sizeof copy);
}

void
mg_entry_free (MgEntry *entry)
{
  g_free (entry->path);
  g_free (entry->name);
  g_free (entry->speaker);
  g_free (entry->speaker_name);
  g_strfreev (entry->details);
  g_free (entry);
}

int
mg_entry_compare (gconstpointer a, gconstpointer b)
{
  return strcmp ((*(MgEntry *const *) a)->name, (*(MgEntry *const *) b)->name);
}

char *
mg_entry_title (const MgEntry *entry)
{
  g_autofree char *stem = mg_path_with_suffix (entry->name, "");
  g_autofree char *folder = g_path_get_dirname (stem);
  g_autofree char *folder_name = g_path_get_basename (folder);
  g_autofree char *name = g_path_get_basename (stem);

  return g_str_equal (folder_name, name) ? g_steal_pointer (&folder) : g_steal_pointer (&stem);
}

char *
mg_entry_root (const MgEntry *entry)
{
  char *path = mg_path_absolute (entry->path);

  path[strlen (path) - MIN (strlen (path), strlen (entry->name))] = '\0';
  return path;
}

char *
mg_corpus_find_speaker (const char *path)
{
  g_autofree char *absolute = mg_path_absolute (path);
  g_autofree char *folder = g_path_get_dirname (absolute);
  g_autofree char *folder_name = g_path_get_basename (folder);
  g_autofree char *name = g_path_get_basename (absolute);
  g_autofree char *stem = mg_path_with_suffix (name, "");

  return g_str_equal (stem, folder_name) ? g_path_get_dirname (folder) : g_steal_pointer (&folder);
}

char *
mg_entry_output (const MgEntry *entry, const char *folder, const char *suffix)
{
  g_autofree char *path =
      folder != NULL ? g_build_filename (folder, entry->name, NULL) : g_strdup (entry->path);

  return mg_path_find_with_suffix (path, suffix);
}

gboolean
mg_corpus_check_outputs (const GPtrArray *entries, GError **error)
{
  g_autoptr (GHashTable) owners = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < entries->len; i++)
    {
      const MgEntry *entry = entries->pdata[i];
      g_autofree char *stem = mg_path_stem_key (entry->name);
      const MgEntry *owner = g_hash_table_lookup (owners, stem);
      g_autofree char *other = owner != NULL ? g_filename_display_name (owner->path) : NULL;

      if (owner != NULL)
        return mg_fail (
            error, MG_ERROR_CONFLICT, entry->path, 0,
            _ ("its results would have the same name as those of %s. Rename or move one of them."),
            other);
      g_hash_table_insert (owners, g_steal_pointer (&stem), (gpointer) entry);
    }
  return TRUE;
}

GPtrArray *
mg_corpus_group (const GPtrArray *entries, gboolean by_speaker)
{
  g_autoptr (GHashTable) known = g_hash_table_new (g_str_hash, g_str_equal);
  GPtrArray *groups = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);

  for (guint i = 0; i < entries->len; i++)
    {
      MgEntry *entry = entries->pdata[i];
      char *key = by_speaker ? entry->speaker : entry->name;

      if (!g_hash_table_contains (known, key))
        {
          g_ptr_array_add (groups, g_ptr_array_new ());
          g_hash_table_insert (known, key, groups->pdata[groups->len - 1]);
        }
      g_ptr_array_add (g_hash_table_lookup (known, key), entry);
    }
  return groups;
}
