/* The example that a first lesson starts from. */
#include "teaching/example.h"

#include "files/recent.h"
#include "teaching/teaching.h"

#include <glib/gi18n.h>

char *
mg_teaching_dup_folder (void)
{
  const char *documents = g_get_user_special_dir (G_USER_DIRECTORY_DOCUMENTS);

  return g_build_filename (documents != NULL ? documents : g_get_home_dir (), "Melograph", NULL);
}

static gboolean
write_example (gpointer path, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  g_autofree char *folder = mg_teaching_dup_folder ();

  *(char **) path = mg_example_write (folder, error);
  return *(char **) path != NULL;
}

static void
open_written (gpointer opener, gpointer path, const GError *error)
{
  MgSession *session = ((MgController *) opener)->session;

  if (error != NULL)
    {
      mg_notices_show (session->notices, "example", MG_NOTICE_ERROR, error->message, NULL);
      return;
    }
  mg_recent_note (*(char **) path);
  mg_opener_open (opener, *(char **) path, MG_UNSAVED_ASK);
}

static void
open_example (MG_ACTION_PARAMETERS_OF (opener))
{
  static const MgTaskKind kind = { write_example, open_written, mg_task_free_string };
  MgSession *session = ((MgController *) opener)->session;

  mg_tasks_start (session->tasks, MG_ACTIVITY_OPENING, &kind, opener, mg_task_hold_string (NULL));
}

static void
introduce (MgSession *session)
{
  if (g_str_has_suffix (session->sound->path, MG_EXAMPLE_NAME ".wav"))
    mg_notices_show (
        session->notices, "example", MG_NOTICE_INFO,
        _ ("This voice is synthetic, from eSpeak NG. Press 1, 2 and 3 to hear its melodies; then drag a target, and press 2 again."),
        NULL);
}

void
mg_example_add (MgSession *session, MgOpener *opener)
{
  mg_session_add_actions (
      session, &(GActionEntry){ .name = "open-example", .activate = open_example }, 1, opener);
  mg_listen (session, "opened", introduce, session);
}
