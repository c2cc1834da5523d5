/* The form in which a listening test is designed. */
#pragma once

#include "listening/design.h"
#include "session/session.h"

#define MG_TYPE_DESIGNER (mg_designer_get_type ())
G_DECLARE_FINAL_TYPE (MgDesigner, mg_designer, MG, DESIGNER, AdwBin)

/* @listed holds the MgCorpusItems that the user can add all at once. */
MgDesigner *mg_designer_new (MgSession *session, GListModel *listed);

/* Takes @design. */
void mg_designer_show (MgDesigner *self, MgDesign *design);

/* As the form has it now. Valid until the next change. */
const MgDesign *mg_designer_read (MgDesigner *self);
