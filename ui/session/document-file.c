#include "session/document-file.h"

#include "base/path.h"
#include "base/signals.h"

struct _MgDocumentFile
{
  GObject parent;

  MgDocument *document;
  char *path;
  _Atomic MgFingerprint fingerprint;
  MgState *contents;
  guint reload_revision; /* that the last Reload led to, or 0 */
  bool reload_undone;
};

G_DEFINE_FINAL_TYPE (MgDocumentFile, mg_document_file, G_TYPE_OBJECT)

const char *
mg_document_file_get_path (MgDocumentFile *self)
{
  return self->path;
}

MgFingerprint
mg_document_file_get_fingerprint (MgDocumentFile *self)
{
  return self->fingerprint;
}

void
mg_document_file_set_fingerprint (MgDocumentFile *self, MgFingerprint fingerprint)
{
  self->fingerprint = fingerprint;
}

MgBase
mg_document_file_ref_base (MgDocumentFile *self)
{
  return (MgBase){ self->contents != NULL ? mg_state_ref (self->contents) : NULL,
                   self->fingerprint };
}

void
mg_document_file_set_contents (MgDocumentFile *self, const char *path, const MgState *state)
{
  g_return_if_fail (path != NULL && path != self->path);

  g_free (self->path);
  self->path = mg_path_absolute (path);
  g_clear_pointer (&self->contents, mg_state_unref);
  if (state != NULL && state->targets != NULL)
    self->contents = mg_state_ref (state);
}

void
mg_document_file_note_reload (MgDocumentFile *self)
{
  self->reload_revision = mg_document_get_revision (self->document);
}

gboolean
mg_document_file_is_reload_undone (MgDocumentFile *self)
{
  return self->reload_undone;
}

void
mg_document_file_forget_reload (MgDocumentFile *self)
{
  self->reload_revision = 0;
  self->reload_undone = false;
}

static void
follow_document (MgDocumentFile *self)
{
  if (mg_document_get_revision (self->document) < self->reload_revision)
    self->reload_undone = true;
}

static void
finalize (GObject *object)
{
  MgDocumentFile *self = MG_DOCUMENT_FILE (object);

  g_clear_pointer (&self->contents, mg_state_unref);
  g_free (self->path);
  g_object_unref (self->document);
  G_OBJECT_CLASS (mg_document_file_parent_class)->finalize (object);
}

static void
mg_document_file_class_init (MgDocumentFileClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
}

static void
mg_document_file_init (G_GNUC_UNUSED MgDocumentFile *self)
{
}

MgDocumentFile *
mg_document_file_new (MgDocument *document)
{
  MgDocumentFile *self = g_object_new (MG_TYPE_DOCUMENT_FILE, NULL);

  self->document = g_object_ref (document);
  mg_listen (document, "changed", follow_document, self);
  return self;
}
