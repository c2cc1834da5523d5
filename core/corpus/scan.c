/* Finding the recordings under files and folders. */
#include "corpus/corpus.h"

#include "base/error.h"
#include "base/names.h"
#include "base/path.h"
#include "signal/suffixes.h"
#include "storage/file.h"
#include "storage/speakers.h"

#include <string.h>

typedef struct
{
  MgScanKind kind;
  const char *skipped;
  const MgJob *job;
  GPtrArray *entries;
  GPtrArray *passed_over; /* may be NULL */
  GHashTable *visited;    /* folders, so that links cannot lead in circles */
  char *listed_folder;    /* the last one in which speakers' documents were looked for */
  GHashTable *listed;     /* those, as by mg_speakers_list() */
} Scan;

static void
clear_scan (Scan *scan)
{
  g_clear_pointer (&scan->listed_folder, g_free);
  g_clear_pointer (&scan->listed, g_hash_table_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Scan, clear_scan)

/* Of the files with one stem, only those of the lowest rank stand for it; -1 for none. */
static int
rank (const char *name, MgScanKind kind)
{
  static const char *const others[] = { MG_DOCUMENT_SUFFIX, ".PitchTier", ".momel", ".intsint",
                                        ".TextGrid" };

  if (mg_media_of (name) != MG_MEDIA_NONE)
    return mg_media_of (name);
  for (int i = 0; i < (kind == MG_SCAN_ANNOTATIONS ? (int) G_N_ELEMENTS (others) : 1); i++)
    if (mg_path_has_suffix (name, others[i]))
      return MG_N_MEDIA + i;
  return -1;
}

static int
compare_ranks (gconstpointer a, gconstpointer b)
{
  return rank (*(char *const *) a, MG_SCAN_ANNOTATIONS)
         - rank (*(char *const *) b, MG_SCAN_ANNOTATIONS);
}

static void
pass_over (Scan *scan, const char *path, const char *reason)
{
  g_autofree char *name = g_filename_display_name (path);

  if (scan->passed_over != NULL)
    g_ptr_array_add (scan->passed_over, g_strdup_printf (_ ("%s: %s"), name, reason));
}

/* The documents of its speakers, or NULL. */
static const GPtrArray *
find_speakers (Scan *scan, const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);

  if (g_strcmp0 (folder, scan->listed_folder) != 0)
    {
      clear_scan (scan);
      scan->listed = mg_speakers_list (folder);
      scan->listed_folder = g_steal_pointer (&folder);
    }
  return mg_speakers_look_up (scan->listed, path);
}

static gboolean
is_speakers_document (Scan *scan, const char *path)
{
  g_autofree char *stem = mg_path_with_suffix (path, "");
  g_autofree char *name = g_path_get_basename (path);
  const GPtrArray *documents =
      mg_path_has_suffix (path, MG_DOCUMENT_SUFFIX) ? find_speakers (scan, stem) : NULL;

  for (guint i = 0; documents != NULL && i < documents->len; i++)
    if (g_str_has_suffix (documents->pdata[i], name))
      return TRUE;
  return FALSE;
}

static gboolean
has_document (const char *path)
{
  g_autofree char *document = mg_path_find_with_suffix (path, MG_DOCUMENT_SUFFIX);

  return g_file_test (document, G_FILE_TEST_EXISTS);
}

static void
add_found_file (Scan *scan, const char *path)
{
  gboolean in_dialogue = is_speakers_document (scan, path);

  if (scan->kind == MG_SCAN_SOUNDS ? !in_dialogue : find_speakers (scan, path) == NULL)
    g_ptr_array_add (scan->entries, mg_entry_new (path, NULL, in_dialogue));
  else if (!in_dialogue && has_document (path))
    pass_over (scan, path, _ ("the documents of its speakers were used instead of its own."));
}

/* A sound that has no document of its own stands for those of its speakers. */
static void
add_named_file (Scan *scan, const char *path)
{
  const GPtrArray *documents = scan->kind != MG_SCAN_SOUNDS ? find_speakers (scan, path) : NULL;

  if (documents == NULL || has_document (path))
    g_ptr_array_add (scan->entries, mg_entry_new (path, NULL, is_speakers_document (scan, path)));
  else
    for (guint i = 0; i < documents->len; i++)
      g_ptr_array_add (scan->entries, mg_entry_new (documents->pdata[i], NULL, TRUE));
}

/* A file that shares a recording's name belongs to it, and is not passed over, unless it could be a
 * recording itself. */
static void
add_best_files (Scan *scan, GPtrArray *paths, const GPtrArray *others)
{
  g_autoptr (GHashTable) best = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  g_ptr_array_sort (paths, compare_ranks);
  for (guint i = 0; i < paths->len; i++)
    {
      const char *path = paths->pdata[i];
      g_autofree char *stem = mg_path_stem_key (path);
      const char *first = g_hash_table_lookup (best, stem);

      if (first == NULL)
        g_hash_table_insert (best, g_steal_pointer (&stem), (gpointer) path);
      if (first == NULL
          || (mg_media_of (path) != MG_MEDIA_NONE && compare_ranks (&path, &first) == 0))
        add_found_file (scan, path);
      else if (mg_media_of (path) != MG_MEDIA_NONE)
        pass_over (scan, path, _ ("a sound of the same name was taken instead."));
    }
  for (guint i = 0; i < others->len; i++)
    {
      g_autofree char *stem = mg_path_stem_key (others->pdata[i]);

      if (!g_hash_table_contains (best, stem))
        pass_over (
            scan, others->pdata[i],
            _ ("its suffix is not that of a sound, and there is no sound with the same name."));
    }
}

/* Appends its subfolders to @folders. */
static gboolean
scan_folder (Scan *scan, const char *folder, GPtrArray *folders, GError **error)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) others = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GDir) listing = NULL;
  char *identity = mg_path_identify (folder);
  const char *name = NULL;

  if (identity != NULL && !g_hash_table_add (scan->visited, identity))
    return TRUE;
  listing = g_dir_open (folder, 0, error);
  while (listing != NULL && (name = g_dir_read_name (listing)) != NULL)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      if (name[0] == '.')
        continue;
      if (rank (name, scan->kind) >= 0)
        g_ptr_array_add (paths, g_steal_pointer (&path));
      else if (!g_file_test (path, G_FILE_TEST_IS_DIR))
        g_ptr_array_add (others, g_steal_pointer (&path));
      else if (scan->skipped == NULL || !mg_path_same_file (path, scan->skipped))
        g_ptr_array_add (folders, g_steal_pointer (&path));
    }
  add_best_files (scan, paths, others);
  return listing != NULL;
}

/* A subfolder that may not be read, such as lost+found, is no reason to stop. */
static gboolean
scan_tree (Scan *scan, const char *root, GError **error)
{
  g_autoptr (GPtrArray) folders = g_ptr_array_new_with_free_func (g_free);

  if (!scan_folder (scan, root, folders, error))
    return FALSE;
  for (guint i = 0; i < folders->len; i++)
    {
      if (!scan_folder (scan, folders->pdata[i], folders, NULL))
        pass_over (scan, folders->pdata[i], _ ("this folder cannot be read."));
      if (!mg_job_advance (scan->job, (double) i / folders->len, error))
        return FALSE;
    }
  return TRUE;
}

static GFile *
find_common_folder (const char *const *inputs)
{
  GFile *common = NULL;

  for (; *inputs != NULL; inputs++)
    {
      g_autoptr (GFile) input = mg_path_to_file (*inputs);

      if (common == NULL)
        common = g_file_test (*inputs, G_FILE_TEST_IS_DIR) || !g_file_has_parent (input, NULL)
                     ? g_object_ref (input)
                     : g_file_get_parent (input);
      while (!g_file_equal (input, common) && !g_file_has_prefix (input, common)
             && g_file_has_parent (common, NULL))
        {
          g_autoptr (GFile) parent = g_file_get_parent (common);

          g_set_object (&common, parent);
        }
    }
  return common;
}

GPtrArray *
mg_corpus_scan (const char *const *inputs, MgScanKind kind, const char *skipped,
                GPtrArray *passed_over, const MgJob *job, GError **error)
{
  g_autoptr (GPtrArray) entries = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_entry_free);
  g_autoptr (GHashTable) visited = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GFile) common = find_common_folder (inputs);
  g_auto (Scan) scan = { kind, skipped, job, entries, passed_over, visited };

  for (; *inputs != NULL; inputs++)
    if (!g_file_test (*inputs, G_FILE_TEST_IS_DIR))
      add_named_file (&scan, *inputs);
    else if (!scan_tree (&scan, *inputs, error))
      return NULL;

  for (guint i = 0; i < entries->len; i++)
    {
      MgEntry *entry = entries->pdata[i];

      entry->name = mg_path_relative (entry->path, g_file_peek_path (common));
    }
  g_ptr_array_sort (entries, mg_entry_compare);
  if (passed_over != NULL)
    g_ptr_array_sort (passed_over, mg_names_compare);
  for (guint i = entries->len; i > 1; i--)
    if (mg_entry_compare (&entries->pdata[i - 1], &entries->pdata[i - 2]) == 0)
      g_ptr_array_remove_index (entries, i - 1);
  return g_steal_pointer (&entries);
}
