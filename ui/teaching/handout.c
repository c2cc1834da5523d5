/* The selected or visible phrase as a web page, or all the recordings that the sidebar lists. */
#include "base/path.h"
#include "commands/actions.h"
#include "corpus/folder.h"
#include "files/save.h"
#include "session/dialogs.h"
#include "storage/recording.h"
#include "teaching/lesson-notes.h"
#include "teaching/notes-dialog.h"
#include "teaching/teaching.h"

/* The page that was last written is kept, so that the teacher can add notes to it. */
#define LAST_HANDOUT "last-handout"

typedef struct
{
  char *path;
  MgSource *source; /* with the span; or NULL, and then there are entries */
  MgSpan span;
  GPtrArray *entries;
  MgRoles roles;
  MgLesson *lesson; /* once it is made */
} Handout;

static void
clear_handout (gpointer data)
{
  Handout *handout = data;

  g_free (handout->path);
  g_clear_pointer (&handout->source, mg_source_free);
  g_clear_pointer (&handout->entries, g_ptr_array_unref);
  g_clear_pointer (&handout->lesson, mg_lesson_free);
}

static void
release_handout (gpointer handout)
{
  g_atomic_rc_box_release_full (handout, clear_handout);
}

static gboolean
add_entries (MgLesson *lesson, const GPtrArray *entries, const MgRoles *roles, const MgJob *job,
             GError **error)
{
  for (guint i = 0; i < entries->len; i++)
    {
      const MgEntry *entry = entries->pdata[i];
      g_autoptr (MgRecording) recording =
          mg_recording_open (entry->path, &(MgOpenOptions){ .with_sound = true }, NULL, error);

      if (recording == NULL || !mg_source_finish (recording->source, NULL, error)
          || !mg_lesson_add (lesson, recording->source, roles, MG_SPAN_ALL, error)
          || !mg_job_advance (job, (i + 1.0) / entries->len, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
make_lesson (Handout *handout, const MgJob *job, GError **error)
{
  g_autofree char *name = g_filename_display_basename (handout->path);
  g_autofree char *title = mg_path_with_suffix (name, "");

  handout->lesson = mg_lesson_new (title, FALSE);
  if (!(handout->source != NULL
            ? mg_lesson_add (handout->lesson, handout->source, &handout->roles, handout->span,
                             error)
            : add_entries (handout->lesson, handout->entries, &handout->roles, job, error)))
    return FALSE;
  mg_lesson_keep_notes (handout->lesson, handout->path);
  return TRUE;
}

/* The file chooser has asked about replacing. */
static gboolean
write_page (gpointer data, const MgJob *job, GError **error)
{
  Handout *handout = data;

  return mg_lesson_check_output (handout->path, MG_WRITE_REPLACE, error)
         && (handout->lesson != NULL || make_lesson (handout, job, error))
         && mg_lesson_write (handout->lesson, handout->path, MG_WRITE_REPLACE, error);
}

static void
report (gpointer owner, gpointer data, const GError *error)
{
  MgSession *session = owner;
  Handout *handout = data;
  g_autofree char *name = g_filename_display_name (handout->path);
  g_autofree char *text = g_strdup_printf (_ ("The page has been written: %s"), name);

  if (session->window == NULL)
    return;
  mg_session_enable_action (session, "ask-lesson-notes",
                            error == NULL || g_object_get_data (owner, LAST_HANDOUT) != NULL);
  if (error != NULL)
    {
      mg_notices_show (session->notices, "lesson", MG_NOTICE_ERROR, error->message, NULL);
      return;
    }
  if (handout->lesson->play_only)
    mg_notices_show (session->notices, "lesson-engine", MG_NOTICE_WARNING, _ (MG_LESSON_ONLY_PLAYS),
                     NULL);
  g_object_set_data_full (owner, LAST_HANDOUT, g_atomic_rc_box_acquire (handout), release_handout);
  mg_notices_show (session->notices, "lesson", MG_NOTICE_INFO, text, _ ("Add Titles and Notes…"),
                   "win.ask-lesson-notes", NULL);
}

static const MgTaskKind writing = { write_page, report, release_handout };

/* The lesson cannot be changed again until it has been written. */
static void
write_again (MgSession *session, gpointer handout)
{
  mg_session_enable_action (session, "ask-lesson-notes", FALSE);
  mg_task_queue (&writing, session, g_atomic_rc_box_acquire (handout));
}

static void
ask_lesson_notes (MG_ACTION_PARAMETERS)
{
  Handout *handout = g_object_get_data (session, LAST_HANDOUT);

  mg_notes_dialog_open (
      session, handout->lesson,
      (MgCallback){ write_again, g_atomic_rc_box_acquire (handout), release_handout });
}

static void
hand_out_phrase (MgSession *session, const char *path, G_GNUC_UNUSED gpointer data)
{
  if (path != NULL && mg_session_can_edit (session))
    mg_task_queue (
        &writing, session,
        g_atomic_rc_box_dup (
            sizeof (Handout),
            (&(Handout){ g_strdup (path), mg_session_copy_source (session),
                         mg_view_get_playable (session->view), .roles = session->view->roles })));
}

static void
ask_lesson (MG_ACTION_PARAMETERS)
{
  g_autofree char *path =
      mg_path_with_suffix (mg_document_file_get_path (MG_SESSION (session)->file), ".html");

  mg_dialog_choose_file (session,
                         &(MgFileRequest){ _ ("Hand Out This Phrase"), GTK_FILE_CHOOSER_ACTION_SAVE,
                                           path, NULL, hand_out_phrase });
}

/* A folder can be long, so this can be cancelled. */
static void
hand_out_listed (MgSession *session, const char *path, gpointer corpus)
{
  GListModel *listed = G_LIST_MODEL (MG_CORPUS (corpus)->found);

  if (path == NULL)
    return;
  mg_tasks_start_after_writes (
      session->tasks, MG_ACTIVITY_HANDING_OUT, &writing, session,
      g_atomic_rc_box_dup (
          sizeof (Handout),
          (&(Handout){ g_strdup (path), .entries = mg_corpus_copy_entries (listed, NULL),
                       .roles = session->view->roles })));
}

static void
ask_where (MgSession *session, gpointer data)
{
  MgCorpus *corpus = data;
  g_autoptr (MgCorpusItem) first = g_list_model_get_item (G_LIST_MODEL (corpus->found), 0);
  g_autofree char *root = first != NULL ? mg_entry_root (first->entry) : NULL;
  g_autofree char *path = g_strconcat (root, G_DIR_SEPARATOR_S, corpus->title, ".html", NULL);

  if (path != NULL)
    mg_dialog_choose_file (session, &(MgFileRequest){ _ ("Hand Out the Listed Recordings"),
                                                      GTK_FILE_CHOOSER_ACTION_SAVE, path, NULL,
                                                      hand_out_listed, corpus });
}

/* It reads the files, so what is open is saved first. */
static void
ask_folder_lesson (MG_ACTION_PARAMETERS_OF (corpus))
{
  mg_save_then (MG_CORPUS (corpus)->parent.session, (MgCallback){ ask_where, corpus, NULL });
}

static void
update (MgSession *session)
{
  mg_session_enable_action (session, "ask-lesson", mg_session_can_edit (session));
}

static void
follow_list (MgCorpus *corpus)
{
  mg_session_enable_action (corpus->parent.session, "ask-folder-lesson",
                            g_list_model_get_n_items (G_LIST_MODEL (corpus->found)) > 0);
}

void
mg_handout_add (MgSession *session, MgCorpus *corpus)
{
  mg_session_add_actions (session, &(GActionEntry){ .name = "ask-lesson", .activate = ask_lesson },
                          1, session);
  mg_session_add_actions (
      session, &(GActionEntry){ .name = "ask-folder-lesson", .activate = ask_folder_lesson }, 1,
      corpus);
  mg_session_add_actions (
      session, &(GActionEntry){ .name = "ask-lesson-notes", .activate = ask_lesson_notes }, 1,
      session);
  mg_session_enable_action (session, "ask-lesson-notes", FALSE);
  mg_actions_follow (session, update);
  mg_listen (corpus->found, "items-changed", follow_list, corpus);
  follow_list (corpus);
}
