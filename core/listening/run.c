#include "listening/run.h"

#include "base/error.h"
#include "base/input.h"
#include "base/number.h"
#include "listening/tasks.h"

#include <string.h>

#define LONGEST_NAME_PART 32
#define MOST_NUMBER 1e8

/* Time is marked in multiples of this, and in no more stretches than that. */
#define STRETCH 0.5
#define MOST_STRETCHES 30

/* Its plain letters help a person to find the file; its hash keeps all names apart. */
static char *
build_path (const char *folder, const char *listener)
{
  g_autofree char *ascii = g_str_to_ascii (listener, "C");
  g_autoptr (GString) name = g_string_new (NULL);

  for (const char *letter = ascii; *letter != '\0' && name->len < LONGEST_NAME_PART; letter++)
    if (g_ascii_isalnum (*letter))
      g_string_append_c (name, g_ascii_tolower (*letter));
  g_string_append_printf (name, "_%016" G_GINT64_MODIFIER "x.csv",
                          mg_fingerprint_data (listener, strlen (listener)));
  return g_build_filename (folder, "answers", name->str, NULL);
}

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

/* Another listener's damaged file must not keep this one waiting. */
static guint
find_last_order (const char *folder)
{
  g_auto (GStrv) paths = mg_listening_list_answers (folder);
  guint last = 0;

  for (char **path = paths; *path != NULL; path++)
    {
      g_autoptr (MgSheet) sheet = mg_sheet_read (*path, NULL);

      if (sheet != NULL)
        find_greatest (sheet, "order", &last, NULL);
    }
  return last;
}

/* A column that a spreadsheet has lost comes back, so that no new answer lacks its place. */
static MgSheet *
open_sheet (const MgRun *run, const MgListeningTask *task, GError **error)
{
  g_autofree char *columns = g_strconcat (
      "listener,series,stimulus,", task->columns.written,
      ",trial,practice,order,reaction_ms,replays,resumed,answered_at,underrun,other_device", NULL);
  g_auto (GStrv) names = g_strsplit (columns, ",", -1);
  MgSheet *sheet = NULL;

  if (g_file_test (run->path, G_FILE_TEST_EXISTS))
    sheet = mg_sheet_read (run->path, error);
  else
    sheet = mg_sheet_new (run->path, "");
  for (char **name = names; sheet != NULL && *name != NULL; name++)
    mg_sheet_add_column (sheet, *name);
  return sheet;
}

MgRun *
mg_run_open (const MgDesign *design, const char *folder, const char *listener, GError **error)
{
  g_autoptr (MgRun) run = g_new0 (MgRun, 1);
  g_autoptr (MgSheet) sheet = NULL;

  g_return_val_if_fail (listener != NULL && g_utf8_validate (listener, -1, NULL), NULL);

  run->listener = g_strstrip (g_utf8_normalize (listener, -1, G_NORMALIZE_NFC));
  run->path = build_path (folder, run->listener);
  sheet = open_sheet (run, design->task, error);
  if (sheet == NULL || !find_greatest (sheet, "order", &run->order, error)
      || !find_greatest (sheet, "trial", &run->next, error))
    return NULL;
  if (run->order == 0)
    run->order = find_last_order (folder) + 1;
  run->trials = mg_trials_list (design, run->order);
  run->next = MIN (run->next, run->trials->len);
  return g_steal_pointer (&run);
}

void
mg_run_free (MgRun *run)
{
  g_free (run->listener);
  g_free (run->path);
  g_clear_pointer (&run->trials, g_array_unref);
  g_free (run);
}

static void
put_rows (MgSheet *sheet, const MgRun *run, const MgDesign *design, const MgAnswer *answer)
{
  const MgTrial *trial = mg_run_get_trial (run);
  const MgAnswerColumns *columns = &design->task->columns;
  guint n_rows = columns->row_per_sound ? trial->n_sounds : 1;
  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();
  g_autofree char *when = g_date_time_format (now, "%FT%TZ");

  for (guint position = 0; position < n_rows; position++)
    {
      mg_sheet_add_row (sheet);
      mg_sheet_put (sheet, "listener", run->listener);
      mg_sheet_put_count (sheet, "series", trial->series);
      mg_sheet_put (sheet, "stimulus", mg_design_stimulus (design, trial->stimulus)->name);
      mg_sheet_put_count (sheet, "trial", run->next + 1);
      mg_sheet_put_count (sheet, "practice", trial->practice);
      mg_sheet_put_count (sheet, "order", run->order);
      mg_sheet_put_count (sheet, "reaction_ms", (guint) lround (1000 * answer->seconds));
      mg_sheet_put_count (sheet, "replays", answer->replays);
      mg_sheet_put_count (sheet, "resumed", answer->resumed);
      mg_sheet_put (sheet, "answered_at", when);
      mg_sheet_put_count (sheet, "underrun", answer->underrun);
      mg_sheet_put_count (sheet, "other_device", answer->other_device);
      columns->put (sheet, trial, position, answer);
    }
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

  sheet = open_sheet (run, design->task, error);
  if (sheet == NULL || !find_greatest (sheet, "trial", &n_answered, error))
    return FALSE;
  if (n_answered != run->next)
    return mg_fail (
        error, MG_ERROR_CONFLICT, run->path, 0,
        _ ("another program or window has changed these answers. Leave the test, and start it again to go on from them."));
  put_rows (sheet, run, design, answer);
  text = mg_sheet_format (sheet);
  if (!mg_output_write_text (run->path, text, MG_WRITE_REPLACE, error))
    return FALSE;
  run->next++;
  return TRUE;
}

GStrv
mg_stretches_list (const MgStimulus *stimulus, double duration, double *seconds)
{
  g_autoptr (GStrvBuilder) stretches = g_strv_builder_new ();
  g_auto (GStrv) words = g_regex_split_simple ("\\s+", stimulus->text, 0, 0);
  double step = STRETCH * ceil (duration / STRETCH / MOST_STRETCHES);
  gboolean has_words = FALSE;

  for (char **word = words; *word != NULL; word++)
    if (**word != '\0')
      {
        g_strv_builder_add (stretches, *word);
        has_words = TRUE;
      }
  for (int i = 0; !has_words && (i == 0 || (i + 0.25) * step < duration); i++)
    {
      g_autofree char *label =
          g_strdup_printf ("%s-%ss", mg_number_fixed (i * step, 1).text,
                           mg_number_fixed (MIN ((i + 1) * step, duration), 1).text);

      g_strv_builder_add (stretches, label);
    }
  *seconds = has_words ? 0 : step;
  return g_strv_builder_end (stretches);
}

char *
mg_stretches_format (const char *const *stretches, const bool *flags)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; stretches[i] != NULL; i++)
    if (flags[i])
      g_string_append_printf (text, "%s#%u:%s", text->len > 0 ? " " : "", i + 1, stretches[i]);
  return g_string_free (text, FALSE);
}
