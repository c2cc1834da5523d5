#include "formats/json.h"

#include <math.h>
#include <string.h>

JsonObject *
mg_json_new_file (const char *format, int version)
{
  JsonObject *root = json_object_new ();

  json_object_set_string_member (root, "format", format);
  json_object_set_int_member (root, "version", version);
  return root;
}

JsonObject *
mg_json_add_object (JsonObject *object, const char *member)
{
  JsonObject *child = json_object_new ();

  json_object_set_object_member (object, member, child);
  return child;
}

JsonArray *
mg_json_add_array (JsonObject *object, const char *member)
{
  JsonArray *child = json_array_new ();

  json_object_set_array_member (object, member, child);
  return child;
}

JsonNode *
mg_json_new_number (double value)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  if (value == floor (value) && fabs (value) < 1e15)
    return json_node_init_int (json_node_alloc (), (gint64) value);

  /* JSON-GLib 1.6 would write 1e-08 as "1e-08.0"; the next double has a point of its own. */
  if (fabs (value) < 1e-4 && strchr (g_ascii_dtostr (text, sizeof text, value), '.') == NULL)
    value = nextafter (value, 1);
  return json_node_init_double (json_node_alloc (), value);
}

void
mg_json_add_number (JsonObject *object, const char *member, double value)
{
  json_object_set_member (object, member, mg_json_new_number (value));
}

void
mg_json_add_fingerprint (JsonObject *object, const char *member, MgFingerprint fingerprint)
{
  g_autofree char *text = g_strdup_printf ("%016" G_GINT64_MODIFIER "x", fingerprint);

  json_object_set_string_member (object, member, text);
}

void
mg_json_add_packed (JsonObject *object, const char *member, gconstpointer data, gsize size,
                    gsize width)
{
  g_autofree guchar *copy = g_memdup2 (data, size);
  g_autofree char *text = NULL;

  mg_json_swap_bytes (copy, size, width);
  text = g_base64_encode (copy, size);
  json_object_set_string_member (object, member, text);
}

char *
mg_json_format (JsonObject *root)
{
  g_autoptr (JsonNode) node = json_node_init_object (json_node_alloc (), root);
  g_autoptr (JsonGenerator) generator = json_generator_new ();
  GString *text = g_string_new (NULL);

  json_generator_set_pretty (generator, TRUE);
  json_generator_set_indent (generator, 1);
  json_generator_set_root (generator, node);
  return g_string_free (g_string_append_c (json_generator_to_gstring (generator, text), '\n'),
                        FALSE);
}

void
mg_json_add_numbers (JsonObject *object, const char *member, const double *values, guint count)
{
  JsonArray *array = mg_json_add_array (object, member);
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  for (guint i = 0; i < count; i++)
    json_array_add_element (
        array, mg_json_new_number (
                   g_ascii_strtod (g_ascii_formatd (text, sizeof text, "%.7g", values[i]), NULL)));
}

char *
mg_json_format_compactly (JsonObject *root)
{
  g_autoptr (JsonNode) node = json_node_init_object (json_node_alloc (), root);

  return json_to_string (node, FALSE);
}
