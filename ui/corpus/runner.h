/* Analysing, sharing and exporting over the open corpus, in the background.
 *
 * Signal "progressed": a run has started, advanced or ended. */
#pragma once

#include "corpus/batch.h"
#include "corpus/folder.h"

G_DECLARE_FINAL_TYPE (MgRunner, mg_runner, MG, RUNNER, MgController)

MgRunner *mg_runner_new (MgCorpus *corpus);
MgCorpus *mg_runner_get_corpus (MgRunner *self);

/* From 0 to 1; negative if nothing is running. */
double mg_runner_get_progress (MgRunner *self);

/* Saves the open recording first. A CSV becomes one table, in @folder or else with the recordings.
 */
void mg_runner_export (MgRunner *self, MgFormats formats, const char *folder, MgReplace replace);
