/* The two things that the interface does with GObject signals. */
#pragma once

#include <glib-object.h>

/* With one argument of type @argument, or none if that is G_TYPE_NONE. */
static inline guint
mg_signal_new (gpointer class, const char *name, GType argument)
{
  return g_signal_new (name, G_TYPE_FROM_CLASS (class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                       G_TYPE_NONE, argument != G_TYPE_NONE, argument);
}

/* Calls @handler with @listener first, then the signal's arguments, for as long as both live. */
#define mg_listen(source, signal, handler, listener)                                               \
  g_signal_connect_object (source, signal, G_CALLBACK (handler), listener, G_CONNECT_SWAPPED)
