/* JSON through JSON-GLib, read defensively: each getter checks its member, and the first fault is
 * kept, so that a reader can take all it needs and look for an error once. */
#pragma once

#include "base/error.h"
#include "base/input.h"
#include "base/output.h"

#include <json-glib/json-glib.h>

typedef struct
{
  const char *path;
  JsonObject *root;
  GError *error;
} MgJson;

/* @path must outlive @json. Clear @json whatever this returns. */
gboolean mg_json_read (MgJson *json, const char *path, GError **error);
gboolean mg_json_parse (MgJson *json, const char *path, const char *text, GError **error);
/* Reads @path or, if that is NULL, the compiled-in @name, which must exist and have a folder. */
gboolean mg_json_read_or_builtin (MgJson *json, const char *path, const char *name, GError **error);
void mg_json_clear (MgJson *json);

/* Hands over the first fault, if there was one. */
gboolean mg_json_finish (MgJson *json, GError **error);
void mg_json_reject (MgJson *json, const char *member);

/* Refuses another kind of file, and a version above @newest. Returns the version, or 0. */
int mg_json_check_format (MgJson *json, const char *format, int newest);

/* @object may be NULL after a fault; the results are then harmless. The file owns the objects,
 * arrays and strings that these return. */
gboolean mg_json_has (JsonObject *object, const char *member);
JsonObject *mg_json_object (MgJson *json, JsonObject *object, const char *member);
const char *mg_json_string (MgJson *json, JsonObject *object, const char *member);
gboolean mg_json_boolean (MgJson *json, JsonObject *object, const char *member);
double mg_json_number (MgJson *json, JsonObject *object, const char *member, double least,
                       double most);
MgFingerprint mg_json_fingerprint (MgJson *json, JsonObject *object, const char *member);

/* An array of double. Unref it. */
GArray *mg_json_numbers (MgJson *json, JsonObject *object, const char *member, double least,
                         double most);

/* The same, where there must be just @count. */
void mg_json_fill (MgJson *json, JsonObject *object, const char *member, double *values,
                   guint count, double least, double most);

/* Arrays of what the file owns: const char *, and JsonObject *. Unref the arrays. */
GPtrArray *mg_json_strings (MgJson *json, JsonObject *object, const char *member);
GPtrArray *mg_json_objects (MgJson *json, JsonObject *object, const char *member);

/* Base64 of little-endian numbers of @width bytes, 2 or 4, returned in the machine's order. Unref
 * the result. */
GBytes *mg_json_packed (MgJson *json, JsonObject *object, const char *member, gsize width);

/* Between the machine's order and little-endian. */
void mg_json_swap_bytes (guchar *data, gsize size, gsize width);

/* Unref the result. It owns the objects and arrays that are added to it. */
JsonObject *mg_json_new_file (const char *format, int version);
JsonObject *mg_json_add_object (JsonObject *object, const char *member);
JsonArray *mg_json_add_array (JsonObject *object, const char *member);
JsonNode *mg_json_new_number (double value);
void mg_json_add_number (JsonObject *object, const char *member, double value);
/* To seven digits, which is enough for a model. */
void mg_json_add_numbers (JsonObject *object, const char *member, const double *values,
                          guint count);
void mg_json_add_fingerprint (JsonObject *object, const char *member, MgFingerprint fingerprint);
void mg_json_add_packed (JsonObject *object, const char *member, gconstpointer data, gsize size,
                         gsize width);
/* Free the result. */
char *mg_json_format (JsonObject *root);

/* The same on one line, for a program to read. */
char *mg_json_format_compactly (JsonObject *root);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgJson, mg_json_clear)
