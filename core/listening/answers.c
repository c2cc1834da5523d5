#include "listening/answers.h"

#include "base/error.h"
#include "base/input.h"
#include "listening/tasks.h"

#include <string.h>

/* More versions or series than this are a wrong column, not a design. */
#define MOST_CONDITIONS 200
#define MOST_CATEGORIES 20

static const char *
name_column (const MgListeningTask *task, MgFactorKind factor)
{
  const char *const names[] = { [MG_FACTOR_LISTENER] = "listener",
                                [MG_FACTOR_SERIES] = "series",
                                [MG_FACTOR_STIMULUS] = "stimulus",
                                [MG_FACTOR_CONDITION] = task->columns.condition };

  return names[factor];
}

static const MgListeningTask *
recognise_task (const MgSheet *sheet)
{
  const MgListeningTask *best = NULL;

  for (guint i = 0; mg_listening_tasks[i] != NULL; i++)
    {
      const MgAnswerColumns *columns = &mg_listening_tasks[i]->columns;
      gboolean fits = mg_sheet_has (sheet, columns->value)
                      && (columns->flag == NULL || mg_sheet_has (sheet, columns->flag));

      if (fits && (best == NULL || columns->precedence > best->columns.precedence))
        best = mg_listening_tasks[i];
    }
  return best;
}

static gboolean
check_columns (const MgSheet *sheet, const MgListeningTask *task, GError **error)
{
  if (task == NULL)
    return mg_fail (
        error, MG_ERROR_INVALID, sheet->path, 1,
        _ ("there is no column “score”, “correct”, “answer”, “rank” or “chosen”. Ratings need listener,series,stimulus,version,score; ABX needs listener,stimulus,pair,correct; identification needs listener,stimulus,step,answer."));
  for (MgFactorKind factor = 0; factor < MG_N_FACTORS; factor++)
    if (!mg_sheet_has (sheet, name_column (task, factor))
        && (factor != MG_FACTOR_SERIES || task->columns.needs_series))
      return mg_fail (error, MG_ERROR_INVALID, sheet->path, 1, _ ("there is no column “%s”."),
                      name_column (task, factor));
  return TRUE;
}

static guint
find_level (MgFactor *factor, const char *name)
{
  gpointer place = NULL;

  if (g_hash_table_lookup_extended (factor->places, name, NULL, &place))
    return *(guint *) place;
  g_hash_table_insert (factor->places, g_strdup (name),
                       g_memdup2 (&factor->names->len, sizeof (guint)));
  g_ptr_array_add (factor->names, g_strdup (name));
  return factor->names->len - 1;
}

/* The same row again is a copy only where a row says which trial it is. Otherwise the listener may
 * have given the same answer twice. */
static gboolean
is_copy (MgAnswers *answers, const MgSheet *sheet, guint row)
{
  gboolean names_trial = *mg_sheet_get (sheet, row, "answered_at") != '\0'
                         || (answers->task->columns.needs_series && !mg_sheet_has (sheet, "trial"));
  const char *const columns[] = { "listener",
                                  "series",
                                  "stimulus",
                                  answers->task->columns.condition,
                                  answers->task->columns.value,
                                  "trial",
                                  "position",
                                  "answered_at" };
  g_autoptr (GString) key = g_string_new (NULL);

  if (!names_trial && *mg_sheet_get (sheet, row, "trial") == '\0')
    return FALSE;
  for (gsize i = 0; i < G_N_ELEMENTS (columns); i++)
    g_string_append_printf (key, "%s\n", mg_sheet_get (sheet, row, columns[i]));
  return !g_hash_table_add (answers->seen, g_strdup (key->str));
}

static void
note_copy (MgAnswers *answers, const char *path, guint line)
{
  g_autofree char *name = g_filename_display_name (path);

  g_ptr_array_add (answers->copies, line > 0 ? g_strdup_printf (_ ("%s (line %u)"), name, line)
                                             : g_steal_pointer (&name));
}

/* “é” is one name, whether it was typed as one character or as two. */
static char *
dup_name (const MgSheet *sheet, guint row, const char *column)
{
  return g_utf8_normalize (mg_sheet_get (sheet, row, column), -1, G_NORMALIZE_NFC);
}

/* Programs write a column that has blanks as 1.0 and 0.0. */
static gboolean
has_value (const MgSheet *sheet, guint row, const char *column, double wanted)
{
  double value = 0;

  return mg_sheet_get_number (sheet, row, column, wanted, wanted, &value, NULL);
}

/* TRUE if the row is a catch trial and nothing else. */
static gboolean
take_check (MgAnswers *answers, const MgSheet *sheet, guint row)
{
  gboolean passed = has_value (sheet, row, "check", 1);
  g_autofree char *listener = dup_name (sheet, row, "listener");
  MgChecks *checks = g_hash_table_lookup (answers->checks, listener);

  if (!passed && !has_value (sheet, row, "check", 0))
    return FALSE;
  if (checks == NULL)
    {
      checks = g_new0 (MgChecks, 1);
      g_hash_table_insert (answers->checks, g_steal_pointer (&listener), checks);
    }
  checks->count++;
  checks->passed += (guint) passed;
  return *mg_sheet_get (sheet, row, "stimulus") == '\0';
}

/* A published page cannot know that a name is taken, but it draws the order of trials anew. */
static void
note_order (MgAnswers *answers, const MgSheet *sheet, guint row)
{
  g_autofree char *listener = dup_name (sheet, row, "listener");
  const char *order = mg_sheet_get (sheet, row, "order");
  const char *first = g_hash_table_lookup (answers->orders, listener);

  /* Other programs may mean something else by that column. */
  if (*order == '\0' || !mg_sheet_has (sheet, "answered_at"))
    return;
  if (first == NULL)
    g_hash_table_insert (answers->orders, g_steal_pointer (&listener), g_strdup (order));
  else if (!g_str_equal (first, order))
    g_hash_table_add (answers->rerun, g_steal_pointer (&listener));
}

static gboolean
read_value (MgAnswers *answers, const MgSheet *sheet, guint row, double *value, GError **error)
{
  const MgAnswerColumns *columns = &answers->task->columns;
  guint line = g_array_index (sheet->lines, guint, row);
  g_autofree char *category = NULL;

  if (columns->categorical)
    {
      category = dup_name (sheet, row, columns->value);
      *value = find_level (&answers->categories, category);
      return *value < MOST_CATEGORIES
             || mg_fail (error, MG_ERROR_LIMIT, sheet->path, line,
                         _ ("“%s” has more than %d different values."), columns->value,
                         MOST_CATEGORIES);
    }
  if (!mg_sheet_get_number (sheet, row, columns->value, columns->least, columns->most, value,
                            error))
    return FALSE;
  return columns->most != 1 || *value == round (*value)
         || mg_fail (error, MG_ERROR_INVALID, sheet->path, line, _ ("“%s” must be 0 or 1."),
                     columns->value);
}

static gboolean
take_row (MgAnswers *answers, const MgSheet *sheet, guint row, GError **error)
{
  const MgAnswerColumns *columns = &answers->task->columns;
  const char *text = mg_sheet_get (sheet, row, columns->value);
  guint line = g_array_index (sheet->lines, guint, row);
  MgResponse response = { 0 };
  double practice = 0;
  double flag = 0;

  if (is_copy (answers, sheet, row))
    {
      note_copy (answers, sheet->path, line);
      return TRUE;
    }
  note_order (answers, sheet, row);
  if (take_check (answers, sheet, row))
    return TRUE;
  if ((*mg_sheet_get (sheet, row, "practice") != '\0'
       && !mg_sheet_get_number (sheet, row, "practice", 0, 1, &practice, error))
      || (columns->flag != NULL
          && !mg_sheet_get_number (sheet, row, columns->flag, 0, 1, &flag, error)))
    return FALSE;
  if (practice > 0 || *text == '\0' || g_str_equal (text, "NA"))
    {
      if (practice > 0)
        answers->n_practice++;
      else
        answers->n_blank++;
      return TRUE;
    }
  if (!read_value (answers, sheet, row, &response.value, error))
    return FALSE;

  for (MgFactorKind factor = 0; factor < MG_N_FACTORS; factor++)
    {
      const char *column = name_column (answers->task, factor);
      g_autofree char *name = dup_name (sheet, row, column);

      if (*name == '\0' && mg_sheet_has (sheet, column))
        return mg_fail (error, MG_ERROR_INVALID, sheet->path, line, _ ("“%s” is empty."), column);
      response.levels[factor] = find_level (&answers->factors[factor], name);
      if (response.levels[factor] >= MOST_CONDITIONS
          && (factor == MG_FACTOR_SERIES || factor == MG_FACTOR_CONDITION))
        return mg_fail (error, MG_ERROR_LIMIT, sheet->path, line,
                        _ ("“%s” has more than %d different values."), column, MOST_CONDITIONS);
    }
  answers->n_disturbed +=
      has_value (sheet, row, "underrun", 1) || has_value (sheet, row, "other_device", 1);
  response.flag = flag > 0;
  response.marked = g_strdup (mg_sheet_get (sheet, row, "marked"));
  g_array_append_val (answers->responses, response);
  return TRUE;
}

static int
find_place (const char *name)
{
  const MgCondition *condition = mg_condition_find (name);

  return condition != NULL ? (int) (condition - mg_conditions) : -1;
}

/* So that step 2 comes before step 10. */
static int
compare_numbers (const char *a, const char *b)
{
  const double numbers[] = { g_ascii_strtod (a, NULL), g_ascii_strtod (b, NULL) };

  return mg_compare_keys (&numbers[0], &numbers[1]);
}

/* Our own versions keep the order of the designer's list; other names, such as a0, go first. */
static int
compare_conditions (gconstpointer a, gconstpointer b)
{
  const char *const names[] = { *(char *const *) a, *(char *const *) b };
  int x = find_place (names[0]);
  int y = find_place (names[1]);

  if (x != y)
    return x - y;
  x = compare_numbers (names[0], names[1]);
  if (x != 0)
    return x;
  return strcmp (names[0], names[1]);
}

static void
sort_conditions (MgAnswers *answers)
{
  MgFactor *factor = &answers->factors[MG_FACTOR_CONDITION];
  g_autofree guint *places = g_new0 (guint, factor->names->len + 1);

  g_ptr_array_sort (factor->names, compare_conditions);
  for (guint i = 0; i < factor->names->len; i++)
    places[find_level (factor, factor->names->pdata[i])] = i;
  for (guint i = 0; i < answers->responses->len; i++)
    {
      guint *level = &g_array_index (answers->responses, MgResponse, i).levels[MG_FACTOR_CONDITION];

      *level = places[*level];
    }
}

static gboolean
take_file (MgAnswers *answers, const char *const *paths, guint index, GError **error)
{
  g_autoptr (MgSheet) sheet = mg_sheet_read (paths[index], error);
  const MgListeningTask *task = NULL;

  if (sheet == NULL)
    return FALSE;
  task = recognise_task (sheet);
  if (!check_columns (sheet, task, error))
    return FALSE;
  if (answers->task != NULL && task != answers->task)
    return mg_fail (error, MG_ERROR_INVALID, sheet->path, 0,
                    _ ("it holds answers to another task than %s does."), paths[0]);
  answers->task = task;
  for (guint row = 0; row < sheet->rows->len; row++)
    if (!take_row (answers, sheet, row, error))
      return FALSE;
  return TRUE;
}

static void
clear_response (gpointer response)
{
  g_free (((MgResponse *) response)->marked);
}

/* Adds its content to @files. */
static gboolean
is_copy_of_file (GHashTable *files, const char *path)
{
  MgFingerprint content = mg_fingerprint_file (path);

  return content != MG_NO_FINGERPRINT
         && !g_hash_table_add (files, g_memdup2 (&content, sizeof content));
}

static MgFactor
create_factor (void)
{
  return (MgFactor){ g_ptr_array_new_with_free_func (g_free),
                     g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free) };
}

static void
clear_factor (MgFactor *factor)
{
  g_ptr_array_unref (factor->names);
  g_hash_table_unref (factor->places);
}

MgAnswers *
mg_answers_read (const char *const *paths, GError **error)
{
  g_autoptr (MgAnswers) answers = g_new0 (MgAnswers, 1);
  g_autoptr (GHashTable) files = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);

  answers->responses = g_array_new (FALSE, FALSE, sizeof (MgResponse));
  g_array_set_clear_func (answers->responses, clear_response);
  answers->seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  answers->checks = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  answers->orders = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  answers->rerun = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  answers->copies = g_ptr_array_new_with_free_func (g_free);
  answers->categories = create_factor ();
  for (int i = 0; i < MG_N_FACTORS; i++)
    answers->factors[i] = create_factor ();
  for (guint i = 0; paths[i] != NULL; i++)
    if (is_copy_of_file (files, paths[i]))
      note_copy (answers, paths[i], 0);
    else if (!take_file (answers, paths, i, error))
      return NULL;
  sort_conditions (answers);
  return g_steal_pointer (&answers);
}

void
mg_answers_free (MgAnswers *answers)
{
  for (int i = 0; i < MG_N_FACTORS; i++)
    clear_factor (&answers->factors[i]);
  clear_factor (&answers->categories);
  g_hash_table_unref (answers->checks);
  g_hash_table_unref (answers->orders);
  g_hash_table_unref (answers->rerun);
  g_ptr_array_unref (answers->copies);
  g_hash_table_unref (answers->seen);
  g_array_unref (answers->responses);
  g_free (answers);
}

char *
mg_answers_join (const char *const *paths, GError **error)
{
  g_autoptr (MgSheet) all = mg_sheet_new ("", "");

  for (guint i = 0; paths[i] != NULL; i++)
    {
      g_autoptr (MgSheet) sheet = mg_sheet_read (paths[i], error);

      if (sheet == NULL)
        return NULL;
      for (char **column = sheet->columns; *column != NULL; column++)
        mg_sheet_add_column (all, *column);
      for (guint row = 0; row < sheet->rows->len; row++)
        {
          mg_sheet_add_row (all);
          for (char **column = all->columns; *column != NULL; column++)
            mg_sheet_put (all, *column, mg_sheet_get (sheet, row, *column));
        }
    }
  return mg_sheet_format (all);
}
