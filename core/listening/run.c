#include "listening/run.h"

#include "base/error.h"
#include "base/number.h"
#include "listening/background.h"
#include "listening/roster.h"
#include "listening/tasks.h"

#define MOST_NUMBER 1e8

static gboolean
find_greatest (const MgSheet *sheet, const char *column, guint *greatest, GError **error)
{
  for (guint row = 0; row < sheet->rows->len; row++)
    {
      double value = 0;

      if (!mg_sheet_get_number (sheet, row, column, 1, MOST_NUMBER, &value, error))
        return FALSE;
      *greatest = MAX (*greatest, (guint) value);
    }
  return TRUE;
}

MgSheet *
mg_run_new_sheet (const MgDesign *design)
{
  g_autofree char *columns = g_strconcat (
      "listener,series,stimulus,", design->task->columns.written,
      ",trial,practice,order,reaction_ms,replays,resumed,answered_at,underrun,other_device", NULL);
  g_autoptr (GArray) questions = mg_background_list (design);
  MgSheet *sheet = mg_sheet_new ("", columns);

  if (design->lists)
    mg_sheet_add_column (sheet, "list");
  if (design->catch_trials > 0 || (design->task->right_is_check && design->expected[0] != NULL))
    mg_sheet_add_column (sheet, "check");
  for (guint i = 0; i < questions->len; i++)
    mg_sheet_add_column (sheet, g_array_index (questions, MgQuestion, i).column);
  return sheet;
}

/* A column that a spreadsheet has lost comes back, so that no new answer lacks its place. */
static MgSheet *
open_sheet (const MgRun *run, const MgDesign *design, GError **error)
{
  g_autoptr (MgSheet) empty = mg_run_new_sheet (design);
  MgSheet *sheet = g_file_test (run->path, G_FILE_TEST_EXISTS) ? mg_sheet_read (run->path, error)
                                                               : mg_sheet_new (run->path, "");

  for (char **name = empty->columns; sheet != NULL && *name != NULL; name++)
    mg_sheet_add_column (sheet, *name);
  return sheet;
}

/* The order in a listener's own answers, if there are any, comes first. */
static void
follow_roster (MgRun *run, const MgDesign *design, const MgSheet *roster)
{
  g_autoptr (GArray) questions = mg_background_list (design);
  int row = mg_roster_find (roster, run->listener);
  int similar = row < 0 ? mg_roster_find_similar (roster, run->listener) : -1;

  run->has_begun = row >= 0;
  if (similar >= 0)
    run->similar = g_strdup (mg_sheet_get (roster, (guint) similar, "listener"));
  if (row >= 0)
    run->background = g_new0 (char *, questions->len + 1);
  for (guint i = 0; row >= 0 && i < questions->len; i++)
    run->background[i] = g_strdup (
        mg_sheet_get (roster, (guint) row, g_array_index (questions, MgQuestion, i).column));
  if (run->order == 0 && row >= 0)
    run->order = mg_roster_get_order (roster, (guint) row);
  if (run->order == 0)
    run->order = mg_roster_find_next_order (roster);
}

MgRun *
mg_run_open (const MgDesign *design, const char *folder, const char *listener, GError **error)
{
  g_autoptr (MgRun) run = g_new0 (MgRun, 1);
  g_autoptr (MgSheet) sheet = NULL;
  g_autoptr (MgSheet) roster = NULL;

  g_return_val_if_fail (listener != NULL && g_utf8_validate (listener, -1, NULL), NULL);

  run->listener = g_strstrip (g_utf8_normalize (listener, -1, G_NORMALIZE_NFC));
  run->path = mg_roster_locate_answers (folder, run->listener);
  sheet = open_sheet (run, design, error);
  if (sheet == NULL || !find_greatest (sheet, "order", &run->order, error)
      || !find_greatest (sheet, "trial", &run->next, error))
    return NULL;
  roster = mg_roster_read (design, folder, error);
  if (roster == NULL)
    return NULL;
  follow_roster (run, design, roster);
  run->trials = mg_trials_list (design, run->order);
  run->next = MIN (run->next, run->trials->len);
  return g_steal_pointer (&run);
}

/* Others may have begun since the run was opened. */
gboolean
mg_run_begin (MgRun *run, const MgDesign *design, const char *folder, const char *const *background,
              GError **error)
{
  g_autoptr (MgSheet) roster = mg_roster_read (design, folder, error);

  g_return_val_if_fail (!run->has_begun, FALSE);

  if (roster == NULL
      || (mg_roster_find (roster, run->listener) < 0
          && !mg_roster_add (roster, design, run->listener, mg_roster_find_next_order (roster),
                             background, error)))
    return FALSE;
  run->order = 0;
  follow_roster (run, design, roster);
  g_array_unref (run->trials);
  run->trials = mg_trials_list (design, run->order);
  return TRUE;
}

void
mg_run_free (MgRun *run)
{
  g_free (run->listener);
  g_free (run->path);
  g_free (run->similar);
  g_strfreev (run->background);
  g_clear_pointer (&run->trials, g_array_unref);
  g_free (run);
}

void
mg_run_put_trial (MgSheet *sheet, const MgDesign *design, const MgTrial *trial,
                  const MgAnswer *answer)
{
  const MgAnswerColumns *columns = &design->task->columns;
  const MgForm form = mg_form_of_trial (design, trial);
  guint n_rows = columns->row_per_sound ? trial->n_sounds - form.has_reference : 1;
  int right = mg_form_find_right (design, trial);

  for (guint position = 0; position < n_rows; position++)
    {
      mg_sheet_add_row (sheet);
      mg_sheet_put_count (sheet, "series", trial->series);
      mg_sheet_put_count (sheet, "practice", trial->practice);
      if (trial->beeps > 0 || (design->task->right_is_check && right >= 0 && !trial->practice))
        mg_sheet_put_count (sheet, "check", answer->values[0] == (guint) right);
      if (trial->beeps > 0)
        continue;
      mg_sheet_put (sheet, "stimulus", mg_design_stimulus (design, trial->stimulus)->name);
      columns->put (sheet, design, trial, position, answer);
    }
}

static guint
count_milliseconds (const MgAnswer *answer)
{
  return (guint) lround (1000 * answer->seconds);
}

static void
put_circumstances (MgSheet *sheet, const MgRun *run, const MgDesign *design, const MgAnswer *answer,
                   const char *when)
{
  g_autoptr (GArray) questions = mg_background_list (design);

  mg_sheet_put (sheet, "listener", run->listener);
  mg_sheet_put_count (sheet, "trial", run->next + 1);
  mg_sheet_put_count (sheet, "order", run->order);
  mg_sheet_put_count (sheet, "reaction_ms", count_milliseconds (answer));
  mg_sheet_put_count (sheet, "replays", answer->replays);
  mg_sheet_put_count (sheet, "resumed", answer->resumed);
  mg_sheet_put (sheet, "answered_at", when);
  mg_sheet_put_count (sheet, "underrun", answer->underrun);
  mg_sheet_put_count (sheet, "other_device", answer->other_device);
  if (design->lists)
    mg_sheet_put_count (sheet, "list", mg_trials_find_list (design, run->order));
  for (guint i = 0; run->background != NULL && i < questions->len; i++)
    mg_sheet_put (sheet, g_array_index (questions, MgQuestion, i).column, run->background[i]);
}

static void
put_rows (MgSheet *sheet, const MgRun *run, const MgDesign *design, const MgAnswer *answer)
{
  g_autoptr (MgSheet) own = mg_run_new_sheet (design);
  g_autofree char *when = mg_roster_format_now ();

  mg_run_put_trial (own, design, mg_run_get_trial (run), answer);
  for (guint row = 0; row < own->rows->len; row++)
    {
      mg_sheet_add_row (sheet);
      for (char **column = own->columns; *column != NULL; column++)
        mg_sheet_put (sheet, *column, mg_sheet_get (own, row, *column));
      put_circumstances (sheet, run, design, answer, when);
    }
}

gboolean
mg_run_has_answer (const MgRun *run, guint index, const MgAnswer *answer)
{
  g_autoptr (MgSheet) sheet = mg_sheet_read (run->path, NULL);

  for (guint row = 0; sheet != NULL && row < sheet->rows->len; row++)
    if (g_str_equal (mg_sheet_get (sheet, row, "trial"), mg_number_fixed (index + 1, 0).text))
      return g_str_equal (mg_sheet_get (sheet, row, "reaction_ms"),
                          mg_number_fixed (count_milliseconds (answer), 0).text);
  return FALSE;
}

/* The file is read again and replaced whole, so it is never half written, and keeps whatever a
 * spreadsheet has added to it. */
gboolean
mg_run_answer (MgRun *run, const MgDesign *design, const MgAnswer *answer, GError **error)
{
  g_autoptr (MgSheet) sheet = NULL;
  g_autofree char *text = NULL;
  guint n_answered = 0;

  g_return_val_if_fail (!mg_run_is_finished (run), FALSE);

  sheet = open_sheet (run, design, error);
  if (sheet == NULL || !find_greatest (sheet, "trial", &n_answered, error))
    return FALSE;
  if (n_answered != run->next)
    return mg_fail (
        error, MG_ERROR_CONFLICT, run->path, 0,
        _ ("another program or window has changed these answers. Leave the test, and start it again to go on from them."));
  put_rows (sheet, run, design, answer);
  text = mg_sheet_format (sheet);
  if (!mg_output_write_text (run->path, text, MG_WRITE_DURABLE, error))
    return FALSE;
  run->next++;
  return TRUE;
}
