#include "files/autosave.h"

#include "files/merger.h"

#define DELAY_MILLISECONDS 500

struct _MgAutosave
{
  MgController parent;

  MgDraft *draft; /* that is on disk, or NULL */
  guint revision; /* that it holds */

  /* While the user may still discard what was recovered: the states before and after that. */
  MgState *opened;
  MgState *recovered;
  guint recovered_revision;
};

G_DEFINE_FINAL_TYPE (MgAutosave, mg_autosave, MG_TYPE_CONTROLLER)

typedef struct
{
  MgDraft *draft; /* NULL if there is nothing to do to one */
  MgState *state; /* NULL to delete it */
  MgState *base;
  char *document_path;
  char *superseded; /* to remove afterwards; may be NULL */
} Writing;

static gboolean
write_draft (gpointer data, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  Writing *writing = data;

  if (writing->state != NULL
      && !mg_draft_write (writing->draft, writing->state, writing->base, writing->document_path,
                          error))
    return FALSE;
  if (writing->state == NULL && writing->draft != NULL)
    mg_draft_delete (writing->draft);
  if (writing->superseded != NULL)
    mg_drafts_remove (writing->superseded);
  return TRUE;
}

static void
finish (gpointer session, G_GNUC_UNUSED gpointer data, const GError *error)
{
  g_autofree char *text = NULL;

  if (error == NULL)
    return;
  text = g_strdup_printf (_ ("Unsaved edits are not safe from a crash, so save often. %s"),
                          error->message);
  mg_notices_show (MG_SESSION (session)->notices, "draft-error", MG_NOTICE_WARNING, text, NULL);
}

static void
free_writing (gpointer data)
{
  Writing *writing = data;

  g_clear_pointer (&writing->draft, mg_draft_unref);
  g_clear_pointer (&writing->state, mg_state_unref);
  g_clear_pointer (&writing->base, mg_state_unref);
  g_free (writing->document_path);
  g_free (writing->superseded);
  g_free (writing);
}

static void
queue (MgAutosave *self, Writing writing)
{
  static const MgTaskKind kind = { write_draft, finish, free_writing };

  mg_task_queue (&kind, self->parent.session, g_memdup2 (&writing, sizeof writing));
}

static void
forget (MgAutosave *self)
{
  g_clear_handle_id (&self->parent.timer, g_source_remove);
  if (self->draft != NULL)
    queue (self, (Writing){ .draft = g_steal_pointer (&self->draft) });
}

static void
keep (MgAutosave *self, const char *superseded)
{
  MgSession *session = self->parent.session;
  const MgState *state = mg_document_get_base (session->document);

  if (self->draft == NULL)
    self->draft = mg_draft_new (&state->links);
  self->revision = mg_document_get_revision (session->document);
  queue (self,
         (Writing){ mg_draft_ref (self->draft), mg_state_ref (state),
                    mg_document_file_ref_base (session->file).state,
                    g_strdup (mg_document_file_get_path (session->file)), g_strdup (superseded) });
}

static void
keep_after_delay (gpointer data)
{
  MG_AUTOSAVE (data)->parent.timer = 0;
  keep (data, NULL);
}

static void
follow_document (MgAutosave *self)
{
  MgDocument *document = self->parent.session->document;

  if (!mg_document_is_modified (document))
    forget (self);
  else if (self->draft == NULL || self->revision != mg_document_get_revision (document))
    mg_controller_schedule (self, DELAY_MILLISECONDS, keep_after_delay);
}

static void
forget_recovered (MgAutosave *self)
{
  g_clear_pointer (&self->opened, mg_state_unref);
  g_clear_pointer (&self->recovered, mg_state_unref);
}

/* A draft that stays must learn of the new base. */
static void
follow_base (MgAutosave *self)
{
  forget_recovered (self);
  mg_notices_withdraw (self->parent.session->notices, "draft");
  self->revision = 0;
  follow_document (self);
}

MgDraft *
mg_autosave_get_draft (MgAutosave *self)
{
  return self->draft;
}

void
mg_autosave_supersede (MgAutosave *self, const char *path)
{
  if (mg_document_is_modified (self->parent.session->document))
    keep (self, path);
  else
    queue (self, (Writing){ .superseded = g_strdup (path) });
}

void
mg_autosave_restore (MgAutosave *self, const MgRecovery *recovery)
{
  MgSession *session = self->parent.session;

  if (recovery->differs_from_disk)
    {
      self->opened = mg_state_ref (mg_session_get_state (session));
      self->recovered = mg_state_ref (recovery->state);
      mg_document_apply (session->document, recovery->state, _ ("Recover Edits"));
      self->recovered_revision = mg_document_get_revision (session->document);
      mg_notices_show (session->notices, "draft", MG_NOTICE_INFO,
                       _ ("Edits that were not saved last time have been brought back."),
                       _ ("_Discard Them"), "win.discard-draft", _ ("_Save"), "win.save", NULL);
    }
  for (guint i = 0; i < recovery->leftovers->len; i++)
    mg_autosave_supersede (self, recovery->leftovers->pdata[i]);
}

/* Work that was done since stays, and even this can be undone. */
static void
discard (MG_ACTION_PARAMETERS_OF (data))
{
  MgAutosave *self = data;
  MgSession *session = self->parent.session;

  if (self->recovered == NULL)
    return;
  if (mg_document_get_revision (session->document) == self->recovered_revision)
    mg_document_undo (session->document);
  else
    mg_merger_start (
        session,
        &(MgMergeRequest){ self->recovered, self->opened, false, _ ("Discard Recovered Edits") },
        (MgCallback){ 0 });
  forget_recovered (self);
  mg_notices_withdraw (session->notices, "draft");
}

static void
finalize (GObject *object)
{
  forget_recovered (MG_AUTOSAVE (object));
  g_clear_pointer (&MG_AUTOSAVE (object)->draft, mg_draft_unref);
  G_OBJECT_CLASS (mg_autosave_parent_class)->finalize (object);
}

static void
mg_autosave_class_init (MgAutosaveClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
}

static void
mg_autosave_init (G_GNUC_UNUSED MgAutosave *self)
{
}

MgAutosave *
mg_autosave_new (MgSession *session)
{
  static const GActionEntry entries[] = { { .name = "discard-draft", .activate = discard } };
  MgAutosave *self =
      mg_controller_new (mg_autosave_get_type (), session, entries, G_N_ELEMENTS (entries));

  mg_listen (session->document, "changed", follow_document, self);
  mg_listen (session, "opened", follow_base, self);
  mg_listen (session, "saved", follow_base, self);
  mg_listen (session, "discarded", forget, self);
  return self;
}
