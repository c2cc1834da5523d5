/* The results of some CSV files of answers, with their plots, and the export of both. */
#pragma once

#include "session/session.h"

#define MG_TYPE_RESULTS_VIEW (mg_results_view_get_type ())
G_DECLARE_FINAL_TYPE (MgResultsView, mg_results_view, MG, RESULTS_VIEW, AdwBin)

MgResultsView *mg_results_view_new (MgSession *session, MgNotices *notices);

/* @path is a test's folder or one CSV file; or NULL, for none. It is read in the background. */
void mg_results_view_load (MgResultsView *self, const char *path);
