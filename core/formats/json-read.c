#include "formats/json.h"

#include "base/data.h"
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

/* Past white space, and the comments that JSON-GLib takes. */
static const char *
skip_blanks (const char *at)
{
  for (at += strspn (at, " \t\r\n"); strncmp (at, "/*", 2) == 0; at += strspn (at, " \t\r\n"))
    {
      const char *end = strstr (at + 2, "*/");

      at = end != NULL ? end + 2 : at + strlen (at);
    }
  return at;
}

/* JSON-GLib takes both kinds of quotes. */
static const char *
skip_token (const char *at)
{
  char quote = *at++;

  if (quote != '"' && quote != '\'')
    return at;
  for (; *at != '\0' && *at != quote; at++)
    at += quote == '"' && *at == '\\' && at[1] != '\0';
  return at + (*at != '\0');
}

/* JSON-GLib recurses without a limit, and of several values keeps the last and leaks the others. So
 * the text is checked before it sees that. */
static Shape
check_shape (const char *text)
{
  const char *at = skip_blanks (text);
  int depth = 0;

  if (*at != '{')
    return SHAPE_NO_OBJECT;
  do
    {
      depth += (*at == '[' || *at == '{') - (*at == ']' || *at == '}');
      at = skip_blanks (skip_token (at));
    }
  while (*at != '\0' && depth > 0 && depth <= MG_MAX_JSON_DEPTH);
  if (depth > MG_MAX_JSON_DEPTH)
    return SHAPE_TOO_DEEP;
  return *at == '\0' ? SHAPE_PLAIN : SHAPE_TRAILING;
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

gboolean
mg_json_read_or_builtin (MgJson *json, const char *path, const char *name, GError **error)
{
  if (path != NULL)
    return mg_json_read (json, path, error);
  return mg_json_parse (json, strrchr (name, '/') + 1, mg_data_get (name), error);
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

static JsonArray *
get_array (MgJson *json, JsonObject *object, const char *member)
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
  JsonNode *node = object != NULL ? json_object_get_member (object, member) : NULL;

  return get_number (json, node, member, least, most);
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
  JsonArray *array = get_array (json, object, member);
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
  JsonArray *array = get_array (json, object, member);
  GPtrArray *elements = g_ptr_array_new ();

  for (guint i = 0; array != NULL && i < json_array_get_length (array); i++)
    {
      JsonNode *node = json_array_get_element (array, i);

      if (json_node_get_value_type (node) != type
          || (type == G_TYPE_STRING && !g_utf8_validate (json_node_get_string (node), -1, NULL)))
        mg_json_reject (json, member);
      else if (type == G_TYPE_STRING)
        g_ptr_array_add (elements, (gpointer) json_node_get_string (node));
      else
        g_ptr_array_add (elements, json_node_get_object (node));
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

void
mg_json_swap_bytes (guchar *data, gsize size, gsize width)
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
  g_return_val_if_fail (width == 2 || width == 4, NULL);

  gsize size = 0;
  guchar *data = g_base64_decode (mg_json_string (json, object, member), &size);

  if (size % width != 0)
    {
      mg_json_reject (json, member);
      size = 0;
    }
  mg_json_swap_bytes (data, size, width);
  return g_bytes_new_take (data, size);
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
