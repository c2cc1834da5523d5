#include "listening/design.h"

#include "base/limits.h"
#include "base/names.h"
#include "base/path.h"
#include "formats/json.h"
#include "listening/tasks.h"

#define FORMAT "melograph-listening"

static void
clear_stimulus (gpointer data)
{
  MgStimulus *stimulus = data;

  g_free (stimulus->name);
  g_free (stimulus->path);
  g_free (stimulus->text);
}

MgDesign *
mg_design_new (void)
{
  MgDesign design = { .task = mg_listening_task_find ("abx"),
                      .instructions = g_strdup (""),
                      .stimuli = g_array_new (FALSE, FALSE, sizeof (MgStimulus)),
                      .conditions = g_new0 (const MgCondition *, mg_n_conditions),
                      .repeats = 1,
                      .seed = 1 };

  g_array_set_clear_func (design.stimuli, clear_stimulus);
  mg_design_set_conditions (&design, (const char *[]){ "original", "corrected", "2007", NULL });
  return g_memdup2 (&design, sizeof design);
}

MgDesign *
mg_design_copy (const MgDesign *design)
{
  MgDesign *copy = mg_design_new ();
  GArray *stimuli = copy->stimuli;

  g_free (copy->instructions);
  g_free (copy->conditions);
  *copy = *design;
  copy->instructions = g_strdup (design->instructions);
  copy->conditions = g_memdup2 (design->conditions, mg_n_conditions * sizeof (gpointer));
  copy->stimuli = stimuli;
  for (guint i = 0; i < design->stimuli->len; i++)
    mg_design_add (copy, mg_design_stimulus (design, i));
  return copy;
}

void
mg_design_free (MgDesign *design)
{
  g_free (design->instructions);
  g_array_unref (design->stimuli);
  g_free (design->conditions);
  g_free (design);
}

static gboolean
is_taken (const MgDesign *design, const char *name)
{
  for (guint i = 0; i < design->stimuli->len; i++)
    if (g_str_equal (mg_design_stimulus (design, i)->name, name))
      return TRUE;
  return FALSE;
}

void
mg_design_add (MgDesign *design, const MgStimulus *stimulus)
{
  g_autofree char *base = g_filename_display_basename (stimulus->path);
  g_autofree char *name =
      *stimulus->name != '\0' ? g_strdup (stimulus->name) : mg_path_with_suffix (base, "");
  MgStimulus copy = { g_strdup (name), g_strdup (stimulus->path), stimulus->span,
                      g_strdup (stimulus->text) };

  for (int number = 2; is_taken (design, copy.name); number++)
    {
      g_free (copy.name);
      copy.name = g_strdup_printf ("%s_%d", name, number);
    }
  g_array_append_val (design->stimuli, copy);
}

void
mg_design_set_conditions (MgDesign *design, const char *const *names)
{
  for (guint i = 0; names[i] != NULL; i++)
    g_return_if_fail (mg_condition_find (names[i]) != NULL);

  design->n_conditions = 0;
  for (guint i = 0; i < mg_n_conditions; i++)
    if (mg_name_find (names, mg_conditions[i].name) >= 0)
      design->conditions[design->n_conditions++] = &mg_conditions[i];
}

gboolean
mg_design_has_condition (const MgDesign *design, const MgCondition *condition)
{
  for (guint i = 0; i < design->n_conditions; i++)
    if (design->conditions[i] == condition)
      return TRUE;
  return FALSE;
}

void
mg_design_follow_1991 (MgDesign *design)
{
  design->task = mg_listening_task_find ("rating");
  mg_design_set_conditions (design, (const char *[]){ "corrected", "a1", "a2", "a3", "a4", NULL });
  design->practice = 5;
  design->repeats = 2;
  design->replays = 0;
  design->microprosody = false;
  g_free (design->instructions);
  design->instructions = g_strdup (_ (
      "These recordings have been treated in different ways, which may affect how the reading sounds. Mark the parts that sound least satisfactory. After each recording, give it a score out of 20 for your overall satisfaction."));
}

const char *
mg_design_find_fault (const MgDesign *design)
{
  if (design->stimuli->len == 0)
    return _ ("The test needs at least one recording.");
  if (design->stimuli->len > MG_MAX_STIMULI)
    return _ ("The test has too many recordings: 500 is the most.");
  if (design->task->unless_exact != NULL && design->n_conditions != design->task->least_conditions)
    return _ (design->task->unless_exact);
  if (design->n_conditions < design->task->least_conditions)
    return _ ("The test needs more versions.");
  return NULL;
}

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
  for (guint i = 0; i < names->len; i++)
    if (mg_condition_find (names->pdata[i]) == NULL)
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
read_members (MgJson *json, MgDesign *design)
{
  g_autoptr (GPtrArray) versions = mg_json_strings (json, json->root, "versions");
  g_autoptr (GPtrArray) stimuli = mg_json_objects (json, json->root, "stimuli");

  check_members (
      json, json->root,
      "format, version, task, versions, stimuli, instructions, practice, repeats, replays, seed, microprosody");
  read_task (json, design);
  g_free (design->instructions);
  design->instructions = g_strdup (read_text (json, json->root, "instructions"));
  design->practice = (guint) read_number (json, json->root, "practice", 0, MG_MAX_PRACTICE);
  design->repeats = (guint) read_number (json, json->root, "repeats", 1, MG_MAX_REPEATS);
  design->replays = (guint) read_number (json, json->root, "replays", 0, MG_MAX_REPLAYS);
  design->seed = (guint32) read_number (json, json->root, "seed", 0, G_MAXUINT32);
  design->microprosody = mg_json_has (json->root, "microprosody")
                         && mg_json_boolean (json, json->root, "microprosody");
  read_conditions (json, versions, design);
  for (guint i = 0; i < MIN (stimuli->len, MG_MAX_STIMULI + 1); i++)
    read_stimulus (json, stimuli->pdata[i], design);
}

MgDesign *
mg_design_read (const char *path, GError **error)
{
  g_auto (MgJson) json = { 0 };
  g_autoptr (MgDesign) design = mg_design_new ();

  if (!mg_json_read (&json, path, error))
    return NULL;
  if (mg_json_check_format (&json, FORMAT, MG_DESIGN_VERSION) > 0)
    read_members (&json, design);
  if (json.error == NULL && mg_design_find_fault (design) != NULL)
    mg_set_file_error (&json.error, MG_ERROR_INVALID, path, 0, "%s", mg_design_find_fault (design));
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

char *
mg_design_format (const MgDesign *design, const char *path)
{
  g_autoptr (JsonObject) root = mg_json_new_file (FORMAT, MG_DESIGN_VERSION);
  g_autofree char *folder = mg_path_folder (path);
  JsonArray *array = NULL;

  json_object_set_string_member (root, "task", design->task->name);
  json_object_set_string_member (root, "instructions", design->instructions);
  json_object_set_int_member (root, "practice", design->practice);
  json_object_set_int_member (root, "repeats", design->repeats);
  json_object_set_int_member (root, "replays", design->replays);
  json_object_set_int_member (root, "seed", design->seed);
  json_object_set_boolean_member (root, "microprosody", design->microprosody);
  array = mg_json_add_array (root, "versions");
  for (guint i = 0; i < design->n_conditions; i++)
    json_array_add_string_element (array, design->conditions[i]->name);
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
