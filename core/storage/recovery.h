/* Bringing together a recording as it is on disk and the work on it that is not: that of an open
 * window, of one that crashed, and the copies that were kept. Whatever a merge leaves out of the
 * result is kept as a copy, so nothing goes without the user's word. */
#pragma once

#include "storage/draft.h"
#include "storage/recording.h"

/* The version of a document that the work in a window started from. */
typedef struct
{
  MgState *state;            /* as it was last read or written; NULL if it was not analysed then */
  MgFingerprint fingerprint; /* of the file; MG_NO_FINGERPRINT if there was none */
} MgBase;

/* Work that the recording lacks, and that only the user can decide about. */
typedef struct
{
  char *path;
  MgState *state;
  gint64 modified; /* in microseconds since 1970 */
  bool uncertain;  /* it may belong to another copy of the sound */
} MgOffer;

/* Keeps a copy of @state, which is about to be replaced. */
MgOffer *mg_offer_new (const MgState *state, const char *document_path, GError **error);
void mg_offer_free (MgOffer *offer);

typedef struct
{
  MgState *state;         /* the recording's, with that work; NULL if there was none */
  bool differs_from_disk; /* that work adds something */
  GPtrArray *leftovers;   /* the paths of the drafts in it, to remove once it is safe elsewhere */
  GPtrArray *offers;      /* of MgOffer, the oldest first */
  bool in_use;            /* another process has unsaved edits of the recording */
  char *warning;
} MgRecovery;

/* These analyse @recording if there is such work. It must have its sound. */

/* For a recording that is being opened: merges what crashes have left. @own may be NULL. */
MgRecovery *mg_recovery_open (MgRecording *recording, const MgDraft *own, const MgJob *job,
                              GError **error);

/* For one that is open already: merges @shown, which started from @base. */
MgRecovery *mg_recovery_reload (MgRecording *recording, const MgBase *base, const MgState *shown,
                                const MgJob *job, GError **error);

void mg_recovery_free (MgRecovery *recovery);

/* Before the document at @path is replaced by one that knows nothing of it. */
gboolean mg_recovery_keep_document (const char *path, GError **error);

/* Whether the document at @path is gone, or lacks corrections that @saved has. */
gboolean mg_recovery_document_lacks (const char *path, const MgState *saved);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgRecovery, mg_recovery_free)
