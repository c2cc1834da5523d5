/* Going to the place that a row stands for, in whichever recording it is. */
#pragma once

#include "corpus/folder.h"
#include "measure/table.h"

G_DECLARE_FINAL_TYPE (MgVisitor, mg_visitor, MG, VISITOR, MgController)

/* It belongs to the session. */
MgVisitor *mg_visitor_new (MgCorpus *corpus);
MgCorpus *mg_visitor_get_corpus (MgVisitor *self);

/* Saves the open recording if it must open another. Selects the place, and plays it if @play. */
void mg_visitor_go (MgVisitor *self, const MgRowTable *table, const MgRow *row, gboolean play);
