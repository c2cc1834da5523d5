/* The hits of a search as files of their own: a sound and a TextGrid for each. */
#pragma once

#include "corpus/survey.h"

#define MG_USUAL_MARGIN 0.1

typedef struct
{
  const char *folder;
  double margin; /* in seconds, on each side */
  MgWriteMode mode;
} MgExcerptOptions;

/* @rows are of @entry. Each is written as NAME_START-END, in milliseconds, where NAME is the
 * entry's way under the folder. Times in the TextGrid count from the start of the excerpt. */
gboolean mg_excerpts_write (const MgEntry *entry, const MgRow *const *rows, guint n_rows,
                            const MgExcerptOptions *options, const MgJob *job, GError **error);

/* Adds to @warning if some of @entries are named as excerpts of others, whose speech they repeat.
 */
void mg_excerpts_warn_of_repeats (const GPtrArray *entries, char **warning);
