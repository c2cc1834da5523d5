#include "listening/answers.h"

#include "base/error.h"
#include "base/path.h"
#include "listening/tasks.h"

#include <string.h>

/* More versions or series than this are a wrong column, not a design. */
#define MOST_CONDITIONS 200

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
        _ ("there is no column “score”, “correct”, “rank” or “chosen”. Ratings need listener,series,stimulus,version,score; ABX needs listener,stimulus,pair,correct."));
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

static gboolean
is_copy (MgAnswers *answers, const MgSheet *sheet, guint row)
{
  return *mg_sheet_get (sheet, row, "answered_at") != '\0'
         && !g_hash_table_add (answers->seen,
                               g_strjoin ("\n", mg_sheet_get (sheet, row, "listener"),
                                          mg_sheet_get (sheet, row, "trial"),
                                          mg_sheet_get (sheet, row, "position"),
                                          mg_sheet_get (sheet, row, "answered_at"), NULL));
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
    return mg_fail (
        error, MG_ERROR_INVALID, sheet->path, line,
        _ ("this answer has been read already, and would count twice. Leave out the file that is a copy."));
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
  if (!mg_sheet_get_number (sheet, row, columns->value, columns->least, columns->most,
                            &response.value, error))
    return FALSE;
  if (columns->most == 1 && response.value != round (response.value))
    return mg_fail (error, MG_ERROR_INVALID, sheet->path, line, _ ("“%s” must be 0 or 1."),
                    columns->value);

  for (MgFactorKind factor = 0; factor < MG_N_FACTORS; factor++)
    {
      const char *column = name_column (answers->task, factor);
      g_autofree char *name =
          g_utf8_normalize (mg_sheet_get (sheet, row, column), -1, G_NORMALIZE_NFC);

      if (*name == '\0' && mg_sheet_has (sheet, column))
        return mg_fail (error, MG_ERROR_INVALID, sheet->path, line, _ ("“%s” is empty."), column);
      response.levels[factor] = find_level (&answers->factors[factor], name);
      if (response.levels[factor] >= MOST_CONDITIONS
          && (factor == MG_FACTOR_SERIES || factor == MG_FACTOR_CONDITION))
        return mg_fail (error, MG_ERROR_LIMIT, sheet->path, line,
                        _ ("“%s” has more than %d different values."), column, MOST_CONDITIONS);
    }
  answers->n_disturbed += g_str_equal (mg_sheet_get (sheet, row, "underrun"), "1")
                          || g_str_equal (mg_sheet_get (sheet, row, "other_device"), "1");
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

/* Our own versions keep the order of the designer's list; other names, such as a0, go first. */
static int
compare_conditions (gconstpointer a, gconstpointer b)
{
  const char *const names[] = { *(char *const *) a, *(char *const *) b };
  int x = find_place (names[0]);
  int y = find_place (names[1]);

  if (x != y)
    return x - y;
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
  for (guint i = 0; i < index; i++)
    if (mg_path_same_file (paths[i], paths[index]))
      return mg_fail (error, MG_ERROR_INVALID, sheet->path, 0,
                      _ ("it is given twice, and its answers would count double."));
  if (index > 0 && task != answers->task)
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

MgAnswers *
mg_answers_read (const char *const *paths, GError **error)
{
  g_autoptr (MgAnswers) answers = g_new0 (MgAnswers, 1);

  answers->responses = g_array_new (FALSE, FALSE, sizeof (MgResponse));
  g_array_set_clear_func (answers->responses, clear_response);
  answers->seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  for (int i = 0; i < MG_N_FACTORS; i++)
    answers->factors[i] =
        (MgFactor){ g_ptr_array_new_with_free_func (g_free),
                    g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free) };
  for (guint i = 0; paths[i] != NULL; i++)
    if (!take_file (answers, paths, i, error))
      return NULL;
  sort_conditions (answers);
  return g_steal_pointer (&answers);
}

void
mg_answers_free (MgAnswers *answers)
{
  for (int i = 0; i < MG_N_FACTORS; i++)
    {
      g_ptr_array_unref (answers->factors[i].names);
      g_hash_table_unref (answers->factors[i].places);
    }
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
