/* The window in which a listening test is designed, started and looked back on. Each editor window
 * has one, kept hidden between uses. */
#pragma once

#include "corpus/folder.h"

/* Adds the action that shows it. */
void mg_listening_window_add (MgSession *session, MgCorpus *corpus);

/* Shows it with the design at @path. */
void mg_listening_window_open (MgCorpus *corpus, const char *path);
