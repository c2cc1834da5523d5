/* The lanes, on one time axis. It scrolls and zooms them, and holds the keyboard's focus. */
#pragma once

#include "session/session.h"

#define MG_TYPE_TIMELINE (mg_timeline_get_type ())
G_DECLARE_FINAL_TYPE (MgTimeline, mg_timeline, MG, TIMELINE, GtkWidget)

/* Returns a new menu, which the caller owns. */
typedef GMenuModel *(*MgLoadMenuFunc) (const char *id);

/* @load_menu gives the lanes their context menus. */
GtkWidget *mg_timeline_new (MgSession *session, MgLoadMenuFunc load_menu);

/* To go under it, where it stays when the lanes scroll. */
GtkWidget *mg_timeline_new_ruler (MgSession *session);

/* Asks for a line of text beside what is selected, and activates @action with it. */
void mg_timeline_prompt (MgTimeline *self, const char *title, const char *text, const char *action);
