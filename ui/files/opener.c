#include "files/opener.h"

#include "base/error.h"
#include "base/path.h"
#include "corpus/corpus.h"
#include "document/draft.h"
#include "document/file.h"
#include "files/drafts.h"
#include "files/save.h"
#include "files/watcher.h"
#include "helper.h"
#include "window.h"

#include <glib/gstdio.h>

G_DECLARE_FINAL_TYPE (MgOpener, mg_opener, MG, OPENER, MgHelper)

struct _MgOpener
{
  MgHelper parent;

  /* What last failed to open for want of the right sound. */
  char *failed_path;
  char *failed_document;
};

G_DEFINE_FINAL_TYPE (MgOpener, mg_opener, MG_TYPE_HELPER)

typedef struct
{
  char *path;
  char *document_path; /* to relink to the sound at @path; may be NULL */
  bool any_sound;
  MgUnsaved unsaved;
  char *own_draft;                  /* of what is open now, and so not to be recovered */
  MgFingerprint fingerprint_before; /* of the document that is open now */

  MgRecording *recording;
  MgState *recovered;
  char *draft_warning;
} Opening;

static void
free_opening (gpointer data)
{
  Opening *opening = data;

  g_clear_pointer (&opening->recording, mg_recording_free);
  g_clear_pointer (&opening->recovered, mg_state_unref);
  g_free (opening->path);
  g_free (opening->document_path);
  g_free (opening->own_draft);
  g_free (opening->draft_warning);
  g_free (opening);
}

/* A draft that cannot be read is set aside, so that the next one does not replace it. */
static gboolean
recover_draft (Opening *opening, const MgJob *job, GError **error)
{
  g_autofree char *path = mg_draft_path (&opening->recording->source->state->links);
  g_autofree char *aside = g_strconcat (path, ".unread", NULL);
  g_autoptr (GError) fault = NULL;

  if (g_strcmp0 (path, opening->own_draft) == 0 || !g_file_test (path, G_FILE_TEST_EXISTS))
    return TRUE;
  opening->recovered = mg_draft_recover (opening->recording->source, path, job, &fault);
  if (fault == NULL || fault->domain != MG_ERROR)
    return mg_hand_over (&fault, error);
  g_rename (path, aside);
  opening->draft_warning = g_strdup_printf (
      _ ("Unsaved edits from last time could not be brought back. %s"), fault->message);
  return TRUE;
}

static gboolean
open_recording (gpointer data, const MgJob *job, GError **error)
{
  Opening *opening = data;
  MgOpenOptions options = { .document_path = opening->document_path,
                            .with_sound = true,
                            .any_sound = opening->any_sound,
                            .lenient = true };
  g_autofree char *path = mg_recording_find (opening->path);

  opening->recording = mg_recording_open (path, &options, job, error);
  if (opening->recording == NULL)
    return FALSE;

  return recover_draft (opening, job, error);
}

static void start (MgSession *session, const char *path, Opening wishes);

/* As after an export of the whole folder. Only the links are new, so the history can stay. */
static gboolean
holds_the_same_work (MgSession *session, const MgRecording *recording)
{
  const MgState *shown = mg_session_get_state (session);
  const MgState *read = recording->source->state;

  return !mg_document_is_modified (session->document) && !recording->relinked
         && shown->targets != NULL
         && shown->links.sound_fingerprint == read->links.sound_fingerprint
         && shown->done == read->done
         && mg_settings_compare (&shown->settings, &read->settings) == MG_STAGE_NONE
         && mg_state_fingerprint_work (shown) == mg_state_fingerprint_work (read);
}

static void
show (MgSession *session, gpointer data)
{
  const Opening *opening = data;
  const MgRecording *recording = opening->recording;

  gboolean same_document = g_strcmp0 (recording->document_path, session->document_path) == 0;

  /* The user has just saved over the document that was read, which makes this reading stale. */
  if (same_document && session->document_fingerprint != opening->fingerprint_before)
    {
      start (session, opening->path,
             (Opening){ .document_path = g_strdup (opening->document_path),
                        .any_sound = opening->any_sound });
      return;
    }
  if (same_document && holds_the_same_work (session, recording))
    {
      mg_document_set_links (session->document, &recording->source->state->links);
      mg_document_mark_saved (session->document, mg_document_get_revision (session->document));
      session->document_fingerprint = recording->document_fingerprint;
      mg_notices_withdraw (session->notices, "document");
      g_signal_emit_by_name (session, "saved");
      return;
    }

  mg_session_show (session, recording);
  if (recording->relinked)
    mg_document_set_links (session->document, &recording->source->state->links);
  if (opening->recovered != NULL)
    mg_drafts_restore (session, opening->recovered);
  if (opening->draft_warning != NULL)
    mg_notices_show (session->notices, "draft-error", MG_NOTICE_WARNING, opening->draft_warning,
                     NULL);
  if (recording->warning != NULL)
    mg_notices_show (session->notices, "import", MG_NOTICE_WARNING, recording->warning, NULL);
  if (recording->import.has_rivals)
    mg_watcher_offer_rival (session, &recording->import);
}

static gboolean
offers_nothing_new (MgSession *session, MgSession *other)
{
  guint n_listed = g_list_model_get_n_items (G_LIST_MODEL (mg_corpus_of (session)->items));

  return session->sound == NULL
         && (n_listed == 0
             || n_listed == g_list_model_get_n_items (G_LIST_MODEL (mg_corpus_of (other)->items)));
}

/* Two windows on one recording would overwrite each other's drafts. */
static gboolean
present_other_window (MgSession *session, const MgState *state)
{
  for (GList *link = gtk_application_get_windows (gtk_window_get_application (session->window));
       link != NULL; link = link->next)
    {
      MgSession *other = MG_IS_WINDOW (link->data) ? mg_window_get_session (link->data) : session;

      if (other != session
          && g_strcmp0 (mg_session_get_state (other)->links.sound_path, state->links.sound_path)
                 == 0)
        {
          mg_notices_toast (session->notices, _ ("That recording is open in another window."));
          gtk_window_present (other->window);
          if (offers_nothing_new (session, other))
            gtk_window_close (session->window);
          return TRUE;
        }
    }
  return FALSE;
}

static void
report (MgSession *session, const Opening *opening, const GError *error)
{
  MgOpener *self = mg_helper_find (session, mg_opener_get_type ());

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
  MgSequel sequel = { show, NULL, free_opening };

  if (error != NULL)
    {
      report (session, opening, error);
      return;
    }
  if (present_other_window (session, opening->recording->source->state))
    return;

  sequel.data = g_memdup2 (opening, sizeof *opening);
  *opening = (Opening){ 0 };
  if (((Opening *) sequel.data)->unsaved == MG_UNSAVED_SAVE)
    mg_save_then (session, sequel);
  else
    mg_save_before_leaving (session, sequel);
}

static void
start (MgSession *session, const char *path, Opening wishes)
{
  static const MgTaskKind kind = { open_recording, finish, free_opening };
  Opening *opening = g_memdup2 (&wishes, sizeof wishes);

  opening->path = g_strdup (path);
  opening->fingerprint_before = session->document_fingerprint;
  if (session->sound != NULL)
    opening->own_draft = mg_draft_path (&mg_session_get_state (session)->links);
  mg_task_start_after_writes (&session->opening, &kind, session, opening);
  g_signal_emit_by_name (session, "busy");
}

void
mg_opener_open (MgSession *session, const char *path, MgUnsaved unsaved)
{
  start (session, path, (Opening){ .unsaved = unsaved });
}

static void
reload (MG_ACTION_PARAMETERS_OF (data))
{
  MgSession *session = MG_OPENER (data)->parent.session;

  if (session->sound != NULL)
    mg_opener_open (session,
                    session->document_fingerprint != MG_NO_FINGERPRINT ? session->document_path
                                                                       : session->sound->path,
                    MG_UNSAVED_ASK);
}

static void
relink_to (MgSession *session, const char *path, gpointer data)
{

  if (path != NULL)
    start (session, path,
           (Opening){ .document_path = g_strdup (MG_OPENER (data)->failed_document) });
}

static void
relink (MG_ACTION_PARAMETERS_OF (data))
{
  MgOpener *self = data;
  g_autoptr (GtkFileFilter) filter = mg_dialog_filter_recordings ();

  if (self->failed_path != NULL)
    mg_dialog_choose_file (self->parent.session,
                           &(MgFileQuestion){ _ ("Locate the Sound"), GTK_FILE_CHOOSER_ACTION_OPEN,
                                              self->failed_path, filter, relink_to, self });
}

static void
accept_sound (MG_ACTION_PARAMETERS_OF (data))
{
  MgOpener *self = data;

  if (self->failed_path != NULL)
    start (self->parent.session, self->failed_path,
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

void
mg_opener_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "reload", .activate = reload },
    { .name = "relink", .activate = relink },
    { .name = "accept-sound", .activate = accept_sound },
  };

  mg_helper_new (mg_opener_get_type (), session, entries, G_N_ELEMENTS (entries));
}
