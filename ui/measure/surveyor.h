/* A line of status that makes a table in the background. It shows the progress, with a button to
 * cancel, and then the number of rows and what may be wrong with them.
 *
 * Signal "changed": it has another table, or none. */
#pragma once

#include "corpus/folder.h"
#include "measure/table.h"

#define MG_TYPE_SURVEYOR (mg_surveyor_get_type ())
G_DECLARE_FINAL_TYPE (MgSurveyor, mg_surveyor, MG, SURVEYOR, GtkBox)

/* Over the recordings that the sidebar lists or, unless @whole_corpus, the open one. That one
 * counts as it is now, saved or not. */
void mg_surveyor_start (MgSurveyor *self, MgCorpus *corpus, const MgRequest *request,
                        gboolean whole_corpus);

/* NULL if there is none. */
MgRowTable *mg_surveyor_get_table (MgSurveyor *self);

/* Runs other work on that table in the same way, in place of any that is running. Its done()
 * gets this as the owner, and should call mg_surveyor_tell(). */
void mg_surveyor_run (MgSurveyor *self, const MgTaskKind *kind, gpointer data);

/* Shows @error, or else @text. Both may be NULL. */
void mg_surveyor_tell (MgSurveyor *self, const char *text, const GError *error);
