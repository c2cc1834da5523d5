/* The list of a corpus's recordings. It shows itself when a folder is opened. */
#pragma once

#include "corpus/runner.h"

GtkWidget *mg_sidebar_new (GActionMap *actions, MgRunner *runner);
