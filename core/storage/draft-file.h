/* The format of a draft: the edits of a state, and those of the base that it started from. It holds
 * no analysis, and needs the same sound to make sense. */
#pragma once

#include "formats/json.h"
#include "storage/source.h"

/* @base may be NULL. */
char *mg_draft_file_format (const MgState *state, const MgState *base, const char *document_path);

/* What a draft has to do with a recording. */
typedef enum
{
  MG_DRAFT_OWN,
  MG_DRAFT_UNCERTAIN, /* its sound or its document is not where it was */
  MG_DRAFT_FOREIGN,   /* of another copy of the sound, or of another document */
} MgDraftRelation;

/* Clear @json whatever this returns. */
gboolean mg_draft_file_open (MgJson *json, const char *path, GError **error);

MgDraftRelation mg_draft_file_relate (MgJson *json, const MgLinks *links,
                                      const char *document_path);

/* The state that the draft was written from, made from @source, which must be analysed. */
MgState *mg_draft_file_read_state (MgJson *json, const MgSource *source, const MgJob *job,
                                   GError **error);

/* The same for its base, which is NULL if it had none. @source is what @document_path holds now. */
gboolean mg_draft_file_read_base (MgJson *json, const MgSource *source, const char *document_path,
                                  MgState **base, const MgJob *job, GError **error);
