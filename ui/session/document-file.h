/* The file of the open document, as it was last read or written. */
#pragma once

#include "document/document.h"
#include "storage/recovery.h"

#define MG_TYPE_DOCUMENT_FILE (mg_document_file_get_type ())
G_DECLARE_FINAL_TYPE (MgDocumentFile, mg_document_file, MG, DOCUMENT_FILE, GObject)

MgDocumentFile *mg_document_file_new (MgDocument *document);

/* Absolute, and NULL until a recording is open. The file need not exist. */
const char *mg_document_file_get_path (MgDocumentFile *self);

/* MG_NO_FINGERPRINT if there was no file. These two may be called on the thread that writes, since
 * the next write must know of this one before the main thread does. */
MgFingerprint mg_document_file_get_fingerprint (MgDocumentFile *self);
void mg_document_file_set_fingerprint (MgDocumentFile *self, MgFingerprint fingerprint);

/* The caller owns the reference to its state, if it has one. */
MgBase mg_document_file_ref_base (MgDocumentFile *self);

/* The file at @path holds @state, which may be NULL. */
void mg_document_file_set_contents (MgDocumentFile *self, const char *path, const MgState *state);

/* While a Reload is undone, saving would replace work that came from elsewhere. */
void mg_document_file_note_reload (MgDocumentFile *self);
gboolean mg_document_file_is_reload_undone (MgDocumentFile *self);
void mg_document_file_forget_reload (MgDocumentFile *self);
