/* Analysing, sharing and exporting over the open corpus, in the background.
 *
 * Property "progress": from 0 to 1.
 * Property "running". */
#pragma once

#include "corpus/batch.h"
#include "corpus/folder.h"

G_DECLARE_FINAL_TYPE (MgRunner, mg_runner, MG, RUNNER, MgController)

MgRunner *mg_runner_new (MgCorpus *corpus);

/* The runner and its corpus belong to the session. */
MgCorpus *mg_runner_get_corpus (MgRunner *self);

/* Saves the open recording first. A CSV becomes one table, in @folder or else with the recordings.
 */
void mg_runner_export (MgRunner *self, MgFormats formats, const char *folder, MgReplace replace);
