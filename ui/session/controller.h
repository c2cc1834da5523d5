/* The base of the objects that look after one side of a window's work. Each lives as long as the
 * window, and adds its actions to it, with itself as their data. */
#pragma once

#include "session/dialogs.h"

#include <glib/gi18n.h>

#define MG_TYPE_CONTROLLER (mg_controller_get_type ())

typedef struct
{
  GObject parent;

  MgSession *session;
  MgTask *task; /* a slot for its own use */
  guint timer;
} MgController;

typedef struct
{
  GObjectClass parent;
} MgControllerClass;

GType mg_controller_get_type (void);

/* The result belongs to the session. */
gpointer mg_controller_new (GType type, MgSession *session, const GActionEntry *entries,
                            gsize n_entries);

/* Calls @func with the controller after a delay, unless such a call is pending already. @func must
 * set the timer to 0. */
void mg_controller_schedule (gpointer controller, guint milliseconds, GSourceOnceFunc func);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgController, g_object_unref)
