/* The lanes, on one time axis. It scrolls and zooms them, and holds the keyboard's focus. */
#pragma once

#include "session.h"

#define MG_TYPE_TIMELINE (mg_timeline_get_type ())
G_DECLARE_FINAL_TYPE (MgTimeline, mg_timeline, MG, TIMELINE, GtkWidget)

GtkWidget *mg_timeline_new (MgSession *session);
