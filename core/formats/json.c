#include "formats/json.h"

#include "base/limits.h"

#include <math.h>
#include <string.h>

typedef enum
{
  SHAPE_PLAIN,
  SHAPE_TOO_DEEP,
  SHAPE_NO_OBJECT,
  SHAPE_TRAILING,
} Shape;

/* JSON-GLib recurses without a limit, and of several values keeps the last and leaks the others. So
 * the text is checked before it sees that. */
static Shape
check_shape (const char *text)
{
  static const char blanks[] = " \t\r\n";
  const char *at = text + strspn (text, blanks);
  char quote = '\0';
  int depth = 1;

  if (*at != '{')
    return SHAPE_NO_OBJECT;
  for (at++; *at != '\0' && depth > 0 && depth <= MG_MAX_JSON_DEPTH; at++)
    {
      if (quote == '"' && *at == '\\' && at[1] != '\0')
        at++;
      else if (quote != '\0')
        quote = (char) (*at == quote ? '\0' : quote);
      else if (*at == '"' || *at == '\'') /* JSON-GLib takes both */
        quote = *at;
      else if (*at == '/' || *at == '#') /* and comments, in which brackets could hide */
        return SHAPE_TOO_DEEP;
      else
        depth += (*at == '[' || *at == '{') - (*at == ']' || *at == '}');
    }
  if (depth > MG_MAX_JSON_DEPTH)
    return SHAPE_TOO_DEEP;
  return at[strspn (at, blanks)] == '\0' ? SHAPE_PLAIN : SHAPE_TRAILING;
}

gboolean
mg_json_read (MgJson *json, const char *path, GError **error)
{
  g_autofree char *text = mg_input_read_text (path, error);

  *json = (MgJson){ .path = path };
  return text != NULL && mg_json_parse (json, path, text, error);
}

gboolean
mg_json_parse (MgJson *json, const char *path, const char *text, GError **error)
{
  g_autoptr (JsonParser) parser = json_parser_new ();
  g_autoptr (GError) cause = NULL;
  Shape shape = check_shape (text);

  *json = (MgJson){ .path = path };

  if (shape == SHAPE_NO_OBJECT)
    return mg_fail (error, MG_ERROR_INVALID, path, 0,
                    _ ("the file is empty, or is not one of Melograph’s."));
  if (shape == SHAPE_TRAILING)
    return mg_fail (error, MG_ERROR_INVALID, path, 0,
                    _ ("the JSON is damaged or cut short. Restore the file from a copy."));
  if (shape == SHAPE_TOO_DEEP)
    return mg_fail (
        error, MG_ERROR_LIMIT, path, 0,
        _ ("this is not plain JSON, or is nested over %d deep. Melograph did not write it."),
        MG_MAX_JSON_DEPTH);
  if (!json_parser_load_from_data (parser, text, -1, &cause))
    return mg_fail (error, MG_ERROR_INVALID, path,
                    (guint) g_ascii_strtoull (
                        cause->message + strcspn (cause->message, "0123456789"), NULL, 10),
                    _ ("the JSON is damaged or cut short. Restore the file from a copy."));

  json->root = json_node_dup_object (json_parser_get_root (parser));
  return TRUE;
}

void
mg_json_clear (MgJson *json)
{
  g_clear_pointer (&json->root, json_object_unref);
  g_clear_error (&json->error);
}

gboolean
mg_json_finish (MgJson *json, GError **error)
{
  return mg_hand_over (&json->error, error);
}

void
mg_json_reject (MgJson *json, const char *member)
{
  if (json->error == NULL)
    mg_set_file_error (
        &json->error, MG_ERROR_INVALID, json->path, 0,
        _ ("“%s” is missing or has a wrong value. Correct it, or restore the file from a copy."),
        member);
}

int
mg_json_check_format (MgJson *json, const char *format, int newest)
{
  const char *found = mg_json_string (json, json->root, "format");
  int version = 0;

  if (g_str_has_prefix (found, "melograph") && !g_str_equal (found, format))
    mg_set_file_error (
        &json->error, MG_ERROR_INVALID, json->path, 0,
        _ ("this is a file of the kind “%.40s”, where one of the kind “%s” is needed."), found,
        format);
  else if (!g_str_equal (found, format))
    mg_json_reject (json, "format");
  version = (int) mg_json_number (json, json->root, "version", 1, G_MAXINT);
  if (json->error == NULL && version > newest)
    mg_set_file_error (
        &json->error, MG_ERROR_NEWER, json->path, 0,
        _ ("it is in format %d, from a newer Melograph; this one reads up to %d. Update Melograph."),
        version, newest);
  return json->error == NULL ? version : 0;
}

gboolean
mg_json_has (JsonObject *object, const char *member)
{
  return object != NULL && json_object_has_member (object, member);
}

static JsonNode *
find (MgJson *json, JsonObject *object, const char *member, GType type)
{
  JsonNode *node = object != NULL ? json_object_get_member (object, member) : NULL;

  if (node != NULL && json_node_get_value_type (node) == type)
    return node;
  mg_json_reject (json, member);
  return NULL;
}

JsonObject *
mg_json_object (MgJson *json, JsonObject *object, const char *member)
{
  JsonNode *node = find (json, object, member, JSON_TYPE_OBJECT);

  return node != NULL ? json_node_get_object (node) : NULL;
}

JsonArray *
mg_json_array (MgJson *json, JsonObject *object, const char *member)
{
  JsonNode *node = find (json, object, member, JSON_TYPE_ARRAY);

  return node != NULL ? json_node_get_array (node) : NULL;
}

const char *
mg_json_string (MgJson *json, JsonObject *object, const char *member)
{
  JsonNode *node = find (json, object, member, G_TYPE_STRING);

  if (node != NULL && g_utf8_validate (json_node_get_string (node), -1, NULL))
    return json_node_get_string (node);
  mg_json_reject (json, member);
  return "";
}

gboolean
mg_json_boolean (MgJson *json, JsonObject *object, const char *member)
{
  JsonNode *node = find (json, object, member, G_TYPE_BOOLEAN);

  return node != NULL && json_node_get_boolean (node);
}

static double
get_number (MgJson *json, JsonNode *node, const char *member, double least, double most)
{
  GType type = node != NULL ? json_node_get_value_type (node) : G_TYPE_INVALID;
  double value = type == G_TYPE_DOUBLE || type == G_TYPE_INT64 ? json_node_get_double (node) : NAN;

  if (value >= least && value <= most)
    return value;
  mg_json_reject (json, member);
  return least;
}

double
mg_json_number (MgJson *json, JsonObject *object, const char *member, double least, double most)
{
  return get_number (json, object != NULL ? json_object_get_member (object, member) : NULL, member,
                     least, most);
}

MgFingerprint
mg_json_fingerprint (MgJson *json, JsonObject *object, const char *member)
{
  guint64 value = MG_NO_FINGERPRINT;

  if (!g_ascii_string_to_unsigned (mg_json_string (json, object, member), 16, 0, G_MAXUINT64,
                                   &value, NULL))
    mg_json_reject (json, member);
  return value;
}

GArray *
mg_json_numbers (MgJson *json, JsonObject *object, const char *member, double least, double most)
{
  JsonArray *array = mg_json_array (json, object, member);
  GArray *numbers = g_array_new (FALSE, FALSE, sizeof (double));

  for (guint i = 0; array != NULL && i < json_array_get_length (array); i++)
    {
      double value = get_number (json, json_array_get_element (array, i), member, least, most);

      g_array_append_val (numbers, value);
    }
  return numbers;
}

static GPtrArray *
get_elements (MgJson *json, JsonObject *object, const char *member, GType type)
{
  JsonArray *array = mg_json_array (json, object, member);
  GPtrArray *elements = g_ptr_array_new ();

  for (guint i = 0; array != NULL && i < json_array_get_length (array); i++)
    {
      JsonNode *node = json_array_get_element (array, i);

      if (json_node_get_value_type (node) != type
          || (type == G_TYPE_STRING && !g_utf8_validate (json_node_get_string (node), -1, NULL)))
        mg_json_reject (json, member);
      else
        g_ptr_array_add (elements, type == G_TYPE_STRING ? (gpointer) json_node_get_string (node)
                                                         : json_node_get_object (node));
    }
  return elements;
}

GPtrArray *
mg_json_strings (MgJson *json, JsonObject *object, const char *member)
{
  return get_elements (json, object, member, G_TYPE_STRING);
}

GPtrArray *
mg_json_objects (MgJson *json, JsonObject *object, const char *member)
{
  return get_elements (json, object, member, JSON_TYPE_OBJECT);
}

static void
swap_unless_little_endian (guchar *data, gsize size, gsize width)
{
  for (gsize i = 0; G_BYTE_ORDER != G_LITTLE_ENDIAN && i < size; i += width)
    for (gsize j = 0; j < width / 2; j++)
      {
        guchar byte = data[i + j];

        data[i + j] = data[i + width - 1 - j];
        data[i + width - 1 - j] = byte;
      }
}

GBytes *
mg_json_packed (MgJson *json, JsonObject *object, const char *member, gsize width)
{
  gsize size = 0;
  guchar *data = g_base64_decode (mg_json_string (json, object, member), &size);

  if (size % width != 0)
    {
      mg_json_reject (json, member);
      size = 0;
    }
  swap_unless_little_endian (data, size, width);
  return g_bytes_new_take (data, size);
}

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

  swap_unless_little_endian (copy, size, width);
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
mg_json_fill (MgJson *json, JsonObject *object, const char *member, double *values, guint count,
              double least, double most)
{
  g_autoptr (GArray) numbers = mg_json_numbers (json, object, member, least, most);

  if (numbers->len != count)
    mg_json_reject (json, member);
  for (guint i = 0; i < count; i++)
    values[i] = i < numbers->len ? g_array_index (numbers, double, i) : least;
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
