/* The list of a corpus's recordings. It shows itself when a folder is opened. @search_page
 * becomes a page of its stack. */
#pragma once

#include "corpus/runner.h"

GtkWidget *mg_sidebar_new (GActionMap *actions, MgRunner *runner, GtkWidget *search_page);
