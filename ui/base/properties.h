/* Properties that others may read and follow, and that only their object sets. */
#pragma once

#include <glib-object.h>

/* Offers a field of the class's instances as the property @name. @type is the field's:
 * G_TYPE_BOOLEAN for a bool, or G_TYPE_UINT, G_TYPE_DOUBLE, G_TYPE_STRING or G_TYPE_POINTER. The
 * class can have no other kind of property. The object calls g_object_notify() when it changes the
 * field. */
void mg_property_install (gpointer class, const char *name, GType type, glong offset);
