/* Who speaks in each recording of a corpus, and what else is known of it: from a pattern in the
 * names, and from tables. */
#pragma once

#include "corpus/corpus.h"

typedef struct MgMetadata MgMetadata;

/* @pattern is a regular expression. Its first group, or else all that it matches in a recording's
 * name, is the speaker. Each of @paths is a CSV with a row for each recording, in a column "file",
 * or else for each speaker, in a column "speaker". Both may be NULL. */
MgMetadata *mg_metadata_new (const char *pattern, const char *const *paths, GError **error);
void mg_metadata_free (MgMetadata *metadata);

/* The tables' other columns, ending with NULL. The metadata own the result. */
const char *const *mg_metadata_get_columns (const MgMetadata *metadata);

/* Sets the speaker and the details of each MgEntry. @warning gets those of which nothing is known.
 */
gboolean mg_metadata_apply (const MgMetadata *metadata, const GPtrArray *entries, char **warning,
                            GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgMetadata, mg_metadata_free)
