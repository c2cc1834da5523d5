#include "listening/service.h"

#include "base/lock.h"
#include "listening/background.h"
#include "listening/form.h"
#include "listening/page.h"
#include "listening/stretches.h"

#include <string.h>

/* In milliseconds: a day. */
#define LONGEST_REACTION 86400000

typedef enum
{
  OK = 200,
  BAD_REQUEST = 400,
  FORBIDDEN = 403,
  NOT_FOUND = 404,
  CONFLICT = 409,
  SERVER_ERROR = 500,
} Status;

struct MgService
{
  MgDesign *design;
  char *folder;
  MgLock *lock;
  char *data;
  GHashTable *sounds; /* from the path in a request to that on the disk */
};

void
mg_reply_clear (MgReply *reply)
{
  g_clear_pointer (&reply->body, g_bytes_unref);
  g_clear_pointer (&reply->fault, g_free);
}

MgService *
mg_service_new (const MgDesign *design, const char *folder, GError **error)
{
  g_autofree char *lock = g_build_filename (folder, MG_SERVING_LOCK, NULL);
  g_autoptr (JsonObject) description = mg_page_describe (design);
  g_auto (GStrv) paths = mg_listening_list_sounds (design, folder);
  MgLock *taken = mg_lock_take (lock); /* also NULL on a disk that has no locks */
  MgService *self = NULL;

  if (taken == NULL && mg_lock_is_held (lock))
    {
      mg_set_file_error (error, MG_ERROR_CONFLICT, folder, 0,
                         _ ("this test is being served. Stop the server first."));
      return NULL;
    }
  self = g_new (MgService, 1);
  *self = (MgService){ mg_design_copy (design), g_strdup (folder), taken,
                       mg_page_format_data (description),
                       g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free) };
  for (char **path = paths; *path != NULL; path++)
    {
      g_autofree char *name = g_path_get_basename (*path);

      g_hash_table_insert (self->sounds, g_strconcat ("/" MG_PAGE_SOUNDS, name, NULL),
                           g_strdup (*path));
    }
  return self;
}

void
mg_service_free (MgService *service)
{
  g_clear_pointer (&service->lock, mg_lock_free);
  mg_design_free (service->design);
  g_hash_table_unref (service->sounds);
  g_free (service->data);
  g_free (service->folder);
  g_free (service);
}

static MgReply
reply_with_text (Status status, const char *type, const char *text)
{
  return (MgReply){ status, type, g_bytes_new (text, strlen (text)), NULL };
}

static MgReply
refuse (Status status, const char *reason)
{
  return reply_with_text (status, "text/plain; charset=utf-8", reason);
}

/* The error names our files, so the listener is not shown it. */
static MgReply
fail (const GError *error)
{
  MgReply reply = refuse (SERVER_ERROR, _ ("The server could not do that. Tell the experimenter."));

  reply.fault = g_strdup (error->message);
  return reply;
}

static MgReply
reply_with_json (JsonObject *object)
{
  g_autofree char *text = mg_json_format_compactly (object);

  return reply_with_text (OK, "application/json", text);
}

MgReply
mg_service_get (const MgService *service, const char *path)
{
  const char *sound = g_hash_table_lookup (service->sounds, path);
  g_autoptr (GError) error = NULL;
  GBytes *bytes = NULL;

  if (g_str_equal (path, "/"))
    path = "/index.html";
  for (const MgPageFile *file = mg_page_files; file->name != NULL; file++)
    if (*path == '/' && g_str_equal (path + 1, file->name))
      return reply_with_text (OK, file->type, mg_page_get_file (file));
  if (g_str_equal (path, "/" MG_PAGE_DATA))
    return reply_with_text (OK, "text/javascript; charset=utf-8", service->data);
  if (sound == NULL)
    return refuse (NOT_FOUND, "");
  bytes = mg_input_read (sound, &error);
  return bytes != NULL ? (MgReply){ OK, "audio/wav", bytes, NULL } : fail (error);
}

static MgReply
describe_run (const MgService *self, const MgRun *run)
{
  g_autoptr (JsonObject) object = json_object_new ();
  g_autoptr (GError) error = NULL;
  JsonArray *trials = mg_json_add_array (object, "trials");

  json_object_set_string_member (object, "listener", run->listener);
  json_object_set_boolean_member (object, "hasBegun", run->has_begun);
  json_object_set_string_member (object, "similar", run->similar != NULL ? run->similar : "");
  json_object_set_int_member (object, "next", run->next);
  for (guint i = 0; run->has_begun && i < run->trials->len; i++)
    {
      JsonObject *trial = mg_page_describe_trial (
          self->design, &g_array_index (run->trials, MgTrial, i), self->folder, &error);

      if (trial == NULL)
        return fail (error);
      json_array_add_object_element (trials, trial);
    }
  return reply_with_json (object);
}

static MgReply
begin (const MgService *self, MgRun *run, MgJson *json)
{
  g_autoptr (GPtrArray) background = mg_json_strings (json, json->root, "background");
  g_autoptr (GError) error = NULL;

  g_ptr_array_add (background, NULL);
  if (run->has_begun)
    return describe_run (self, run);
  if (json->error != NULL
      || !mg_background_accepts (self->design, (const char *const *) background->pdata))
    return refuse (BAD_REQUEST, _ ("Please answer every question."));
  if (run->order > MG_MAX_LISTENERS)
    return refuse (FORBIDDEN, _ ("This test takes no more listeners."));
  if (!mg_run_begin (run, self->design, self->folder, (const char *const *) background->pdata,
                     &error))
    return fail (error);
  return describe_run (self, run);
}

/* The listener sends the places of the stretches, so that no text of theirs gets into the table. */
static char *
read_marks (const MgService *self, const MgTrial *trial, MgJson *json, GError **error)
{
  g_auto (GStrv) stretches = mg_page_list_stretches (self->design, trial, self->folder, error);
  g_autoptr (GArray) marked = NULL;
  g_autofree bool *flags = NULL;

  if (stretches == NULL)
    return NULL;
  marked = mg_json_numbers (json, json->root, "marked", 0, g_strv_length (stretches) - 1.0);
  flags = g_new0 (bool, g_strv_length (stretches) + 1);
  for (guint i = 0; i < marked->len; i++)
    flags[(guint) g_array_index (marked, double, i)] = true;
  return mg_stretches_format ((const char *const *) stretches, flags);
}

static MgAnswer
read_answer (const MgService *self, const MgForm *form, MgJson *json)
{
  double values[MG_MAX_BUTTONS] = { 0 };
  MgAnswer answer = { 0 };

  answer.seconds = mg_json_number (json, json->root, "milliseconds", 0, LONGEST_REACTION) / 1000;
  answer.replays = (guint) mg_json_number (json, json->root, "replays", 0, self->design->replays);
  answer.resumed = mg_json_boolean (json, json->root, "resumed");
  mg_json_fill (json, json->root, "values", values, mg_form_count_values (form), 0, G_MAXUINT16);
  for (guint i = 0; i < MG_MAX_BUTTONS; i++)
    answer.values[i] = (guint) values[i];
  return answer;
}

static MgReply
store_answer (const MgService *self, MgRun *run, MgJson *json)
{
  guint index = (guint) mg_json_number (json, json->root, "trial", 0, run->trials->len - 1);
  const MgTrial *trial = &g_array_index (run->trials, MgTrial, index);
  const MgForm form = mg_form_of_trial (self->design, trial);
  MgAnswer answer = read_answer (self, &form, json);
  g_autoptr (GError) error = NULL;
  g_autofree char *marked = form.marks ? read_marks (self, trial, json, &error) : NULL;

  answer.marked = marked;
  if (error != NULL)
    return fail (error);
  if (json->error != NULL || !run->has_begun || !mg_form_accepts (&form, &answer))
    return refuse (BAD_REQUEST, _ ("That is not an answer to this trial."));
  if (index > run->next || (index < run->next && !mg_run_has_answer (run, index, &answer)))
    return refuse (
        CONFLICT,
        _ ("This test was continued in another window, or someone else has the same name. Reload the page."));
  if (index == run->next && !mg_run_answer (run, self->design, &answer, &error))
    return fail (error);
  return reply_with_text (OK, "application/json", "{}");
}

MgReply
mg_service_post (MgService *service, const char *path, const char *body)
{
  g_auto (MgJson) json = { 0 };
  g_autoptr (GError) error = NULL;
  g_autoptr (MgRun) run = NULL;
  const char *listener = "";

  if (!g_strv_contains ((const char *[]){ "/open", MG_SERVICE_BEGIN, "/answer", NULL }, path))
    return refuse (NOT_FOUND, "");
  if (g_utf8_validate (body, -1, NULL) && mg_json_parse (&json, "", body, NULL))
    listener = mg_json_string (&json, json.root, "listener");
  if (!mg_typed_is_valid (listener))
    return refuse (BAD_REQUEST, _ ("That name cannot be used. Type a shorter one, on one line."));
  run = mg_run_open (service->design, service->folder, listener, &error);
  if (run == NULL)
    return fail (error);
  if (g_str_equal (path, "/answer"))
    return store_answer (service, run, &json);
  return g_str_equal (path, MG_SERVICE_BEGIN) ? begin (service, run, &json)
                                              : describe_run (service, run);
}
