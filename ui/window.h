/* The editor's window. It only puts the parts together. */
#pragma once

#include "corpus/folder.h"

#define MG_TYPE_WINDOW (mg_window_get_type ())
G_DECLARE_FINAL_TYPE (MgWindow, mg_window, MG, WINDOW, AdwApplicationWindow)

MgWindow *mg_window_new (GtkApplication *application);
MgSession *mg_window_get_session (MgWindow *self);
MgCorpus *mg_window_get_corpus (MgWindow *self);
