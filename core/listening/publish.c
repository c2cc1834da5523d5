/* The page that stands alone. It holds the trials of many listeners, and makes their CSV itself. */
#include "listening/page.h"
#include "listening/tasks.h"

/* So many orders of trials are held, unless that would make more than so many trials. */
#define MOST_ORDERS 120
#define MOST_TRIALS 200000

typedef struct
{
  const MgDesign *design;
  const char *folder;
  JsonArray *trials;  /* each different one once */
  GHashTable *places; /* from the text of each to its index there */
} Catalogue;

static JsonArray *
make_rows (const MgDesign *design, const MgTrial *trial, guint button)
{
  g_autoptr (MgSheet) sheet = mg_run_new_sheet (design);
  JsonArray *rows = json_array_new ();

  mg_run_put_trial (sheet, design, trial, &(MgAnswer){ .values = { button } });
  for (guint i = 0; i < sheet->rows->len; i++)
    {
      JsonObject *row = json_object_new ();

      for (char **column = sheet->columns; *column != NULL; column++)
        if (*mg_sheet_get (sheet, i, *column) != '\0')
          json_object_set_string_member (row, *column, mg_sheet_get (sheet, i, *column));
      json_array_add_object_element (rows, row);
    }
  return rows;
}

/* The rows for each button. A score or a rank has one set, in which the page fills the value. */
static void
add_rows (JsonObject *object, const MgDesign *design, const MgTrial *trial)
{
  const MgForm form = mg_form_of_trial (design, trial);
  guint count = form.kind == MG_ANSWER_PICK ? g_strv_length ((GStrv) form.buttons) : 1;
  JsonArray *sets = mg_json_add_array (object, "rows");

  for (guint button = 0; button < count; button++)
    json_array_add_array_element (sets, make_rows (design, trial, button));
}

static gboolean
add_trial (Catalogue *catalogue, JsonArray *order, const MgTrial *trial, GError **error)
{
  g_autoptr (JsonObject) object =
      mg_page_describe_trial (catalogue->design, trial, catalogue->folder, error);
  g_autofree char *text = NULL;
  gpointer place = NULL;

  if (object == NULL)
    return FALSE;
  add_rows (object, catalogue->design, trial);
  text = mg_json_format_compactly (object);
  if (!g_hash_table_lookup_extended (catalogue->places, text, NULL, &place))
    {
      place = GUINT_TO_POINTER (json_array_get_length (catalogue->trials));
      g_hash_table_insert (catalogue->places, g_steal_pointer (&text), place);
      json_array_add_object_element (catalogue->trials, g_steal_pointer (&object));
    }
  json_array_add_int_element (order, GPOINTER_TO_UINT (place));
  return TRUE;
}

static gboolean
add_orders (JsonObject *root, const MgDesign *design, const char *folder, const MgJob *job,
            GError **error)
{
  g_autoptr (GHashTable) places = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Catalogue catalogue = { design, folder, mg_json_add_array (root, "trials"), places };
  JsonArray *orders = mg_json_add_array (root, "orders");
  JsonArray *lists = mg_json_add_array (root, "lists");

  for (guint number = 1, n_trials = 0; number <= MOST_ORDERS && n_trials < MOST_TRIALS; number++)
    {
      g_autoptr (GArray) trials = mg_trials_list (design, number);
      JsonArray *order = json_array_new ();

      json_array_add_array_element (orders, order);
      json_array_add_int_element (lists, mg_trials_find_list (design, number));
      for (guint i = 0; i < trials->len; i++)
        if (!add_trial (&catalogue, order, &g_array_index (trials, MgTrial, i), error))
          return FALSE;
      n_trials += trials->len;
      if (!mg_job_advance (job, (double) number / MOST_ORDERS, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
copy_sounds (const MgDesign *design, const char *folder, const char *output, MgWriteMode mode,
             GError **error)
{
  g_auto (GStrv) paths = mg_listening_list_sounds (design, folder);

  for (char **path = paths; *path != NULL; path++)
    {
      g_autofree char *name = g_path_get_basename (*path);
      g_autofree char *copy = g_build_filename (output, MG_PAGE_SOUNDS, name, NULL);
      g_autoptr (GBytes) bytes = mg_input_read (*path, error);

      if (bytes == NULL
          || !mg_output_write (copy, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), mode,
                               error))
        return FALSE;
    }
  return TRUE;
}

/* With no @text, it only checks that it may. */
static gboolean
write_file (const char *output, const char *name, const char *text, MgWriteMode mode,
            GError **error)
{
  g_autofree char *path = g_build_filename (output, name, NULL);

  return text != NULL ? mg_output_write_text (path, text, mode, error)
                      : mg_output_check (path, mode, error);
}

gboolean
mg_page_publish (const MgDesign *design, const char *folder, const char *output, MgWriteMode mode,
                 const MgJob *job, GError **error)
{
  g_autoptr (JsonObject) root = mg_page_describe (design);
  g_autoptr (MgSheet) sheet = mg_run_new_sheet (design);
  g_autofree char *data = NULL;

  for (const MgPageFile *file = mg_page_files; file->name != NULL; file++)
    if (!write_file (output, file->name, NULL, mode, error))
      return FALSE;
  mg_page_add_texts (root, "columns", (const char *const *) sheet->columns);
  json_object_set_string_member (root, "valueColumn", design->task->columns.value);
  if (!add_orders (root, design, folder, job, error))
    return FALSE;
  data = mg_page_format_data (root);
  if (!write_file (output, MG_PAGE_DATA, data, mode, error)
      || !copy_sounds (design, folder, output, mode, error))
    return FALSE;
  for (const MgPageFile *file = mg_page_files; file->name != NULL; file++)
    if (!write_file (output, file->name, mg_page_get_file (file), mode, error))
      return FALSE;
  return TRUE;
}
