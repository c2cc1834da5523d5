/* The sidebar's page for searching the corpus, with its list of hits. */
#pragma once

#include "measure/visitor.h"

/* It adds its actions to the window. */
GtkWidget *mg_search_page_new (MgVisitor *visitor);
