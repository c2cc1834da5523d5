#include "base/properties.h"

#include <stdbool.h>

#define FLAGS (G_PARAM_READABLE | G_PARAM_STATIC_STRINGS)

/* A property's id is its field's offset. */
static void
get_field (GObject *object, guint offset, GValue *value, G_GNUC_UNUSED GParamSpec *spec)
{
  switch (G_VALUE_TYPE (value))
    {
    case G_TYPE_BOOLEAN:
      g_value_set_boolean (value, G_STRUCT_MEMBER (bool, object, offset));
      break;
    case G_TYPE_UINT:
      g_value_set_uint (value, G_STRUCT_MEMBER (guint, object, offset));
      break;
    case G_TYPE_DOUBLE:
      g_value_set_double (value, G_STRUCT_MEMBER (double, object, offset));
      break;
    case G_TYPE_STRING:
      g_value_set_string (value, G_STRUCT_MEMBER (const char *, object, offset));
      break;
    default:
      g_value_set_pointer (value, G_STRUCT_MEMBER (gpointer, object, offset));
      break;
    }
}

static GParamSpec *
new_spec (const char *name, GType type)
{
  switch (type)
    {
    case G_TYPE_BOOLEAN:
      return g_param_spec_boolean (name, NULL, NULL, FALSE, FLAGS);
    case G_TYPE_UINT:
      return g_param_spec_uint (name, NULL, NULL, 0, G_MAXUINT, 0, FLAGS);
    case G_TYPE_DOUBLE:
      return g_param_spec_double (name, NULL, NULL, -G_MAXDOUBLE, G_MAXDOUBLE, 0, FLAGS);
    case G_TYPE_STRING:
      return g_param_spec_string (name, NULL, NULL, NULL, FLAGS);
    default:
      return g_param_spec_pointer (name, NULL, NULL, FLAGS);
    }
}

void
mg_property_install (gpointer class, const char *name, GType type, glong offset)
{
  GObjectClass *object_class = G_OBJECT_CLASS (class);

  g_return_if_fail (object_class->get_property == NULL || object_class->get_property == get_field);

  object_class->get_property = get_field;
  g_object_class_install_property (object_class, (guint) offset, new_spec (name, type));
}
