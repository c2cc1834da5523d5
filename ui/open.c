/* The ways of saying what to open. */
#include "open.h"

#include "base/path.h"
#include "files/recent.h"
#include "formats/tier-file.h"
#include "listening/window.h"
#include "session/dialogs.h"

#include <glib/gi18n.h>

typedef struct
{
  GStrv paths;
  bool is_corpus;
  bool exists;
  bool has_no_sound; /* beside the first path */
} Request;

static gboolean
look (gpointer data, G_GNUC_UNUSED const MgJob *job, G_GNUC_UNUSED GError **error)
{
  Request *request = data;
  g_autofree char *recording = mg_recording_find (request->paths[0]);

  request->has_no_sound = g_str_equal (recording, request->paths[0]);
  request->exists = g_file_test (request->paths[0], G_FILE_TEST_EXISTS);
  request->is_corpus =
      request->paths[1] != NULL || g_file_test (request->paths[0], G_FILE_TEST_IS_DIR);
  return TRUE;
}

static gboolean
is_textgrid (const char *path)
{
  return mg_path_has_suffix (path, ".TextGrid") || mg_tier_file_is_elan (path);
}

/* A sound and a TextGrid, in either order; or, for the open recording, a TextGrid that has no sound
 * of its own. ELAN's file counts as a TextGrid. */
static gboolean
open_with_textgrid (MgCorpus *corpus, const Request *request)
{
  char *const *paths = request->paths;
  guint n_paths = g_strv_length (request->paths);
  int textgrid = is_textgrid (paths[0]) ? 0 : 1;
  gboolean is_pair = n_paths == 2 && is_textgrid (paths[0]) != is_textgrid (paths[1]);
  gboolean is_alone = n_paths == 1 && is_textgrid (paths[0]) && request->has_no_sound
                      && corpus->parent.session->sound != NULL;

  if (n_paths == 1 && mg_tier_file_is_elan (paths[0]) && !request->has_no_sound)
    {
      mg_opener_open_with_textgrid (corpus->opener, paths[0], paths[0]);
      return TRUE;
    }
  if (is_pair || is_alone)
    mg_opener_open_with_textgrid (corpus->opener, paths[1 - textgrid], paths[textgrid]);
  return is_pair || is_alone;
}

static void
dispatch (gpointer corpus, gpointer data, G_GNUC_UNUSED const GError *error)
{
  Request *request = data;

  if (open_with_textgrid (corpus, request))
    return;
  if (request->exists && request->paths[1] == NULL)
    mg_recent_note (request->paths[0]);
  if (request->is_corpus)
    mg_corpus_open (corpus, (const char *const *) request->paths, 0);
  else if (mg_path_has_suffix (request->paths[0], ".json"))
    mg_listening_window_open (corpus, request->paths[0]);
  else
    mg_opener_open (MG_CORPUS (corpus)->opener, request->paths[0], MG_UNSAVED_ASK);
}

static void
free_request (gpointer data)
{
  g_strfreev (((Request *) data)->paths);
  g_free (data);
}

void
mg_open_paths (MgCorpus *corpus, const char *const *paths)
{
  static const MgTaskKind kind = { look, dispatch, free_request };

  if (paths[0] != NULL)
    mg_tasks_start (corpus->parent.session->tasks, MG_ACTIVITY_OPENING, &kind, corpus,
                    g_memdup2 (&(Request){ g_strdupv ((char **) paths), false, false, false },
                               sizeof (Request)));
}

static void
open_chosen (G_GNUC_UNUSED MgSession *session, const char *path, gpointer corpus)
{
  mg_open_paths (corpus, (const char *[]){ path, NULL });
}

static void
ask_for_file (MG_ACTION_PARAMETERS_OF (corpus))
{
  MgSession *session = MG_CORPUS (corpus)->parent.session;
  g_autoptr (GtkFileFilter) filter = mg_dialog_filter_recordings ();

  gtk_file_filter_add_suffix (filter, "TextGrid");
  gtk_file_filter_add_suffix (filter, "eaf");
  mg_dialog_choose_file (session,
                         &(MgFileRequest){ _ ("Open a Recording"), GTK_FILE_CHOOSER_ACTION_OPEN,
                                           mg_document_file_get_path (session->file), filter,
                                           open_chosen, corpus });
}

static void
ask_for_folder (MG_ACTION_PARAMETERS_OF (corpus))
{
  MgSession *session = MG_CORPUS (corpus)->parent.session;

  mg_dialog_choose_file (session, &(MgFileRequest){ _ ("Open a Folder"),
                                                    GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
                                                    mg_document_file_get_path (session->file), NULL,
                                                    open_chosen, corpus });
}

static void
open_named (MG_ACTION_PARAMETERS_OF (corpus))
{
  mg_open_paths (corpus, (const char *[]){ g_variant_get_string (parameter, NULL), NULL });
}

static gboolean
on_drop (MgCorpus *corpus, const GValue *value)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) paths = NULL;

  for (GSList *link = g_value_get_boxed (value); link != NULL; link = link->next)
    if (g_file_peek_path (link->data) != NULL)
      g_strv_builder_add (builder, g_file_peek_path (link->data));
  paths = g_strv_builder_end (builder);
  mg_open_paths (corpus, (const char *const *) paths);
  return paths[0] != NULL;
}

void
mg_open_actions_add (MgSession *session, MgCorpus *corpus)
{
  static const GActionEntry entries[] = {
    { .name = "open", .activate = ask_for_file },
    { .name = "open-folder", .activate = ask_for_folder },
    { .name = "open-path", .activate = open_named, .parameter_type = "s" },
  };
  GtkDropTarget *drop = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), corpus);
  mg_listen (drop, "drop", on_drop, corpus);
  gtk_widget_add_controller (GTK_WIDGET (session->window), GTK_EVENT_CONTROLLER (drop));
}
