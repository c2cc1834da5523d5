#include "base/limits.h"
#include "base/names.h"
#include "storage/members.h"

#include <string.h>

void
mg_members_write_speaker (JsonObject *root, const MgSpeaker *speaker)
{
  JsonObject *object = mg_json_add_object (root, "speaker");
  JsonArray *everyone = NULL;
  JsonArray *edges = NULL;

  json_object_set_string_member (object, "name", speaker->name);
  json_object_set_string_member (object, "source", speaker->source);
  everyone = mg_json_add_array (object, "everyone");
  for (char **name = speaker->everyone; *name != NULL; name++)
    json_array_add_string_element (everyone, *name);
  edges = mg_json_add_array (object, "stretches");
  for (guint i = 0; i < speaker->stretches->len; i++)
    {
      json_array_add_element (edges,
                              mg_json_new_number (mg_spans_get (speaker->stretches, i).start));
      json_array_add_element (edges, mg_json_new_number (mg_spans_get (speaker->stretches, i).end));
    }
}

static GArray *
read_stretches (MgJson *json, JsonObject *object)
{
  g_autoptr (GArray) edges = mg_json_numbers (json, object, "stretches", -G_MAXDOUBLE, G_MAXDOUBLE);
  const double *edge = (const double *) edges->data;
  GArray *stretches = mg_spans_new ();

  for (guint i = 0; i < edges->len; i += 2)
    if (i + 1 == edges->len || edge[i + 1] < edge[i] || (i > 0 && edge[i] < edge[i - 1]))
      mg_json_reject (json, "stretches");
    else
      mg_spans_add (stretches, (MgSpan){ edge[i], edge[i + 1] }, 0);
  return stretches;
}

/* The names become parts of files' names, and must not lead to other folders. */
static GPtrArray *
read_everyone (MgJson *json, JsonObject *object)
{
  GPtrArray *names = mg_json_strings (json, object, "everyone");

  for (guint i = 0; i < names->len; i++)
    if (i >= MG_MAX_SPEAKERS || strpbrk (names->pdata[i], "/\\.") != NULL)
      mg_json_reject (json, "everyone");
  g_ptr_array_add (names, NULL);
  return names;
}

MgSpeaker *
mg_members_read_speaker (MgJson *json)
{
  if (!mg_json_has (json->root, "speaker"))
    return NULL;

  JsonObject *object = mg_json_object (json, json->root, "speaker");
  g_autoptr (GPtrArray) everyone = read_everyone (json, object);
  g_autoptr (GArray) stretches = read_stretches (json, object);
  const char *name = mg_json_string (json, object, "name");

  if (mg_name_find ((const char *const *) everyone->pdata, name) < 0)
    mg_json_reject (json, "name");
  return mg_speaker_create (name, mg_json_string (json, object, "source"),
                            (const char *const *) everyone->pdata, stretches);
}
