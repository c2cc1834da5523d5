#include "corpus/metadata.h"

#include "base/error.h"
#include "base/names.h"
#include "base/path.h"
#include "base/pattern.h"
#include "formats/sheet.h"
#include "signal/suffixes.h"
#include "storage/file.h"

#include <string.h>

#define FILE_COLUMN "file"
#define SPEAKER_COLUMN "speaker"

typedef struct
{
  MgSheet *sheet;
  bool by_file;
  GHashTable *rows; /* from a key to the row's index, plus 1 */
} Table;

struct MgMetadata
{
  GRegex *pattern;
  GArray *tables; /* those by file first, since they may name the speakers */
  GPtrArray *columns;
};

/* The entries of which a source knows nothing. */
typedef struct
{
  guint count;
  const MgEntry *first;
} Unknown;

static void
clear_table (gpointer table)
{
  g_clear_pointer (&((Table *) table)->sheet, mg_sheet_free);
  g_clear_pointer (&((Table *) table)->rows, g_hash_table_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Table, clear_table)

/* Without a recording's suffix, and the same however the system spells it. */
static char *
make_file_key (const char *name)
{
  gboolean has_suffix = mg_media_of (name) != MG_MEDIA_NONE
                        || mg_path_has_suffix (name, MG_DOCUMENT_SUFFIX)
                        || mg_path_has_suffix (name, ".TextGrid");
  g_autofree char *stem = has_suffix ? mg_path_with_suffix (name, "") : g_strdup (name);
  g_autofree char *text = g_filename_display_name (g_strdelimit (stem, "\\", '/'));

  return g_utf8_normalize (g_str_has_prefix (text, "./") ? text + 2 : text, -1, G_NORMALIZE_NFC);
}

static gboolean
read_table (Table *table, const char *path, GError **error)
{
  table->sheet = mg_sheet_read (path, error);
  if (table->sheet == NULL)
    return FALSE;
  table->by_file = mg_sheet_has (table->sheet, FILE_COLUMN);
  if (!table->by_file && !mg_sheet_has (table->sheet, SPEAKER_COLUMN))
    return mg_fail (
        error, MG_ERROR_INVALID, path, 0,
        _ ("its header must have two columns or more, of which one is “file” or “speaker”."));

  table->rows = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < table->sheet->rows->len; i++)
    {
      const char *name =
          mg_sheet_get (table->sheet, i, table->by_file ? FILE_COLUMN : SPEAKER_COLUMN);
      char *key =
          table->by_file ? make_file_key (name) : g_utf8_normalize (name, -1, G_NORMALIZE_NFC);

      if (!g_hash_table_insert (table->rows, key, GUINT_TO_POINTER (i + 1)))
        return mg_fail (error, MG_ERROR_INVALID, path,
                        g_array_index (table->sheet->lines, guint, i),
                        _ ("“%.80s” has a row already. Keep one of the two."), name);
    }
  return TRUE;
}

static gboolean
add_table (MgMetadata *metadata, const char *path, GError **error)
{
  g_auto (Table) table = { 0 };

  if (!read_table (&table, path, error))
    return FALSE;
  for (char **column = table.sheet->columns; *column != NULL; column++)
    if (**column != '\0'
        && mg_name_find ((const char *[]){ FILE_COLUMN, SPEAKER_COLUMN, NULL }, *column) < 0)
      mg_names_number (metadata->columns, *column);
  g_array_insert_val (metadata->tables, table.by_file ? 0 : metadata->tables->len, table);
  table = (Table){ 0 };
  return TRUE;
}

MgMetadata *
mg_metadata_new (const char *pattern, const char *const *paths, GError **error)
{
  g_autoptr (MgMetadata) metadata = g_new0 (MgMetadata, 1);

  metadata->tables = g_array_new (FALSE, FALSE, sizeof (Table));
  metadata->columns = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  g_array_set_clear_func (metadata->tables, clear_table);
  if (pattern != NULL && *pattern != '\0')
    {
      metadata->pattern = mg_pattern_new (pattern, error);
      if (metadata->pattern == NULL)
        return NULL;
    }
  for (; paths != NULL && *paths != NULL; paths++)
    if (!add_table (metadata, *paths, error))
      return NULL;
  return g_steal_pointer (&metadata);
}

void
mg_metadata_free (MgMetadata *metadata)
{
  g_clear_pointer (&metadata->pattern, g_regex_unref);
  g_array_unref (metadata->tables);
  g_ptr_array_unref (metadata->columns);
  g_free (metadata);
}

const char *const *
mg_metadata_get_columns (const MgMetadata *metadata)
{
  return (const char *const *) metadata->columns->pdata;
}

/* A speaker who is not known is taken for another person in each recording. */
static void
set_speaker (MgEntry *entry, const char *name)
{
  g_free (entry->speaker);
  g_free (entry->speaker_name);
  entry->speaker = name != NULL ? g_strdup (name) : mg_path_absolute (entry->path);
  entry->speaker_name = g_strdup (name);
}

static void
note_unknown (Unknown *unknown, const MgEntry *entry)
{
  if (unknown->count++ == 0)
    unknown->first = entry;
}

/* @format takes @source, their number, and the name of the first. */
static void
warn_of_unknown (Unknown unknown, const char *format, const char *source, char **warning)
{
  g_autofree char *name = unknown.count > 0 ? g_filename_display_name (unknown.first->name) : NULL;

  if (unknown.count > 0)
    mg_warn (warning, format, source, unknown.count, name);
}

static gboolean
apply_pattern (const GRegex *pattern, const GPtrArray *entries, char **warning, GError **error)
{
  Unknown unknown = { 0 };

  for (guint i = 0; i < entries->len; i++)
    {
      MgEntry *entry = entries->pdata[i];
      g_autofree char *key = make_file_key (entry->name);
      g_autoptr (GMatchInfo) match = NULL;
      g_autofree char *name = NULL;
      GError *fault = NULL;

      if (mg_pattern_match (pattern, key, 0, &match, &fault))
        name = g_match_info_fetch (match, g_regex_get_capture_count (pattern) > 0);
      if (!mg_hand_over (&fault, error))
        return FALSE;
      set_speaker (entry, name != NULL && *name != '\0' ? name : NULL);
      if (entry->speaker_name == NULL)
        note_unknown (&unknown, entry);
    }
  warn_of_unknown (
      unknown,
      _ ("Recordings whose names do not match “%s”: %u. The first is %s. Each counts as a speaker of its own."),
      mg_pattern_get_text (pattern), warning);
  return TRUE;
}

/* By its name, with or without some of its folders; -1 if it has none. */
static int
find_row_of_file (const Table *table, const char *key)
{
  guint row = GPOINTER_TO_UINT (g_hash_table_lookup (table->rows, key));

  for (const char *at = strchr (key, '/'); row == 0 && at != NULL; at = strchr (at + 1, '/'))
    row = GPOINTER_TO_UINT (g_hash_table_lookup (table->rows, at + 1));
  return (int) row - 1;
}

/* Spreadsheets put semicolons between the cells where numbers have a decimal comma. */
static char *
dup_with_decimal_point (const MgSheet *sheet, const char *cell)
{
  char *copy = g_strdup (cell);

  if (sheet->separator == ';' && strchr (cell, ',') != NULL
      && g_regex_match_simple ("^-?\\d+,\\d+$", cell, 0, 0))
    g_strdelimit (copy, ",", '.');
  return copy;
}

static void
take_details (const MgMetadata *metadata, const Table *table, guint row, MgEntry *entry)
{
  for (guint i = 0; i < metadata->columns->len; i++)
    {
      const char *cell = mg_sheet_get (table->sheet, row, metadata->columns->pdata[i]);

      if (*cell != '\0' && !g_str_equal (cell, "NA"))
        {
          g_free (entry->details[i]);
          entry->details[i] = dup_with_decimal_point (table->sheet, cell);
        }
    }
}

/* The row of a dialogue holds for each of its speakers, but cannot say who they are. */
static gboolean
apply_by_file (const MgMetadata *metadata, const Table *table, MgEntry *entry)
{
  g_autofree char *path = mg_path_absolute (entry->path);
  g_autofree char *key = make_file_key (path);
  g_autofree char *dialogue = mg_path_with_suffix (key, "");
  int shared = entry->in_dialogue ? find_row_of_file (table, dialogue) : -1;
  int row = find_row_of_file (table, key);

  if (shared >= 0)
    take_details (metadata, table, (guint) shared, entry);
  if (row >= 0)
    take_details (metadata, table, (guint) row, entry);
  if (row >= 0 && *mg_sheet_get (table->sheet, (guint) row, SPEAKER_COLUMN) != '\0')
    set_speaker (entry, mg_sheet_get (table->sheet, (guint) row, SPEAKER_COLUMN));
  return row >= 0 || shared >= 0;
}

static gboolean
apply_by_speaker (const MgMetadata *metadata, const Table *table, MgEntry *entry)
{
  g_autofree char *key = entry->speaker_name != NULL
                             ? g_utf8_normalize (entry->speaker_name, -1, G_NORMALIZE_NFC)
                             : NULL;
  guint row = key != NULL ? GPOINTER_TO_UINT (g_hash_table_lookup (table->rows, key)) : 0;

  if (row == 0)
    return FALSE;
  take_details (metadata, table, row - 1, entry);
  set_speaker (entry, key);
  return TRUE;
}

static void
clear_details (MgEntry *entry, guint n_columns)
{
  g_strfreev (entry->details);
  entry->details = g_new0 (char *, n_columns + 1);
  for (guint i = 0; i < n_columns; i++)
    entry->details[i] = g_strdup ("");
}

gboolean
mg_metadata_apply (const MgMetadata *metadata, const GPtrArray *entries, char **warning,
                   GError **error)
{
  if (metadata->pattern != NULL && !apply_pattern (metadata->pattern, entries, warning, error))
    return FALSE;
  for (guint i = 0; i < entries->len; i++)
    clear_details (entries->pdata[i], metadata->columns->len);
  for (guint t = 0; t < metadata->tables->len; t++)
    {
      const Table *table = &g_array_index (metadata->tables, Table, t);
      g_autofree char *name = g_filename_display_basename (table->sheet->path);
      Unknown unknown = { 0 };

      for (guint i = 0; i < entries->len; i++)
        if (!(table->by_file ? apply_by_file : apply_by_speaker) (metadata, table,
                                                                  entries->pdata[i]))
          note_unknown (&unknown, entries->pdata[i]);
      warn_of_unknown (unknown, _ ("Recordings that are not listed in “%s”: %u. The first is %s."),
                       name, warning);
    }
  return TRUE;
}
