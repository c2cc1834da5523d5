/* The sections of the inspector, each in a file of its own. */
#pragma once

#include "session/session.h"
#include "widgets/form.h"

GtkWidget *mg_target_section_new (MgSession *session);
GtkWidget *mg_register_section_new (MgSession *session);
GtkWidget *mg_analysis_section_new (MgSession *session);
GtkWidget *mg_corrections_section_new (MgSession *session);
GtkWidget *mg_momel_section_new (MgSession *session);

/* Part of the register's. */
GtkWidget *mg_coding_fold_new (MgSession *session);
