/* A design's JSON. */
#include "listening/design.h"

#include "base/limits.h"
#include "base/path.h"
#include "formats/json.h"
#include "listening/fields.h"
#include "listening/tasks.h"

#define FORMAT "melograph-listening"

static void
reject_name (MgJson *json, const char *member, const char *name, GStrvBuilder *known)
{
  g_auto (GStrv) names = g_strv_builder_end (known);
  g_autofree char *list = g_strjoinv (", ", names);

  if (json->error == NULL)
    mg_set_file_error (&json->error, MG_ERROR_INVALID, json->path, 0,
                       _ ("“%s” cannot be “%.40s”. The names are: %s."), member, name, list);
}

static void
read_task (MgJson *json, MgDesign *design)
{
  const char *name = mg_json_string (json, json->root, "task");
  g_autoptr (GStrvBuilder) known = g_strv_builder_new ();

  for (guint i = 0; mg_listening_tasks[i] != NULL; i++)
    g_strv_builder_add (known, mg_listening_tasks[i]->name);
  design->task = mg_listening_task_find (name);
  if (design->task == NULL)
    reject_name (json, "task", name, known);
}

static void
read_conditions (MgJson *json, GPtrArray *names, MgDesign *design)
{
  g_autoptr (GStrvBuilder) known = g_strv_builder_new ();

  for (guint i = 0; i < mg_n_conditions; i++)
    g_strv_builder_add (known, mg_conditions[i].name);
  g_strv_builder_add_many (known, MG_VARIANT_PREFIX "NAME", MG_SOUND_PREFIX "NAME", NULL);
  if (names->len > MG_MAX_CONDITIONS)
    mg_json_reject (json, "versions");
  for (guint i = 0; i < names->len; i++)
    if (i >= MG_MAX_CONDITIONS || mg_condition_parse (names->pdata[i]) == NULL)
      {
        reject_name (json, "versions", names->pdata[i], known);
        return;
      }
  g_ptr_array_add (names, NULL);
  mg_design_set_conditions (design, (const char *const *) names->pdata);
}

/* Designs are also written by hand, so what has a default may be left out. */
static double
read_number (MgJson *json, JsonObject *object, const char *member, double least, double most)
{
  return mg_json_has (object, member) ? mg_json_number (json, object, member, least, most) : least;
}

static const char *
read_text (MgJson *json, JsonObject *object, const char *member)
{
  return mg_json_has (object, member) ? mg_json_string (json, object, member) : "";
}

/* A misspelt member would silently keep its default. @known is joined by commas and spaces. */
static void
check_members (MgJson *json, JsonObject *object, const char *known)
{
  g_auto (GStrv) names = g_strsplit (known, ", ", -1);
  g_autoptr (GList) members = object != NULL ? json_object_get_members (object) : NULL;

  for (const GList *member = members; member != NULL && json->error == NULL; member = member->next)
    if (!g_strv_contains ((const char *const *) names, member->data))
      mg_set_file_error (&json->error, MG_ERROR_INVALID, json->path, 0,
                         _ ("“%.40s” is not known. The names are: %s."),
                         (const char *) member->data, known);
}

static void
read_stimulus (MgJson *json, JsonObject *object, MgDesign *design)
{
  g_autofree char *folder = mg_path_folder (json->path);
  g_autofree char *path =
      mg_input_locate (mg_json_string (json, object, "path"), folder, MG_NO_FINGERPRINT);
  const char *name = read_text (json, object, "name");
  MgSpan span;

  check_members (json, object, "path, name, from, to, text");
  span.start = read_number (json, object, "from", 0, MG_MAX_SECONDS);
  span.end = read_number (json, object, "to", span.start, MG_MAX_SECONDS);
  if (span.start > 0 && mg_span_is_empty (span))
    mg_json_reject (json, "to");
  mg_design_add (design, &(MgStimulus){ (char *) name, path, span,
                                        (char *) read_text (json, object, "text") });
}

static void
read_field (MgJson *json, const MgField *field, MgDesign *design)
{
  g_autoptr (GPtrArray) items = NULL;
  g_autofree char *lines = NULL;

  switch (field->kind)
    {
    case MG_FIELD_NUMBER:
      MG_FIELD (int, design, field) =
          (int) mg_json_number (json, json->root, field->member, field->least, field->most);
      break;
    case MG_FIELD_FLAG:
      MG_FIELD (bool, design, field) = mg_json_boolean (json, json->root, field->member);
      break;
    case MG_FIELD_LIST:
      items = mg_json_strings (json, json->root, field->member);
      g_ptr_array_add (items, NULL);
      lines = g_strjoinv ("\n", (GStrv) items->pdata);
      mg_field_set_text (field, design, lines);
      break;
    default:
      mg_field_set_text (field, design, mg_json_string (json, json->root, field->member));
    }
}

static void
read_members (MgJson *json, MgDesign *design)
{
  g_autoptr (GPtrArray) versions = mg_json_strings (json, json->root, "versions");
  g_autoptr (GPtrArray) stimuli = mg_json_objects (json, json->root, "stimuli");
  g_autoptr (GString) known = g_string_new ("format, version, task, versions, stimuli, seed");

  for (const MgField *field = mg_fields; field->member != NULL; field++)
    {
      g_string_append_printf (known, ", %s", field->member);
      if (mg_json_has (json->root, field->member))
        read_field (json, field, design);
    }
  check_members (json, json->root, known->str);
  read_task (json, design);
  design->seed = (guint32) read_number (json, json->root, "seed", 0, G_MAXUINT32);
  read_conditions (json, versions, design);
  for (guint i = 0; i < MIN (stimuli->len, MG_MAX_STIMULI + 1); i++)
    read_stimulus (json, stimuli->pdata[i], design);
}

MgDesign *
mg_design_read (const char *path, GError **error)
{
  g_auto (MgJson) json = { 0 };
  g_autoptr (MgDesign) design = mg_design_new ();
  g_autofree char *fault = NULL;

  if (!mg_json_read (&json, path, error))
    return NULL;
  if (mg_json_check_format (&json, FORMAT, MG_DESIGN_VERSION) > 0)
    read_members (&json, design);
  if (json.error == NULL)
    fault = mg_design_find_fault (design);
  if (fault != NULL)
    mg_set_file_error (&json.error, MG_ERROR_INVALID, path, 0, "%s", fault);
  return mg_json_finish (&json, error) ? g_steal_pointer (&design) : NULL;
}

static JsonObject *
format_stimulus (const MgStimulus *stimulus, const char *folder)
{
  JsonObject *object = json_object_new ();
  g_autofree char *path = mg_path_relative (stimulus->path, folder);

  json_object_set_string_member (object, "name", stimulus->name);
  json_object_set_string_member (object, "path", path);
  if (!mg_span_is_empty (stimulus->span))
    {
      mg_json_add_number (object, "from", stimulus->span.start);
      mg_json_add_number (object, "to", stimulus->span.end);
    }
  json_object_set_string_member (object, "text", stimulus->text);
  return object;
}

static void
write_field (JsonObject *root, const MgField *field, const MgDesign *design)
{
  JsonArray *array = NULL;

  switch (field->kind)
    {
    case MG_FIELD_NUMBER:
      json_object_set_int_member (root, field->member, MG_FIELD (int, design, field));
      break;
    case MG_FIELD_FLAG:
      json_object_set_boolean_member (root, field->member, MG_FIELD (bool, design, field));
      break;
    case MG_FIELD_LIST:
      array = mg_json_add_array (root, field->member);
      for (char **item = MG_FIELD (GStrv, design, field); *item != NULL; item++)
        json_array_add_string_element (array, *item);
      break;
    default:
      json_object_set_string_member (root, field->member, MG_FIELD (char *, design, field));
    }
}

char *
mg_design_format (const MgDesign *design, const char *path)
{
  g_autoptr (JsonObject) root = mg_json_new_file (FORMAT, MG_DESIGN_VERSION);
  g_autofree char *folder = mg_path_folder (path);
  JsonArray *array = NULL;

  json_object_set_string_member (root, "task", design->task->name);
  for (const MgField *field = mg_fields; field->member != NULL; field++)
    write_field (root, field, design);
  json_object_set_int_member (root, "seed", design->seed);
  array = mg_json_add_array (root, "versions");
  for (guint i = 0; i < design->n_conditions; i++)
    json_array_add_string_element (array, mg_condition_get_id (design->conditions[i]));
  array = mg_json_add_array (root, "stimuli");
  for (guint i = 0; i < design->stimuli->len; i++)
    json_array_add_object_element (array, format_stimulus (mg_design_stimulus (design, i), folder));
  return mg_json_format (root);
}

gboolean
mg_design_is_in (const MgDesign *design, const char *path)
{
  g_autoptr (MgDesign) stored = mg_design_read (path, NULL);
  g_autofree char *theirs = stored != NULL ? mg_design_format (stored, path) : NULL;
  g_autofree char *ours = mg_design_format (design, path);

  return g_strcmp0 (theirs, ours) == 0;
}
