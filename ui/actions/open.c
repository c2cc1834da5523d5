#include "actions/open.h"

#include "actions/actions.h"
#include "actions/save.h"

typedef struct
{
  char *path;
  MgRecording *recording;
} Opening;

static gboolean
open_recording (gpointer data, const MgJob *job, GError **error)
{
  Opening *opening = data;

  opening->recording = mg_recording_open (opening->path, job, error);
  return opening->recording != NULL;
}

static void
show (MgSession *session, gpointer recording)
{
  mg_session_show (session, recording);
}

static void
finish (gpointer owner, gpointer data, const GError *error)
{
  MgSession *session = owner;
  Opening *opening = data;

  if (error != NULL)
    mg_notices_show (session->notices, "open", MG_NOTICE_ERROR, error->message, NULL);
  else
    mg_save_before_leaving (session, (MgSequel){ show, g_steal_pointer (&opening->recording),
                                                 (GDestroyNotify) mg_recording_free });
}

static void
free_opening (gpointer data)
{
  Opening *opening = data;

  g_clear_pointer (&opening->recording, mg_recording_free);
  g_free (opening->path);
  g_free (opening);
}

void
mg_open_path (MgSession *session, const char *path)
{
  static const MgTaskKind kind = { open_recording, finish, free_opening };
  Opening *opening = g_new0 (Opening, 1);

  opening->path = g_strdup (path);
  mg_task_start_after_writes (&session->opening, &kind, session, opening);
  g_signal_emit_by_name (session, "busy");
}

static void
open_chosen (MgSession *session, const char *path, G_GNUC_UNUSED gpointer data)
{
  if (path != NULL)
    mg_open_path (session, path);
}

static void
ask_for_file (MG_ACTION_PARAMETERS)
{
  g_autoptr (GtkFileFilter) filter = mg_dialog_filter_recordings ();

  mg_dialog_choose_file (session,
                         &(MgFileQuestion){ _("Open a Recording"), GTK_FILE_CHOOSER_ACTION_OPEN,
                                               MG_SESSION (session)->document_path, filter,
                                               open_chosen, NULL });
}

static void
open_named (MG_ACTION_PARAMETERS)
{
  mg_open_path (session, g_variant_get_string (parameter, NULL));
}

static gboolean
on_drop (MgSession *session, const GValue *value)
{
  GSList *files = g_value_get_boxed (value);
  g_autofree char *path = files != NULL ? g_file_get_path (files->data) : NULL;

  open_chosen (session, path, NULL);
  return path != NULL;
}

void
mg_open_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "open", .activate = ask_for_file },
    { .name = "open-path", .activate = open_named, .parameter_type = "s" },
  };
  GtkDropTarget *drop = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries));
  mg_listen (drop, "drop", on_drop, session);
  gtk_widget_add_controller (GTK_WIDGET (session->window), GTK_EVENT_CONTROLLER (drop));
}
