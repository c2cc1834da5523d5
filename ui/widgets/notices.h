/* Messages above the timeline. They stay until they are answered or closed, and block nothing.
 *
 * Signal "closed": the user has closed one without answering it. */
#pragma once

#include <adwaita.h>

typedef enum
{
  MG_NOTICE_INFO,
  MG_NOTICE_WARNING,
  MG_NOTICE_ERROR,
} MgNoticeKind;

#define MG_TYPE_NOTICES (mg_notices_get_type ())
G_DECLARE_FINAL_TYPE (MgNotices, mg_notices, MG, NOTICES, GtkBox)

/* Replaces the notice with the same @id. @text is plain. Pairs of a button's label and its
 * detailed action name may follow. */
void mg_notices_show (MgNotices *self, const char *id, MgNoticeKind kind, const char *text,
                      ...) G_GNUC_NULL_TERMINATED;
gboolean mg_notices_is_shown (MgNotices *self, const char *id);
void mg_notices_withdraw (MgNotices *self, const char *id);
void mg_notices_clear (MgNotices *self);

/* An overlay for the top of @window. Its toasts then show there, and cover no labels. */
GtkWidget *mg_notices_new_toast_area (GtkWindow *window);

/* A word that needs no answer, and goes by itself. @widget is any in the window; @text is plain. */
void mg_notices_toast (gpointer widget, const char *text);
