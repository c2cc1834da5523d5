#include "base/data.h"

#include <gio/gio.h>

/* Generated from data/compiled-in.xml. It is declared here so that the lint needs no build. */
GResource *mg_data_get_resource (void);

GBytes *
mg_data_get_bytes (const char *name)
{
  g_autofree char *path = g_strconcat ("/org/melograph/data/", name, NULL);

  return g_resource_lookup_data (mg_data_get_resource (), path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
}

const char *
mg_data_get (const char *name)
{
  g_autoptr (GBytes) bytes = mg_data_get_bytes (name);

  /* What is not compressed lies in the program itself, and is followed by a NUL. */
  return bytes != NULL ? g_bytes_get_data (bytes, NULL) : NULL;
}
