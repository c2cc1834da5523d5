/* The example that a lesson can start from, and the page that it can end with. */
#include "actions/actions.h"
#include "actions/open.h"
#include "base/path.h"
#include "dialogs.h"
#include "draw/lesson.h"
#include "study/example.h"
#include "teach/teach.h"

typedef struct
{
  char *path;
  MgSource *source;
  MgSpan span;
} Errand;

static void
free_errand (gpointer data)
{
  Errand *errand = data;

  g_clear_pointer (&errand->source, mg_source_free);
  g_free (errand->path);
  g_free (errand);
}

static gboolean
write_lesson (gpointer data, const MgJob *job, GError **error)
{
  const Errand *errand = data;
  g_autofree char *name = g_filename_display_basename (errand->path);
  g_autofree char *title = mg_path_with_suffix (name, "");
  g_autoptr (MgLesson) lesson = mg_lesson_new (title);

  return mg_lesson_add (lesson, errand->source, errand->span, job, error)
         && mg_lesson_write (lesson, errand->path, MG_WRITE_REPLACE, error);
}

static void
report_lesson (gpointer session, G_GNUC_UNUSED gpointer data, const GError *error)
{
  if (MG_SESSION (session)->window == NULL)
    return;
  if (error != NULL)
    mg_notices_show (MG_SESSION (session)->notices, "lesson", MG_NOTICE_ERROR, error->message,
                     NULL);
  else
    mg_notices_toast (MG_SESSION (session)->notices,
                      _ ("The page is written. It opens in any browser."));
}

/* The file chooser has asked about replacing. */
static void
hand_out (MgSession *session, const char *path, G_GNUC_UNUSED gpointer data)
{
  static const MgTaskKind kind = { write_lesson, report_lesson, free_errand };

  if (path == NULL || !mg_session_can_edit (session))
    return;
  mg_notices_withdraw (session->notices, "lesson");
  mg_task_queue (&kind, session,
                 g_memdup2 (&(Errand){ g_strdup (path), mg_session_copy_source (session),
                                       mg_view_get_playable (session->view) },
                            sizeof (Errand)));
}

static void
ask_lesson (MG_ACTION_PARAMETERS)
{
  g_autofree char *path = mg_path_with_suffix (MG_SESSION (session)->document_path, ".html");

  mg_dialog_choose_file (session,
                         &(MgFileQuestion){ _ ("Hand Out This Phrase"),
                                            GTK_FILE_CHOOSER_ACTION_SAVE, path, NULL, hand_out });
}

static char *
get_example_folder (void)
{
  return g_build_filename (g_get_user_data_dir (), "melograph", "example", NULL);
}

static gboolean
write_example (gpointer data, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  g_autofree char *folder = get_example_folder ();

  ((Errand *) data)->path = mg_example_write (folder, error);
  return ((Errand *) data)->path != NULL;
}

static void
open_written (gpointer session, gpointer data, const GError *error)
{
  if (error != NULL)
    mg_notices_show (MG_SESSION (session)->notices, "example", MG_NOTICE_ERROR, error->message,
                     NULL);
  else
    mg_open_paths (session, (const char *[]){ ((Errand *) data)->path, NULL });
}

static void
open_example (MG_ACTION_PARAMETERS)
{
  static const MgTaskKind kind = { write_example, open_written, free_errand };

  mg_task_start (&MG_SESSION (session)->opening, &kind, session, g_new0 (Errand, 1));
}

static void
introduce_example (MgSession *session)
{
  g_autofree char *example_folder = get_example_folder ();
  g_autofree char *folder = g_path_get_dirname (session->sound->path);

  if (g_str_equal (folder, example_folder))
    mg_notices_show (
        session->notices, "example", MG_NOTICE_INFO,
        _ ("This voice is synthetic, from eSpeak NG. Press 1, 2 and 3 to hear its melodies; then drag a target, and press 2 again."),
        NULL);
}

static void
update (MgSession *session)
{
  mg_session_enable_action (session, "ask-lesson", mg_session_can_edit (session));
}

void
mg_handout_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "ask-lesson", .activate = ask_lesson },
    { .name = "open-example", .activate = open_example },
  };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries));
  mg_actions_follow (session, update);
  mg_listen (session, "opened", introduce_example, session);
}
