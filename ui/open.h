#pragma once

#include "corpus/folder.h"

void mg_open_actions_add (MgSession *session, MgCorpus *corpus);

/* One file opens as a recording; a folder, or several files, as a corpus. @paths ends with NULL. */
void mg_open_paths (MgCorpus *corpus, const char *const *paths);
