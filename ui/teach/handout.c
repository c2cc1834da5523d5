/* The selected or visible phrase as a web page. */
#include "actions/actions.h"
#include "base/path.h"
#include "dialogs.h"
#include "draw/lesson.h"
#include "teach/teach.h"

typedef struct
{
  char *path;
  MgSource *source;
  MgSpan span;
} Handout;

static gboolean
write_page (gpointer data, const MgJob *job, GError **error)
{
  const Handout *handout = data;
  g_autofree char *name = g_filename_display_basename (handout->path);
  g_autofree char *title = mg_path_with_suffix (name, "");
  g_autoptr (MgLesson) lesson = mg_lesson_new (title);

  return mg_lesson_add (lesson, handout->source, handout->span, job, error)
         && mg_lesson_write (lesson, handout->path, MG_WRITE_REPLACE, error);
}

static void
report (gpointer session, gpointer data, const GError *error)
{
  g_autofree char *name = g_filename_display_name (((Handout *) data)->path);
  g_autofree char *text = g_strdup_printf (_ ("The page opens in any browser: %s"), name);

  if (MG_SESSION (session)->window != NULL)
    mg_notices_show (MG_SESSION (session)->notices, "lesson",
                     error != NULL ? MG_NOTICE_ERROR : MG_NOTICE_INFO,
                     error != NULL ? error->message : text, NULL);
}

static void
free_handout (gpointer data)
{
  mg_source_free (((Handout *) data)->source);
  g_free (((Handout *) data)->path);
  g_free (data);
}

/* The file chooser has asked about replacing. */
static void
hand_out (MgSession *session, const char *path, G_GNUC_UNUSED gpointer data)
{
  static const MgTaskKind kind = { write_page, report, free_handout };

  if (path != NULL && mg_session_can_edit (session))
    mg_task_queue (&kind, session,
                   g_memdup2 (&(Handout){ g_strdup (path), mg_session_copy_source (session),
                                          mg_view_get_playable (session->view) },
                              sizeof (Handout)));
}

static void
ask_lesson (MG_ACTION_PARAMETERS)
{
  g_autofree char *path = mg_path_with_suffix (MG_SESSION (session)->document_path, ".html");

  mg_dialog_choose_file (session,
                         &(MgFileQuestion){ _ ("Hand Out This Phrase"),
                                            GTK_FILE_CHOOSER_ACTION_SAVE, path, NULL, hand_out });
}

static void
update (MgSession *session)
{
  mg_session_enable_action (session, "ask-lesson", mg_session_can_edit (session));
}

void
mg_handout_add (MgSession *session)
{
  mg_session_add_actions (session, &(GActionEntry){ .name = "ask-lesson", .activate = ask_lesson },
                          1);
  mg_actions_follow (session, update);
}
