/* The scores that a class has handed in, as one table. */
#include "commands/actions.h"
#include "session/dialogs.h"
#include "teaching/scores.h"
#include "teaching/teaching.h"

#define LONGEST_CELL 24

typedef struct
{
  char *folder;
  char *warning;
  MgSheet *summary;
  char *path; /* where it is to be saved */
} Scores;

static void
clear_scores (gpointer data)
{
  Scores *scores = data;

  g_free (scores->folder);
  g_free (scores->warning);
  g_clear_pointer (&scores->summary, mg_sheet_free);
  g_free (scores->path);
}

static void
release_scores (gpointer scores)
{
  g_atomic_rc_box_release_full (scores, clear_scores);
}

/* The file chooser has asked about replacing. */
static gboolean
write_table (gpointer data, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  const Scores *scores = data;
  g_autofree char *text = mg_sheet_format (scores->summary);

  return mg_output_write_text (scores->path, text, MG_WRITE_REPLACE, error);
}

static void
report_failure (gpointer session, G_GNUC_UNUSED gpointer data, const GError *error)
{
  if (error != NULL && MG_SESSION (session)->window != NULL)
    mg_notices_show (MG_SESSION (session)->notices, "scores", MG_NOTICE_ERROR, error->message,
                     NULL);
}

static void
save (MgSession *session, const char *path, gpointer scores)
{
  static const MgTaskKind writing = { write_table, report_failure, release_scores };

  ((Scores *) scores)->path = g_strdup (path);
  if (path != NULL)
    mg_task_queue (&writing, session, scores);
  else
    release_scores (scores);
}

static void
ask_where (MgSession *session, gpointer scores)
{
  g_autofree char *path = g_strconcat (((Scores *) scores)->folder, ".csv", NULL);

  mg_dialog_choose_file (session,
                         &(MgFileRequest){ _ ("Save the Table"), GTK_FILE_CHOOSER_ACTION_SAVE, path,
                                           NULL, save, g_atomic_rc_box_acquire (scores) });
}

static char *
format_for_reading (const MgSheet *summary)
{
  GString *table = g_string_new (NULL);

  g_string_append_printf (table, "%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s", _ ("Student"), _ ("Lesson"),
                          C_ ("exercises", "Done"), C_ ("exercises", "Out of"), _ ("Imitation"),
                          _ ("Tones"), _ ("Rise or fall"), _ ("Accented word"), _ ("Curve"));
  for (guint row = 0; row < summary->rows->len; row++)
    for (char **column = summary->columns; *column != NULL; column++)
      {
        const char *text = mg_sheet_get (summary, row, *column);
        g_autofree char *cell =
            g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, -1), LONGEST_CELL));

        g_string_append_c (table, column == summary->columns ? '\n' : '\t');
        g_string_append (table, *cell != '\0' ? g_strdelimit (cell, "\t\n", ' ') : "–");
      }
  return g_string_free (table, FALSE);
}

static gboolean
read_folder (gpointer data, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  Scores *scores = data;
  g_autoptr (MgSheet) all =
      mg_scores_read ((const char *[]){ scores->folder, NULL }, &scores->warning, error);

  scores->summary = all != NULL ? mg_scores_summarise (all) : NULL;
  return all != NULL;
}

static void
show (gpointer session, gpointer data, const GError *error)
{
  Scores *scores = data;
  g_autofree char *table = error == NULL ? format_for_reading (scores->summary) : NULL;

  report_failure (session, data, error);
  if (scores->warning != NULL)
    mg_notices_show (MG_SESSION (session)->notices, "scores-left-out", MG_NOTICE_WARNING,
                     scores->warning, NULL);
  if (table != NULL)
    mg_dialog_offer (session, _ ("Scores of the Class"), NULL, table, _ ("_Save…"),
                     (MgCallback){ ask_where, g_atomic_rc_box_acquire (scores), release_scores });
}

static void
open_scores (MG_ACTION_PARAMETERS)
{
  static const MgTaskKind reading = { read_folder, show, release_scores };
  Scores *scores = g_atomic_rc_box_new0 (Scores);

  scores->folder = g_variant_dup_string (parameter, NULL);
  mg_tasks_start (MG_SESSION (session)->tasks, MG_ACTIVITY_READING_SCORES, &reading, session,
                  scores);
}

static void
ask_scores (MG_ACTION_PARAMETERS)
{
  mg_dialog_choose_for (session,
                        (MgFileRequest){ _ ("Open the Folder of Students’ Scores"),
                                         GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER },
                        "win.open-scores");
}

void
mg_class_scores_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "ask-scores", .activate = ask_scores },
    { .name = "open-scores", .activate = open_scores, .parameter_type = "s" },
  };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), session);
}
