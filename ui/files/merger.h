/* Merging another state into the open document, in the background, as one undo step. */
#pragma once

#include "session/dialogs.h"

typedef struct
{
  const MgState *base; /* as in mg_merge() */
  const MgState *other;
  bool other_wins;  /* in a conflict */
  const char *step; /* a static string */
} MgMergeRequest;

/* Runs @callback once the result is in the document. */
void mg_merger_start (MgSession *session, const MgMergeRequest *request, MgCallback callback);
