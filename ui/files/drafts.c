#include "files/drafts.h"

#include "document/draft.h"
#include "helper.h"

#include <glib/gstdio.h>

#define DELAY_MILLISECONDS 500

G_DECLARE_FINAL_TYPE (MgDrafts, mg_drafts, MG, DRAFTS, MgHelper)

struct _MgDrafts
{
  MgHelper parent;

  char *path;     /* of the draft that is on disk, or NULL */
  guint revision; /* that it holds */
  bool recovered; /* the document's first step came from a draft, and is not saved yet */
};

G_DEFINE_FINAL_TYPE (MgDrafts, mg_drafts, MG_TYPE_HELPER)

typedef struct
{
  char *path;
  MgState *state; /* NULL to delete it */
} Writing;

static gboolean
write_draft (gpointer data, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  Writing *writing = data;

  if (writing->state != NULL)
    return mg_draft_write (writing->state, writing->path, error);
  g_unlink (writing->path);
  return TRUE;
}

static void
finish (gpointer session, G_GNUC_UNUSED gpointer data, const GError *error)
{
  g_autofree char *text =
      error != NULL ? g_strdup_printf (
          _ ("Unsaved edits are not safe from a crash, so save often. %s"), error->message)
                    : NULL;

  if (error != NULL)
    mg_notices_show (MG_SESSION (session)->notices, "draft-error", MG_NOTICE_WARNING, text, NULL);
}

static void
free_writing (gpointer data)
{
  Writing *writing = data;

  g_clear_pointer (&writing->state, mg_state_unref);
  g_free (writing->path);
  g_free (writing);
}

static void
queue (MgDrafts *self, const MgState *state)
{
  static const MgTaskKind kind = { write_draft, finish, free_writing };
  Writing *writing = g_new (Writing, 1);

  *writing = (Writing){ g_strdup (self->path), state != NULL ? mg_state_ref (state) : NULL };
  mg_task_queue (&kind, self->parent.session, writing);
}

static void
forget (MgDrafts *self)
{
  g_clear_handle_id (&self->parent.timer, g_source_remove);
  if (self->path != NULL)
    queue (self, NULL);
  g_clear_pointer (&self->path, g_free);
}

static void
keep (gpointer data)
{
  MgDrafts *self = data;
  MgDocument *document = self->parent.session->document;

  self->parent.timer = 0;
  if (self->path == NULL)
    self->path = mg_draft_path (&mg_document_get_base (document)->links);
  self->revision = mg_document_get_revision (document);
  queue (self, mg_document_get_base (document));
}

static void
follow_document (MgDrafts *self)
{
  MgDocument *document = self->parent.session->document;

  if (!mg_document_is_modified (document))
    forget (self);
  else if (self->path == NULL || self->revision != mg_document_get_revision (document))
    mg_helper_schedule (self, DELAY_MILLISECONDS, keep);
}

static void
withdraw_offer (MgDrafts *self)
{
  self->recovered = false;
  mg_notices_withdraw (self->parent.session->notices, "draft");
  follow_document (self);
}

void
mg_drafts_restore (MgSession *session, const MgState *recovered)
{
  MgDrafts *self = mg_helper_find (session, mg_drafts_get_type ());

  self->recovered = true;
  self->path = mg_draft_path (&recovered->links);
  mg_document_apply (session->document, recovered, _ ("Recover Edits"));
  follow_document (self);
  if (mg_document_is_modified (session->document))
    mg_notices_show (session->notices, "draft", MG_NOTICE_INFO,
                     _ ("Edits that were not saved last time have been brought back."),
                     _ ("_Discard Them"), "win.discard-draft", _ ("_Save"), "win.save", NULL);
}

/* By undoing, so that even this can be taken back. */
static void
discard (MG_ACTION_PARAMETERS_OF (data))
{
  MgDrafts *self = data;
  MgDocument *document = self->parent.session->document;

  while (self->recovered && mg_document_get_undo_name (document) != NULL)
    mg_document_undo (document);
  withdraw_offer (self);
}

static void
finalize (GObject *object)
{

  g_free (MG_DRAFTS (object)->path);
  G_OBJECT_CLASS (mg_drafts_parent_class)->finalize (object);
}

static void
mg_drafts_class_init (MgDraftsClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
}

static void
mg_drafts_init (G_GNUC_UNUSED MgDrafts *self)
{
}

void
mg_drafts_add (MgSession *session)
{
  static const GActionEntry entries[] = { { .name = "discard-draft", .activate = discard } };
  MgDrafts *self = mg_helper_new (mg_drafts_get_type (), session, entries, G_N_ELEMENTS (entries));

  mg_listen (session->document, "changed", follow_document, self);
  mg_listen (session, "opened", withdraw_offer, self);
  mg_listen (session, "saved", withdraw_offer, self);
  mg_listen (session, "left", forget, self);
}
