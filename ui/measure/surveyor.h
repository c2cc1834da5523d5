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

typedef enum
{
  MG_SURVEYOR_MEASURING,
  MG_SURVEYOR_COPYING,
  MG_SURVEYOR_WRITING_TABLE,
  MG_SURVEYOR_WRITING_FIGURE,
  MG_SURVEYOR_WRITING_SOUNDS,
  MG_N_SURVEYOR_JOBS
} MgSurveyorJob;

/* Shows its progress. It cancels only an earlier task of the same @job. The surveyor is the owner.
 */
void mg_surveyor_run (MgSurveyor *self, MgSurveyorJob job, const MgTaskKind *kind, gpointer data);

/* Shows @error, or else @text. Both may be NULL. */
void mg_surveyor_tell (MgSurveyor *self, const char *text, const GError *error);
