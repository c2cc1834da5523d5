/* Saying who speaks in each recording of a corpus: by a pattern in the names, or by metadata. The
 * choice is remembered for each folder. */
#pragma once

#include "corpus/folder.h"

void mg_corpus_speakers_add_actions (MgCorpus *corpus);

/* What was chosen for the corpus at @path; both are empty if nothing was. Free them. */
void mg_corpus_speakers_recall (const char *path, char **pattern, GStrv *metadata_paths);
