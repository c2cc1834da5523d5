#include "files/watcher.h"

#include "base/path.h"
#include "storage/file.h"
#include "storage/recovery.h"

#include <string.h>

/* Programs write in several steps; this lets them finish. */
#define SETTLE_MILLISECONDS 400

typedef enum
{
  DOCUMENT_SAME,
  DOCUMENT_CHANGED,
  DOCUMENT_LACKS_WORK, /* that was saved in it */
  DOCUMENT_GONE,
} DocumentChange;

typedef struct
{
  MgCompanionSet companions;
  DocumentChange document;
  bool sound;
} Changes;

struct _MgWatcher
{
  MgController parent;

  MgCopies *copies;
  GFileMonitor *monitors[3]; /* of the sound's folder, the document, and a TextGrid elsewhere */
  bool sound_touched;
  bool just_opened;
  Changes told;
  MgCompanion rival;
  MgTask *importing;
  MgLinks followed;      /* only its fingerprints and its TextGrid are valid */
  char *wanted_textgrid; /* to be opened once the recording is analysed */
};

G_DEFINE_FINAL_TYPE (MgWatcher, mg_watcher, MG_TYPE_CONTROLLER)

typedef struct
{
  MgState *state;
  char *document_path;
  MgBase base;
  bool check_sound;
  Changes changes;
} Check;

static void schedule_check (MgWatcher *self);
static void watch (MgWatcher *self);
static void start_import (MgWatcher *self, MgImport wishes);

static DocumentChange
check_document (const char *path, const MgBase *base)
{
  MgFingerprint found = mg_fingerprint_file (path);

  if (found == base->fingerprint)
    return DOCUMENT_SAME;

  /* An analysis of the whole folder may have made one. */
  if (base->fingerprint == MG_NO_FINGERPRINT)
    return mg_file_is_uncorrected (path) ? DOCUMENT_SAME : DOCUMENT_CHANGED;
  if (found == MG_NO_FINGERPRINT)
    return DOCUMENT_GONE;
  if (base->state != NULL && mg_recovery_document_lacks (path, base->state))
    return DOCUMENT_LACKS_WORK;
  return DOCUMENT_CHANGED;
}

static gboolean
check (gpointer data, G_GNUC_UNUSED const MgJob *job, G_GNUC_UNUSED GError **error)
{
  Check *check = data;
  const MgLinks *links = &check->state->links;

  check->changes.companions = mg_companions_find_changed (links);
  check->changes.document = check_document (check->document_path, &check->base);
  check->changes.sound =
      check->check_sound && mg_fingerprint_file (links->sound_path) != links->sound_fingerprint;
  return TRUE;
}

/* Work that is now only in the window counts as unsaved, so that it gets a draft, and closing asks.
 */
static void
tell_of_document (MgSession *session, DocumentChange change)
{
  if (change >= DOCUMENT_LACKS_WORK)
    {
      gboolean was_modified = mg_document_is_modified (session->document);

      mg_document_mark_unsaved (session->document);
      if (!was_modified)
        g_signal_emit_by_name (session, "saved");
    }
  if (change == DOCUMENT_SAME)
    mg_notices_withdraw (session->notices, "document");
  else if (change == DOCUMENT_GONE)
    mg_notices_show (
        session->notices, "document", MG_NOTICE_WARNING,
        _ ("This recording’s document has been deleted or moved. Your work is still here."),
        _ ("_Save It Again"), "win.save", _ ("Save _As…"), "win.save-as", NULL);
  else if (change == DOCUMENT_LACKS_WORK)
    mg_notices_show (
        session->notices, "document", MG_NOTICE_WARNING,
        _ ("Another program has replaced this recording’s document with one that lacks some of your corrections."),
        _ ("_Reload"), "win.reload", _ ("Save _Mine Over It"), "win.save-regardless", NULL);
  else
    mg_notices_show (session->notices, "document", MG_NOTICE_WARNING,
                     _ ("Another program has changed this recording’s document."), _ ("_Reload"),
                     "win.reload", NULL);
}

static void
tell (MgWatcher *self, Changes changes)
{
  MgNotices *notices = self->parent.session->notices;
  g_autofree char *names = mg_companions_describe (
      &mg_session_get_state (self->parent.session)->links, changes.companions);
  g_autofree char *text = g_strdup_printf (_ ("Changed outside Melograph: %s."), names);

  if (changes.companions == 0)
    mg_notices_withdraw (notices, "companions");
  else if (changes.companions != self->told.companions)
    mg_notices_show (notices, "companions", MG_NOTICE_INFO, text, _ ("_Import"), "win.take-in",
                     NULL);
  if (changes.document != self->told.document)
    tell_of_document (self->parent.session, changes.document);
  if (!changes.sound)
    mg_notices_withdraw (notices, "sound");
  else if (!self->told.sound)
    mg_notices_show (notices, "sound", MG_NOTICE_WARNING,
                     _ ("The sound file has been changed, moved or deleted."), _ ("_Reload"),
                     "win.reload", NULL);
  self->told = changes;
}

/* The speakers of a dialogue share its TextGrid, which changes whenever another of them is saved.
 * Only its tiers are read, and merging those loses nothing. */
static void
catch_up_with_speakers (MgWatcher *self, Changes *changes)
{
  const MgState *state = mg_session_get_state (self->parent.session);
  MgCompanionSet shared = changes->companions & MG_COMPANION_BIT (MG_COMPANION_TEXTGRID);

  if (self->just_opened && shared != 0 && state->links.speaker != NULL)
    {
      changes->companions &= ~shared;
      start_import (self, (MgImport){ .files = shared });
    }
  self->just_opened = false;
}

/* What we wrote ourselves in the meantime is no change, so look again. */
static void
finish_check (gpointer owner, gpointer data, G_GNUC_UNUSED const GError *error)
{
  MgWatcher *self = owner;
  MgSession *session = self->parent.session;
  Check *check = data;

  if (check->base.fingerprint != mg_document_file_get_fingerprint (session->file)
      || !mg_links_same_companions (&check->state->links, &mg_session_get_state (session)->links))
    schedule_check (self);
  else
    {
      self->sound_touched = check->changes.sound;
      catch_up_with_speakers (self, &check->changes);
      tell (self, check->changes);
    }
}

static void
free_check (gpointer data)
{
  mg_state_unref (((Check *) data)->state);
  g_clear_pointer (&((Check *) data)->base.state, mg_state_unref);
  g_free (((Check *) data)->document_path);
  g_free (data);
}

static void
start_check (gpointer data)
{
  static const MgTaskKind kind = { check, finish_check, free_check };
  MgWatcher *self = data;
  MgSession *session = self->parent.session;
  Check *job = g_new (Check, 1);

  self->parent.timer = 0;
  *job = (Check){ mg_state_ref (mg_session_get_state (session)),
                  g_strdup (mg_document_file_get_path (session->file)),
                  mg_document_file_ref_base (session->file),
                  self->sound_touched,
                  { 0 } };
  mg_task_start_after_writes (&self->parent.task, &kind, self, job);
}

static void
schedule_check (MgWatcher *self)
{
  if (self->parent.session->sound != NULL)
    mg_controller_schedule (self, SETTLE_MILLISECONDS, start_check);
}

/* As after undoing a Take In. */
static void
follow_links (MgWatcher *self)
{
  const MgLinks *links = &mg_session_get_state (self->parent.session)->links;

  if (links->textgrid_path != self->followed.textgrid_path
      && mg_document_file_get_path (self->parent.session->file) != NULL)
    watch (self);
  if (!mg_links_same_companions (links, &self->followed))
    schedule_check (self);
  self->followed.textgrid_path = links->textgrid_path;
  memcpy (self->followed.companions, links->companions, sizeof links->companions);
}

static void
on_file_event (MgWatcher *self, GFile *file)
{
  const char *sound = mg_session_get_state (self->parent.session)->links.sound_path;
  g_autofree char *own =
      mg_links_name_files (&mg_session_get_state (self->parent.session)->links, sound);
  g_autofree char *stem = mg_path_stem_key (own);
  g_autofree char *its_stem = mg_path_stem_key (g_file_peek_path (file));

  self->sound_touched |= g_str_equal (g_file_peek_path (file), sound);
  if (g_str_equal (its_stem, stem) || g_str_equal (g_file_peek_path (file), sound)
      || mg_path_has_suffix (g_file_peek_path (file), MG_DOCUMENT_SUFFIX)
      || mg_path_has_suffix (g_file_peek_path (file), ".TextGrid"))
    schedule_check (self);
}

static void
stop_watching (MgWatcher *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (self->monitors); i++)
    {
      if (self->monitors[i] != NULL)
        g_file_monitor_cancel (self->monitors[i]);
      g_clear_object (&self->monitors[i]);
    }
}

static void
watch (MgWatcher *self)
{
  g_autoptr (GFile) sound =
      mg_path_to_file (mg_session_get_state (self->parent.session)->links.sound_path);
  g_autoptr (GFile) folder = g_file_get_parent (sound);
  g_autoptr (GFile) document =
      mg_path_to_file (mg_document_file_get_path (self->parent.session->file));
  const char *textgrid_path = mg_session_get_state (self->parent.session)->links.textgrid_path;
  g_autoptr (GFile) textgrid = textgrid_path != NULL ? mg_path_to_file (textgrid_path) : NULL;

  stop_watching (self);
  if (textgrid != NULL)
    self->monitors[2] = g_file_monitor_file (textgrid, G_FILE_MONITOR_NONE, NULL, NULL);
  self->monitors[0] = g_file_monitor_directory (folder, G_FILE_MONITOR_NONE, NULL, NULL);
  self->monitors[1] = g_file_monitor_file (document, G_FILE_MONITOR_NONE, NULL, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (self->monitors); i++)
    if (self->monitors[i] != NULL)
      mg_listen (self->monitors[i], "changed", on_file_event, self);
  self->told.document = DOCUMENT_SAME;
  schedule_check (self);
}

static void
watch_afresh (MgWatcher *self)
{
  mg_task_cancel (&self->parent.task);
  mg_task_cancel (&self->importing);
  g_clear_pointer (&self->wanted_textgrid, g_free);
  self->told = (Changes){ 0 };
  self->sound_touched = false;
  self->just_opened = true;
  watch (self);
}

typedef struct
{
  MgState *base;
  MgSound *sound;
  MgImport import;
  char *document_path;
  MgState *result;
  MgOffer *replaced; /* NULL unless corrections gave way */
} Importing;

static gboolean
import (gpointer data, const MgJob *job, GError **error)
{
  Importing *importing = data;

  importing->result = mg_import (importing->base, &importing->import, importing->sound, job, error);
  if (importing->result == NULL || importing->import.n_replaced == 0)
    return importing->result != NULL;
  importing->replaced = mg_offer_new (importing->base, importing->document_path, error);
  return importing->replaced != NULL;
}

/* The link is saved at once, unless that would save other work too. */
static void
finish_linking (MgSession *session, const Importing *importing)
{
  const double tolerance = 0.05;
  const MgState *result = importing->result;
  const MgTiers *read = result->links.tiers;
  gboolean was_modified = mg_document_is_modified (session->document);
  g_autofree char *text = NULL;

  if (!mg_document_apply (session->document, result, _ ("Open TextGrid")))
    mg_document_set_links (session->document, &result->links);
  if (!was_modified)
    g_action_group_activate_action (G_ACTION_GROUP (session->window), "save", NULL);
  mg_notices_withdraw (session->notices, "duration");
  if (read == NULL || fabs (read->domain.end - result->duration) <= tolerance)
    return;
  text = g_strdup_printf (
      _ ("This TextGrid ends at %.2f s, and the sound at %.2f s. It may belong to another sound."),
      read->domain.end, result->duration);
  mg_notices_show (session->notices, "duration", MG_NOTICE_WARNING, text, NULL);
}

static void
finish_import (gpointer owner, gpointer data, const GError *error)
{
  MgWatcher *self = owner;
  MgSession *session = self->parent.session;
  Importing *importing = data;

  mg_document_end_gesture (session->document);
  if (error != NULL && importing->import.textgrid_path != NULL)
    mg_notices_show (session->notices, "open", MG_NOTICE_ERROR, error->message, NULL);
  else if (error != NULL)
    mg_notices_show (session->notices, "companions", MG_NOTICE_ERROR, error->message,
                     _ ("_Try Again"), "win.take-in", NULL);
  else if (importing->base != mg_session_get_state (session))
    start_import (self, importing->import);
  else
    {
      g_autofree char *conflicts =
          mg_import_describe_conflicts (&importing->import, &importing->result->links);

      if (conflicts != NULL)
        mg_notices_show (session->notices, "conflicts", MG_NOTICE_WARNING, conflicts, NULL);
      if (importing->replaced != NULL)
        mg_copies_offer_another (self->copies, g_steal_pointer (&importing->replaced));
      if (importing->import.textgrid_path != NULL)
        finish_linking (session, importing);
      else
        mg_document_apply (session->document, importing->result, _ ("Import Changes"));
      tell (self, (Changes){ self->told.companions & ~importing->import.files, self->told.document,
                             self->told.sound });
    }
}

static void
free_importing (gpointer data)
{
  Importing *importing = data;

  mg_state_unref (importing->base);
  mg_sound_unref (importing->sound);
  g_clear_pointer (&importing->result, mg_state_unref);
  g_clear_pointer (&importing->replaced, mg_offer_free);
  g_free (importing->document_path);
  g_free (importing);
}

static void
start_import (MgWatcher *self, MgImport wishes)
{
  static const MgTaskKind kind = { import, finish_import, free_importing };
  MgSession *session = self->parent.session;
  Importing *importing = NULL;

  if (mg_session_get_state (session)->targets == NULL
      || mg_session_get_state (session)->provisional)
    {
      mg_notices_show (session->notices, "companions", MG_NOTICE_INFO,
                       _ ("Changes can be imported once the recording is analysed."), _ ("_Import"),
                       "win.take-in", NULL);
      return;
    }
  importing = g_new (Importing, 1);
  *importing =
      (Importing){ mg_state_ref (mg_session_get_state (session)), mg_sound_ref (session->sound),
                   wishes, g_strdup (mg_document_file_get_path (session->file)) };
  mg_task_start (&self->importing, &kind, self, importing);
}

static void
take_in (MG_ACTION_PARAMETERS_OF (data))
{
  if (MG_WATCHER (data)->told.companions != 0)
    start_import (data, (MgImport){ .files = MG_WATCHER (data)->told.companions });
}

static void
open_wanted_textgrid (MgWatcher *self)
{
  const MgState *state = mg_session_get_state (self->parent.session);

  if (self->wanted_textgrid == NULL || state->targets == NULL || state->provisional)
    return;
  start_import (self, (MgImport){ .files = MG_COMPANION_BIT (MG_COMPANION_TEXTGRID),
                                  .textgrid_path = g_intern_string (self->wanted_textgrid) });
  g_clear_pointer (&self->wanted_textgrid, g_free);
}

void
mg_watcher_open_textgrid (MgWatcher *self, const char *path)
{
  g_free (self->wanted_textgrid);
  self->wanted_textgrid = mg_path_absolute (path);
  open_wanted_textgrid (self);
}

static void
open_textgrid (MG_ACTION_PARAMETERS_OF (self))
{
  mg_watcher_open_textgrid (self, g_variant_get_string (parameter, NULL));
}

static void
take_rival (MG_ACTION_PARAMETERS_OF (data))
{
  if (MG_WATCHER (data)->rival >= MG_COMPANION_MOMEL)
    start_import (
        data, (MgImport){ .files = MG_COMPANION_BIT (MG_WATCHER (data)->rival), .wholly = true });
}

void
mg_watcher_offer_rival (MgWatcher *self, const MgImport *import)
{
  MgSession *session = self->parent.session;
  g_autofree char *text =
      mg_import_describe_rivals (import, &mg_session_get_state (session)->links);

  self->rival = import->rival;
  mg_notices_show (session->notices, "rival", MG_NOTICE_WARNING, text, _ ("Use the _Other File"),
                   "win.take-rival", NULL);
}

static void
dispose (GObject *object)
{
  mg_task_cancel (&MG_WATCHER (object)->importing);
  g_clear_pointer (&MG_WATCHER (object)->wanted_textgrid, g_free);
  stop_watching (MG_WATCHER (object));
  G_OBJECT_CLASS (mg_watcher_parent_class)->dispose (object);
}

static void
mg_watcher_class_init (MgWatcherClass *class)
{
  G_OBJECT_CLASS (class)->dispose = dispose;
}

static void
mg_watcher_init (G_GNUC_UNUSED MgWatcher *self)
{
}

MgWatcher *
mg_watcher_new (MgSession *session, MgCopies *copies)
{
  static const GActionEntry entries[] = {
    { .name = "take-in", .activate = take_in },
    { .name = "open-textgrid", .activate = open_textgrid, .parameter_type = "s" },
    { .name = "take-rival", .activate = take_rival },
  };
  MgWatcher *self =
      mg_controller_new (mg_watcher_get_type (), session, entries, G_N_ELEMENTS (entries));

  self->copies = copies;
  mg_listen (session, "opened", watch_afresh, self);
  mg_listen (session, "saved", watch, self);
  mg_listen (session->document, "changed", follow_links, self);
  mg_listen (session->document, "changed", open_wanted_textgrid, self);

  /* A network disk sends no events, but whoever has been in Praat comes back to this window. */
  mg_listen (session->window, "notify::is-active", schedule_check, self);
  return self;
}
