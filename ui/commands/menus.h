#pragma once

#include <gtk/gtk.h>

/* One of the menus of resources/menus.ui. */
static inline GMenuModel *
mg_menus_load (const char *id)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource ("/org/melograph/Melograph/menus.ui");

  return G_MENU_MODEL (g_object_ref (gtk_builder_get_object (builder, id)));
}
