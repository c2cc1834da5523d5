/* The keyboard. Keys are matched here because a GtkShortcutController would miss the digits of
 * AZERTY and the letters of a Cyrillic layout, and GTK lets us add no trigger of our own. */
#pragma once

#include "session/session.h"

/* Gives @window the keys of commands/table.c. */
void mg_keys_install (MgSession *session);

typedef struct
{
  guint key;
  const char *action;
} MgKey;

/* For a window without fields. @keys is static, and ends with a key of 0. */
void mg_keys_install_plain (GtkWindow *window, const MgKey *keys);

/* What a key means to us, whatever the layout. */
guint mg_keys_normalise (GdkDisplay *display, guint key, guint keycode);
