/* The paragraph of storage/methods.h for a corpus. */
#pragma once

#include "corpus/corpus.h"

/* From the documents of @entries, an array of MgEntry. @warning, which may be NULL, counts those
 * that have none. Free the result; NULL on error, or if none has. */
char *mg_corpus_describe_methods (const GPtrArray *entries, char **warning, const MgJob *job,
                                  GError **error);
