/* Every button and key activates one of the window's actions. Each of these adds a family of them,
 * and keeps them enabled or not. Their names are a promise to scripts: see docs/editor.md. */
#pragma once

#include "session/session.h"

#include <glib/gi18n.h>

void mg_edit_actions_add (MgSession *session);
void mg_view_actions_add (MgSession *session);
void mg_play_actions_add (MgSession *session);
void mg_analyse_actions_add (MgSession *session);
void mg_contour_actions_add (MgSession *session);
void mg_coding_actions_add (MgSession *session);
void mg_fit_actions_add (MgSession *session);
void mg_f0_actions_add (MgSession *session);
void mg_tier_actions_add (MgSession *session);
void mg_role_actions_add (MgSession *session);
void mg_tier_source_actions_add (MgSession *session);
void mg_item_actions_add (MgSession *session);
void mg_span_actions_add (MgSession *session);
void mg_pitch_axis_actions_add (MgSession *session);
void mg_doubt_actions_add (MgSession *session);
void mg_display_actions_add (MgSession *session);
void mg_device_actions_add (MgSession *session);

/* Two different numbers of hertz, as they were typed. If they are not, a message says so. */
gboolean mg_actions_read_range (MgSession *session, GVariant *text, MgPitchRange *range);

/* @names are joined by spaces. */
static inline void
mg_actions_enable (MgSession *session, const char *names, gboolean enabled)
{
  g_auto (GStrv) each = g_strsplit (names, " ", -1);

  for (char **name = each; *name != NULL; name++)
    mg_session_enable_action (session, *name, enabled);
}

/* Calls @update now, and whenever the document or what is selected changes. */
static inline void
mg_actions_follow (MgSession *session, void (*update) (MgSession *session))
{
  mg_listen (session->document, "changed", update, session);
  mg_listen (session->view, "selection-changed", update, session);
  mg_listen (session->view, "span-changed", update, session);
  update (session);
}
