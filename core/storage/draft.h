/* Work that is kept in the user's state folder, apart from the user's own files:
 *  - a draft is the autosave of a window: what has been edited since the last save;
 *  - a copy is work that something has pushed out of its document, kept until the user decides. */
#pragma once

#include "document/state.h"

/* A draft of this process. From its first writing, a lock tells others that it is no leftover. Only
 * one thread at a time may write or delete it. */
typedef struct MgDraft MgDraft;

/* Does not touch the disk. */
MgDraft *mg_draft_new (const MgLinks *links);
MgDraft *mg_draft_ref (MgDraft *draft);

/* The file stays, as after a crash. */
void mg_draft_unref (MgDraft *draft);

const char *mg_draft_get_path (const MgDraft *draft);

/* @base is what @document_path held when it was last read or written, or NULL. */
gboolean mg_draft_write (MgDraft *draft, const MgState *state, const MgState *base,
                         const char *document_path, GError **error);
void mg_draft_delete (MgDraft *draft);

/* @path, which may be NULL, receives the copy's. */
gboolean mg_drafts_keep_copy (const MgState *state, const char *document_path, char **path,
                              GError **error);

typedef enum
{
  MG_DRAFT_IN_USE,
  MG_DRAFT_LEFT_OVER,
  MG_DRAFT_COPY,
} MgDraftKind;

typedef struct
{
  char *path;
  MgDraftKind kind;
  bool same_sound; /* in content; else only its path was the same */
  gint64 modified; /* in microseconds since 1970 */
} MgDraftEntry;

/* An array of MgDraftEntry, the oldest first: those whose sound had the same content or path. */
GArray *mg_drafts_list (const MgLinks *links);

/* A leftover or a copy. */
void mg_drafts_remove (const char *path);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgDraft, mg_draft_unref)
