#include "files/save.h"

#include "base/error.h"
#include "base/path.h"
#include "document/analysis.h"
#include "files/textgrid.h"
#include "session/preferences.h"
#include "storage/export.h"
#include "storage/file.h"
#include "storage/recovery.h"

typedef struct
{
  MgSession *session;
  MgState *state;
  MgSound *sound;
  guint revision;
  char *path;
  bool regardless; /* of what is in that file now */
  bool undoes_reload;
  bool with_textgrid;
  MgState *before_textgrid; /* the state, if writing that was tried */
  GError *textgrid_error;
  MgCallback callback;
} Saving;

static Saving *
new_saving (MgSession *session, MgCallback callback)
{
  Saving *saving = g_new0 (Saving, 1);

  saving->session = session;
  saving->callback = callback;
  return saving;
}

static void
free_saving (gpointer data)
{
  Saving *saving = data;

  mg_callback_finish (&saving->callback, saving->session, FALSE);
  g_clear_pointer (&saving->state, mg_state_unref);
  g_clear_pointer (&saving->sound, mg_sound_unref);
  g_clear_pointer (&saving->before_textgrid, mg_state_unref);
  g_clear_error (&saving->textgrid_error);
  g_free (saving->path);
  g_free (saving);
}

/* A document holds the whole analysis, even if the window does not have it yet. */
static gboolean
complete (Saving *saving, const MgJob *job, GError **error)
{
  g_autoptr (MgState) partial = mg_state_ref (saving->state);
  g_autoptr (MgState) bare = mg_state_copy (partial);
  g_autoptr (MgState) whole = NULL;

  mg_state_take_targets (bare, NULL);
  whole = mg_analysis_run (bare, &bare->settings, MG_STAGE_SOUND, MG_STAGE_TONES, saving->sound,
                           job, error);
  if (whole == NULL)
    return FALSE;
  mg_state_unref (saving->state);
  saving->state = mg_analysis_adopt (partial, whole);
  return TRUE;
}

/* First, so that the document knows the new file as its own. It is saved even if this fails. */
static void
write_textgrid (Saving *saving)
{
  saving->before_textgrid = saving->state;
  saving->state = mg_state_copy (saving->state);
  mg_export_update_textgrid (saving->state, &saving->textgrid_error);
}

static gboolean
write_document (gpointer data, const MgJob *job, GError **error)
{
  Saving *saving = data;
  MgFingerprint known = mg_document_file_get_fingerprint (saving->session->file);
  g_autofree char *folder = mg_path_folder (saving->path);

  /* Making the folder again would leave the work where nobody looks for it. */
  if (!g_file_test (folder, G_FILE_TEST_IS_DIR))
    return mg_fail (
        error, MG_ERROR_UNWRITABLE, saving->path, 0,
        _ ("its folder has been renamed, moved or deleted. Save it in the folder’s new place."));
  if (saving->state->provisional && !complete (saving, job, error))
    return FALSE;

  if ((saving->undoes_reload || (saving->regardless && mg_fingerprint_file (saving->path) != known))
      && !mg_recovery_keep_document (saving->path, error))
    return FALSE;

  /* An analysis of the whole folder may have got there first; nothing is lost with that. */
  if (saving->regardless || (known == MG_NO_FINGERPRINT && mg_file_is_uncorrected (saving->path)))
    known = mg_fingerprint_file (saving->path);
  if (saving->with_textgrid && mg_export_textgrid_is_behind (saving->state))
    write_textgrid (saving);
  if (!mg_file_replace (saving->state, saving->path, &known, error))
    return FALSE;
  mg_document_file_set_fingerprint (saving->session->file, known);
  return TRUE;
}

static void
finish_textgrid (MgSession *session, Saving *saving)
{
  MgDocument *document = session->document;
  const MgLinks *links = &mg_session_get_state (session)->links;
  gboolean is_current = saving->revision == mg_document_get_revision (document);

  /* An earlier save may have written the file since this one began. */
  if (!g_str_equal (links->sound_path, saving->state->links.sound_path)
      || !mg_links_same_companions (links, &saving->before_textgrid->links))
    return;
  if (saving->textgrid_error != NULL)
    {
      mg_notices_show (session->notices, "textgrid", MG_NOTICE_WARNING,
                       saving->textgrid_error->message, NULL);
      return;
    }
  mg_notices_withdraw (session->notices, "textgrid");
  mg_document_set_links (document, &saving->state->links);
  if (is_current)
    saving->revision = mg_document_get_revision (document);
}

static void
finish (gpointer owner, gpointer data, const GError *error)
{
  MgSession *session = owner;
  Saving *saving = data;

  if (session->window != NULL && saving->before_textgrid != NULL)
    finish_textgrid (session, saving);
  if (g_error_matches (error, MG_ERROR, MG_ERROR_CONFLICT)
      && g_str_equal (saving->path, mg_document_file_get_path (session->file)))
    mg_notices_show (session->notices, "document", MG_NOTICE_ERROR, error->message, _ ("_Merge"),
                     "win.reload", _ ("Save _As…"), "win.save-as", _ ("_Replace It"),
                     "win.save-regardless", NULL);
  else if (error != NULL)
    mg_notices_show (session->notices, "document", MG_NOTICE_ERROR, error->message, _ ("Save _As…"),
                     "win.save-as", NULL);
  if (error != NULL || session->window == NULL)
    return;

  mg_notices_withdraw (session->notices, "document");
  mg_document_file_set_contents (session->file, saving->path, saving->state);
  if (saving->undoes_reload)
    mg_document_file_forget_reload (session->file);
  mg_document_mark_saved (session->document, saving->revision);
  g_signal_emit_by_name (session, "saved");
  if (!saving->with_textgrid && mg_export_textgrid_is_behind (saving->state))
    mg_textgrid_ask_about_saving (session);
  mg_callback_finish (&saving->callback, session, TRUE);
}

static void
start (Saving *saving, const char *path, bool regardless)
{
  static const MgTaskKind kind = { write_document, finish, free_saving };
  MgDocument *document = saving->session->document;

  mg_session_finish_typing (saving->session);
  saving->sound = mg_sound_ref (saving->session->sound);
  saving->state = mg_state_ref (mg_document_get_base (document));
  saving->revision = mg_document_get_revision (document);
  saving->path = g_strdup (path);
  saving->regardless = regardless;
  saving->with_textgrid |= mg_preferences_is_on (saving->session, "update-textgrid-on-save");
  saving->undoes_reload = mg_document_file_is_reload_undone (saving->session->file);
  mg_task_queue (&kind, saving->session, saving);
}

static void
start_in_place (Saving *saving)
{
  start (saving, mg_document_file_get_path (saving->session->file), false);
}

static void
save (MG_ACTION_PARAMETERS)
{
  start_in_place (new_saving (session, (MgCallback){ 0 }));
}

static void
update_textgrid (MG_ACTION_PARAMETERS)
{
  Saving *saving = new_saving (session, (MgCallback){ 0 });

  saving->with_textgrid = true;
  start_in_place (saving);
}

static void
save_regardless (MG_ACTION_PARAMETERS)
{
  start (new_saving (session, (MgCallback){ 0 }),
         mg_document_file_get_path (MG_SESSION (session)->file), true);
}

void
mg_save_then (MgSession *session, MgCallback callback)
{
  mg_session_finish_typing (session);
  mg_document_end_gesture (session->document);
  if (mg_document_is_modified (session->document))
    start_in_place (new_saving (session, callback));
  else
    mg_callback_finish (&callback, session, TRUE);
}

/* The chooser has asked about replacing the name that was typed, but not one with a suffix added.
 */
static void
save_chosen (MgSession *session, const char *path, G_GNUC_UNUSED gpointer data)
{
  g_autofree char *completed = g_strconcat (path, MG_DOCUMENT_SUFFIX, NULL);

  if (path != NULL && mg_path_has_suffix (path, MG_DOCUMENT_SUFFIX))
    start (new_saving (session, (MgCallback){ 0 }), path, true);
  else if (path != NULL)
    start (new_saving (session, (MgCallback){ 0 }), completed, false);
}

static void
save_as (MG_ACTION_PARAMETERS)
{
  mg_dialog_choose_file (session,
                         &(MgFileRequest){ _ ("Save As"), GTK_FILE_CHOOSER_ACTION_SAVE,
                                           mg_document_file_get_path (MG_SESSION (session)->file),
                                           NULL, save_chosen, NULL });
}

static void
on_response (G_GNUC_UNUSED AdwMessageDialog *dialog, const char *response, Saving *saving)
{
  if (g_str_equal (response, "save"))
    start_in_place (saving);
  else
    {
      if (g_str_equal (response, "discard"))
        g_signal_emit_by_name (saving->session, "discarded");
      mg_callback_finish (&saving->callback, saving->session, g_str_equal (response, "discard"));
      free_saving (saving);
    }
}

void
mg_save_before_leaving (MgSession *session, MgCallback callback)
{
  g_autofree char *name = NULL;
  AdwMessageDialog *dialog = NULL;

  mg_session_finish_typing (session);
  mg_document_end_gesture (session->document);
  if (!mg_document_is_modified (session->document))
    {
      mg_callback_finish (&callback, session, TRUE);
      return;
    }
  name = g_filename_display_basename (session->sound->path);
  dialog = mg_dialog_new (session->window, _ ("Save Your Corrections?"), NULL);
  adw_message_dialog_format_body (
      dialog, _ ("The changes to “%s” will be lost unless you save them."), name);
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "discard", _ ("_Discard"),
                                    "save", _ ("_Save"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance (dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "save");
  g_signal_connect (dialog, "response", G_CALLBACK (on_response), new_saving (session, callback));
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
update (MgSession *session)
{
  mg_session_enable_action (session, "save", mg_session_get_state (session)->targets != NULL);
  mg_session_enable_action (session, "save-regardless",
                            mg_session_get_state (session)->targets != NULL);
  mg_session_enable_action (session, "save-as", mg_session_get_state (session)->targets != NULL);
  if (!mg_document_in_gesture (session->document))
    mg_session_enable_action (session, "update-textgrid",
                              mg_export_textgrid_is_behind (mg_session_get_state (session)));
}

void
mg_save_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "save", .activate = save },
    { .name = "update-textgrid", .activate = update_textgrid },
    { .name = "save-as", .activate = save_as },
    { .name = "save-regardless", .activate = save_regardless },
  };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), session);
  mg_listen (session->document, "changed", update, session);
  update (session);
}
