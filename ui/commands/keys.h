/* The keyboard. GTK's accelerators would fire while text is typed, and would miss the digits of
 * AZERTY and the letters of a Cyrillic layout. */
#pragma once

#include <gtk/gtk.h>

void mg_keys_install (GtkWindow *window);

typedef struct
{
  guint key;
  const char *action;
} MgKey;

/* For a window without fields. @keys is static, and ends with a key of 0. */
void mg_keys_install_plain (GtkWindow *window, const MgKey *keys);

/* What a key means to us, whatever the layout. */
guint mg_keys_normalise (GdkDisplay *display, guint key, guint keycode);
