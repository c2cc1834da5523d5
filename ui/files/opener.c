#include "files/opener.h"

#include "base/error.h"
#include "base/path.h"
#include "files/save.h"
#include "storage/file.h"
#include "storage/merge.h"
#include "storage/speakers.h"

struct _MgOpener
{
  MgController parent;

  MgAutosave *autosave;
  MgCopies *copies;
  MgWatcher *watcher;
  MgPresentFunc present_elsewhere;

  /* What last failed to open for want of the right sound. */
  char *failed_path;
  char *failed_document;
};

G_DEFINE_FINAL_TYPE (MgOpener, mg_opener, MG_TYPE_CONTROLLER)

typedef struct
{
  MgOpener *opener;
  char *path;
  char *document_path; /* to relink to the sound at @path; may be NULL */
  char *textgrid_path; /* to open with it; may be NULL */
  bool any_sound;
  MgUnsaved unsaved;

  /* Of what is open now. */
  MgDraft *own_draft;
  MgState *shown; /* NULL unless it is wholly analysed */
  char *shown_path;
  MgBase base;

  MgRecording *recording;
  MgRecovery *recovery;
  bool reloads; /* it is that same document, and the recovery holds the two merged */
  bool changes_shown;
} Opening;

static void
free_opening (gpointer data)
{
  Opening *opening = data;

  g_clear_pointer (&opening->own_draft, mg_draft_unref);
  g_clear_pointer (&opening->shown, mg_state_unref);
  g_clear_pointer (&opening->base.state, mg_state_unref);
  g_clear_pointer (&opening->recording, mg_recording_free);
  g_clear_pointer (&opening->recovery, mg_recovery_free);
  g_free (opening->path);
  g_free (opening->document_path);
  g_free (opening->textgrid_path);
  g_free (opening->shown_path);
  g_free (opening);
}

static gboolean
is_shown (const Opening *opening)
{
  const MgRecording *recording = opening->recording;
  const MgLinks *links = &recording->source->state->links;
  g_autofree char *path = mg_path_absolute (recording->document_path);

  return opening->shown != NULL && !recording->sound_differs
         && g_str_equal (path, opening->shown_path)
         && g_str_equal (links->sound_path, opening->shown->links.sound_path)
         && links->sound_fingerprint == opening->shown->links.sound_fingerprint;
}

static gboolean
open_recording (gpointer data, const MgJob *job, GError **error)
{
  Opening *opening = data;
  MgOpenOptions options = { .document_path = opening->document_path,
                            .with_sound = true,
                            .any_sound = opening->any_sound,
                            .lenient = true };
  g_autofree char *found = mg_recording_find (opening->path);
  g_autofree char *path =
      opening->document_path == NULL ? mg_speakers_find_first (found) : g_strdup (found);

  /* Reloading a document that has been deleted. */
  if (g_strcmp0 (path, opening->shown_path) == 0 && !g_file_test (path, G_FILE_TEST_EXISTS))
    {
      g_free (path);
      path = g_strdup (opening->shown->links.sound_path);
      options.document_path = opening->shown_path;
    }
  opening->recording = mg_recording_open (path, &options, job, error);
  if (opening->recording == NULL)
    return FALSE;

  opening->reloads = is_shown (opening);
  if (opening->reloads)
    opening->recovery =
        mg_recovery_reload (opening->recording, &opening->base, opening->shown, job, error);
  else
    opening->recovery = mg_recovery_open (opening->recording, opening->own_draft, job, error);
  if (opening->recovery == NULL)
    return FALSE;
  opening->changes_shown =
      opening->reloads && !mg_merge_same_content (opening->recovery->state, opening->shown);
  return TRUE;
}

static void start (MgOpener *self, const char *path, Opening wishes);

static void
start_again (const Opening *opening)
{
  start (opening->opener, opening->path,
         (Opening){ .document_path = g_strdup (opening->document_path),
                    .textgrid_path = g_strdup (opening->textgrid_path),
                    .any_sound = opening->any_sound });
}

static void
show_warnings (MgSession *session, const Opening *opening)
{
  const MgRecovery *recovery = opening->recovery;

  mg_copies_offer (opening->opener->copies, recovery->offers);
  if (recovery->in_use)
    mg_notices_show (
        session->notices, "in-use", MG_NOTICE_WARNING,
        _ ("Another Melograph has unsaved edits of this recording. The one that saves second will offer to merge both."),
        NULL);
  if (recovery->warning != NULL)
    mg_notices_show (session->notices, "recovery", MG_NOTICE_WARNING, recovery->warning, NULL);
  if (opening->recording->warning != NULL)
    mg_notices_show (session->notices, "import", MG_NOTICE_WARNING, opening->recording->warning,
                     NULL);
}

static void
follow_up (MgSession *session, const Opening *opening)
{
  show_warnings (session, opening);
  if (opening->textgrid_path != NULL)
    mg_watcher_open_textgrid (opening->opener->watcher, opening->textgrid_path);
}

/* The history stays, with the changes from the disk as its last step. */
static void
show_reloaded (MgSession *session, const Opening *opening)
{
  const MgRecording *recording = opening->recording;
  MgDocument *document = session->document;
  gboolean has_file = recording->document_fingerprint != MG_NO_FINGERPRINT;
  gboolean unsaved = opening->recovery->differs_from_disk || recording->relinked;

  mg_session_finish_typing (session);
  mg_document_end_gesture (document);
  if (mg_session_get_state (session) != opening->shown
      || mg_document_file_get_fingerprint (session->file) != opening->base.fingerprint)
    {
      start_again (opening);
      return;
    }
  mg_tasks_cancel (session->tasks, MG_ACTIVITY_ANALYSING);
  mg_document_file_set_fingerprint (session->file, recording->document_fingerprint);
  mg_document_file_set_contents (session->file, recording->document_path,
                                 has_file ? recording->source->state : NULL);
  if (opening->changes_shown)
    {
      mg_document_apply (document, opening->recovery->state, _ ("Reload"));
      mg_document_file_note_reload (session->file);
    }
  else
    mg_document_set_links (document, &opening->recovery->state->links);
  if (unsaved)
    mg_document_mark_unsaved (document);
  else
    mg_document_mark_saved (document, mg_document_get_revision (document));
  mg_notices_withdraw (session->notices, "document");
  g_signal_emit_by_name (session, "saved");
  follow_up (session, opening);
}

static void
show (MgSession *session, gpointer data)
{
  const Opening *opening = data;
  const MgRecording *recording = opening->recording;
  g_autofree char *path = mg_path_absolute (recording->document_path);

  /* The user has just saved over the document that was read, which makes this reading stale. */
  if (g_strcmp0 (path, mg_document_file_get_path (session->file)) == 0
      && mg_document_file_get_fingerprint (session->file) != opening->base.fingerprint)
    {
      start_again (opening);
      return;
    }
  mg_session_show (session, recording);
  if (recording->relinked)
    mg_document_set_links (session->document, &recording->source->state->links);
  mg_autosave_restore (opening->opener->autosave, opening->recovery);
  follow_up (session, opening);
  if (recording->import.has_rivals)
    mg_watcher_offer_rival (opening->opener->watcher, &recording->import);
}

static void
report (MgSession *session, const Opening *opening, const GError *error)
{
  MgOpener *self = opening->opener;

  g_free (self->failed_path);
  g_free (self->failed_document);
  self->failed_path = g_strdup (opening->path);
  self->failed_document = opening->document_path != NULL
                              ? g_strdup (opening->document_path)
                              : mg_path_with_suffix (opening->path, MG_DOCUMENT_SUFFIX);
  if (g_error_matches (error, MG_ERROR, MG_ERROR_OTHER_SOUND))
    mg_notices_show (session->notices, "open", MG_NOTICE_ERROR, error->message,
                     _ ("_Locate the Sound…"), "win.relink", _ ("_Use This One"),
                     "win.accept-sound", NULL);
  else if (g_error_matches (error, MG_ERROR, MG_ERROR_NO_SOUND))
    mg_notices_show (session->notices, "open", MG_NOTICE_ERROR, error->message,
                     _ ("_Locate the Sound…"), "win.relink", NULL);
  else
    mg_notices_show (session->notices, "open", MG_NOTICE_ERROR, error->message, NULL);
}

static void
finish (gpointer owner, gpointer data, const GError *error)
{
  MgSession *session = owner;
  Opening *opening = data;
  MgOpener *self = opening->opener;
  MgCallback callback = { show, NULL, free_opening };

  if (error != NULL)
    {
      report (session, opening, error);
      return;
    }
  if (opening->reloads)
    {
      show_reloaded (session, opening);
      return;
    }
  if (self->present_elsewhere (session, opening->recording->source->state->links.sound_path))
    return;

  callback.data = g_memdup2 (opening, sizeof *opening);
  *opening = (Opening){ 0 };
  if (((Opening *) callback.data)->unsaved == MG_UNSAVED_SAVE)
    mg_save_then (session, callback);
  else
    mg_save_before_leaving (session, callback);
}

static void
start (MgOpener *self, const char *path, Opening wishes)
{
  static const MgTaskKind kind = { open_recording, finish, free_opening };
  MgSession *session = self->parent.session;
  const MgState *state = mg_session_get_state (session);
  Opening *opening = g_memdup2 (&wishes, sizeof wishes);

  opening->opener = self;
  opening->path = g_strdup (path);
  opening->base = mg_document_file_ref_base (session->file);
  if (mg_autosave_get_draft (self->autosave) != NULL)
    opening->own_draft = mg_draft_ref (mg_autosave_get_draft (self->autosave));
  if (state->targets != NULL && !state->provisional)
    {
      opening->shown = mg_state_ref (state);
      opening->shown_path = g_strdup (mg_document_file_get_path (session->file));
    }
  mg_tasks_start_after_writes (session->tasks, MG_ACTIVITY_OPENING, &kind, session, opening);
}

void
mg_opener_open (MgOpener *self, const char *path, MgUnsaved unsaved)
{
  start (self, path, (Opening){ .unsaved = unsaved });
}

void
mg_opener_open_with_textgrid (MgOpener *self, const char *path, const char *textgrid_path)
{
  if (path == NULL)
    mg_watcher_open_textgrid (self->watcher, textgrid_path);
  else
    start (self, path, (Opening){ .textgrid_path = g_strdup (textgrid_path) });
}

static void
reload (MG_ACTION_PARAMETERS_OF (data))
{
  MgSession *session = MG_OPENER (data)->parent.session;

  if (session->sound != NULL)
    mg_opener_open (data,
                    mg_document_file_get_fingerprint (session->file) != MG_NO_FINGERPRINT
                        ? mg_document_file_get_path (session->file)
                        : session->sound->path,
                    MG_UNSAVED_ASK);
}

static void
relink_to (G_GNUC_UNUSED MgSession *session, const char *path, gpointer data)
{
  if (path != NULL)
    start (data, path, (Opening){ .document_path = g_strdup (MG_OPENER (data)->failed_document) });
}

static void
relink (MG_ACTION_PARAMETERS_OF (data))
{
  MgOpener *self = data;
  g_autoptr (GtkFileFilter) filter = mg_dialog_filter_recordings ();

  if (self->failed_path != NULL)
    mg_dialog_choose_file (self->parent.session,
                           &(MgFileRequest){ _ ("Locate the Sound"), GTK_FILE_CHOOSER_ACTION_OPEN,
                                             self->failed_path, filter, relink_to, self });
}

static void
accept_sound (MG_ACTION_PARAMETERS_OF (data))
{
  MgOpener *self = data;

  if (self->failed_path != NULL)
    start (self, self->failed_path,
           (Opening){ .document_path = g_strdup (self->failed_document), .any_sound = true });
}

static void
finalize (GObject *object)
{
  g_free (MG_OPENER (object)->failed_path);
  g_free (MG_OPENER (object)->failed_document);
  G_OBJECT_CLASS (mg_opener_parent_class)->finalize (object);
}

static void
mg_opener_class_init (MgOpenerClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
}

static void
mg_opener_init (G_GNUC_UNUSED MgOpener *self)
{
}

MgOpener *
mg_opener_new (MgSession *session, MgAutosave *autosave, MgCopies *copies, MgWatcher *watcher,
               MgPresentFunc present_elsewhere)
{
  static const GActionEntry entries[] = {
    { .name = "reload", .activate = reload },
    { .name = "relink", .activate = relink },
    { .name = "accept-sound", .activate = accept_sound },
  };
  MgOpener *self =
      mg_controller_new (mg_opener_get_type (), session, entries, G_N_ELEMENTS (entries));

  self->autosave = autosave;
  self->copies = copies;
  self->watcher = watcher;
  self->present_elsewhere = present_elsewhere;
  return self;
}
