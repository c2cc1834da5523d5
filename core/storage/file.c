#include "storage/file.h"

#include "base/limits.h"
#include "base/path.h"
#include "config.h"
#include "document/channels.h"
#include "storage/companions.h"
#include "storage/members.h"

#include <string.h>

#define FORMAT "melograph"

/* JSON holds only Unicode, so a name in an old encoding is stored with %XX escapes. */
static void
write_path (JsonObject *object, const char *path, const char *folder)
{
  g_autofree char *relative = mg_path_relative (path, folder);
  g_autofree char *escaped = g_uri_escape_string (relative, "/", TRUE);

  if (g_utf8_validate (relative, -1, NULL))
    json_object_set_string_member (object, "path", relative);
  else
    json_object_set_string_member (object, "escaped-path", escaped);
}

static char *
read_path (MgJson *json, JsonObject *object, const char *folder, MgFingerprint expected)
{
  g_autofree char *relative =
      mg_json_has (object, "escaped-path")
          ? g_uri_unescape_string (mg_json_string (json, object, "escaped-path"), NULL)
          : g_strdup (mg_json_string (json, object, "path"));

  return mg_input_locate (relative != NULL ? relative : "", folder, expected);
}

static void
write_sound (JsonObject *root, const MgState *state, const char *folder)
{
  JsonObject *object = mg_json_add_object (root, "sound");

  write_path (object, state->links.sound_path, folder);
  mg_json_add_fingerprint (object, "fingerprint", state->links.sound_fingerprint);
  mg_json_add_number (object, "duration", state->duration);
  if (state->links.textgrid_path != NULL)
    write_path (mg_json_add_object (root, "textgrid"), state->links.textgrid_path, folder);
}

static void
read_sound (MgJson *json, MgState *state, const char *folder)
{
  JsonObject *object = mg_json_object (json, json->root, "sound");
  MgFingerprint fingerprint = mg_json_fingerprint (json, object, "fingerprint");
  g_autofree char *path = read_path (json, object, folder, fingerprint);
  g_autofree char *textgrid = NULL;

  mg_state_link_sound (state, path, fingerprint);
  state->duration = mg_json_number (json, object, "duration", 0, MG_MAX_SECONDS);
  if (mg_json_has (json->root, "textgrid"))
    textgrid =
        read_path (json, mg_json_object (json, json->root, "textgrid"), folder, MG_NO_FINGERPRINT);
  mg_state_link_textgrid (state, textgrid);
}

static void
write_companions (JsonObject *root, const MgLinks *links)
{
  JsonObject *object = mg_json_add_object (root, "companions");

  for (int i = 0; i < MG_N_COMPANIONS; i++)
    if (links->companions[i] != MG_NO_FINGERPRINT)
      mg_json_add_fingerprint (object, mg_companion_suffixes[i], links->companions[i]);
  if (links->channel != MG_CHANNEL_AUTO)
    json_object_set_int_member (object, "channel", links->channel);
  object = mg_json_add_object (root, "seen");
  for (int i = 0; i < MG_N_COMPANIONS; i++)
    if (links->seen[i] != NULL)
      mg_members_write_targets (object, mg_companion_suffixes[i], links->seen[i]);
}

static void
read_companions (MgJson *json, MgLinks *links)
{
  JsonObject *object = mg_json_object (json, json->root, "companions");

  for (int i = 0; i < MG_N_COMPANIONS; i++)
    if (mg_json_has (object, mg_companion_suffixes[i]))
      links->companions[i] = mg_json_fingerprint (json, object, mg_companion_suffixes[i]);
  if (mg_json_has (object, "tiers"))
    links->tiers_fingerprint = mg_json_fingerprint (json, object, "tiers");
  if (mg_json_has (object, "channel"))
    links->channel =
        (int) mg_json_number (json, object, "channel", MG_CHANNEL_MIX, MG_MAX_CHANNELS);
  object = mg_json_object (json, json->root, "seen");
  for (int i = 0; i < MG_N_COMPANIONS; i++)
    if (mg_json_has (object, mg_companion_suffixes[i]))
      links->seen[i] =
          mg_members_read_targets (json, object, mg_companion_suffixes[i], (MgRegister){ 100, 1 });
}

/* The status and the speaker are written first. */
typedef struct
{
  char text[200];
} Head;

static gboolean
read_head (const char *path, Head *head)
{
  g_autoptr (GFileInputStream) stream = mg_input_open (path, NULL);

  *head = (Head){ "" };
  if (stream != NULL)
    g_input_stream_read_all (G_INPUT_STREAM (stream), head->text, sizeof head->text - 1, NULL, NULL,
                             NULL);
  return stream != NULL;
}

MgStatus
mg_file_peek_status (const char *path)
{
  const char *member = NULL;
  Head head;

  if (!read_head (path, &head))
    return MG_STATUS_NEW;
  member = strstr (head.text, "\"status\"");
  for (int status = MG_STATUS_DONE; member != NULL && status > MG_STATUS_ANALYSED; status--)
    if (g_str_has_prefix (member + strlen ("\"status")
                              + strspn (member + strlen ("\"status"), "\" :"),
                          mg_status_names[status]))
      return (MgStatus) status;
  return MG_STATUS_ANALYSED;
}

gboolean
mg_file_peek_speaker (const char *path)
{
  Head head;

  return read_head (path, &head)
         && g_regex_match_simple ("\"speaker\"\\s*:", head.text, G_REGEX_RAW, 0);
}

static void
read_channel (MgJson *json, MgState *state)
{
  state->done =
      g_str_equal (mg_json_string (json, json->root, "status"), mg_status_names[MG_STATUS_DONE]);
  mg_members_read_settings (json, &state->settings);
  state->channel = state->settings.channel;
  mg_members_read_pitch (json, state);
  mg_members_read_handwork (json, state);
  state->voice = mg_members_read_register (json);
  mg_state_take_automatic (state,
                           mg_members_read_targets (json, json->root, "automatic", state->voice));
  state->automatic_is_edited = mg_json_has (json->root, "automatic-edited")
                               && mg_json_boolean (json, json->root, "automatic-edited");
  mg_state_take_targets (state,
                         mg_members_read_targets (json, json->root, "targets", state->voice));
}

static void
read_other_channels (MgJson *json, MgState *state)
{
  g_autoptr (GPtrArray) objects = mg_members_list_other_channels (json);
  JsonObject *root = json->root;

  for (guint i = 0; json->error == NULL && i < objects->len; i++)
    {
      g_autoptr (MgState) other = mg_state_new ();

      json->root = objects->pdata[i];
      read_channel (json, other);
      other->provisional = mg_json_boolean (json, json->root, "provisional");
      other->duration = state->duration;
      json->root = root;
      if (json->error == NULL)
        mg_channels_keep (state, other);
    }
}

MgState *
mg_file_read (const char *path, GError **error)
{
  g_autofree char *folder = mg_path_folder (path);
  g_autoptr (MgState) state = mg_state_new ();
  g_auto (MgJson) json = { 0 };

  if (!mg_json_read (&json, path, error))
    return NULL;
  if (mg_json_check_format (&json, FORMAT, MG_DOCUMENT_VERSION) > 0)
    {
      read_sound (&json, state, folder);
      state->links.speaker = mg_members_read_speaker (&json);
      read_companions (&json, &state->links);
      read_channel (&json, state);
      mg_members_read_tiers (&json, state);
      read_other_channels (&json, state);
    }
  return mg_json_finish (&json, error) ? g_steal_pointer (&state) : NULL;
}

gboolean
mg_file_is_uncorrected (const char *path)
{
  g_autoptr (MgState) state = mg_file_read (path, NULL);

  return state != NULL && mg_state_get_status (state) == MG_STATUS_ANALYSED;
}

static void
write_status (JsonObject *object, const MgState *state)
{
  json_object_set_string_member (object, "status", mg_status_names[mg_state_get_status (state)]);
}

static void
write_channel (JsonObject *object, const MgState *state)
{
  mg_members_write_settings (object, &state->settings);
  mg_members_write_register (object, state->voice);
  mg_members_write_targets (object, "targets", state->targets);
  mg_members_write_targets (object, "automatic", state->automatic);
  json_object_set_boolean_member (object, "automatic-edited", state->automatic_is_edited);
  mg_members_write_handwork (object, state);
  mg_members_write_pitch (object, state);
}

static void
write_other_channel (JsonObject *object, const MgState *state)
{
  write_status (object, state);
  json_object_set_boolean_member (object, "provisional", state->provisional);
  write_channel (object, state);
}

static char *
format (const MgState *state, const char *path)
{
  g_autofree char *folder = mg_path_folder (path);
  g_autoptr (JsonObject) root = mg_json_new_file (FORMAT, MG_DOCUMENT_VERSION);

  write_status (root, state);
  if (state->links.speaker != NULL)
    mg_members_write_speaker (root, state->links.speaker);
  json_object_set_string_member (root, "program", MG_VERSION);
  write_sound (root, state, folder);
  write_companions (root, &state->links);
  write_channel (root, state);
  mg_members_write_tiers (root, state);
  mg_members_write_other_channels (root, state, write_other_channel);
  return mg_json_format (root);
}

gboolean
mg_file_replace (const MgState *state, const char *path, MgFingerprint *known, GError **error)
{
  g_autofree char *text = format (state, path);
  gboolean exists = g_file_test (path, G_FILE_TEST_EXISTS);

  if (exists && (*known == MG_NO_FINGERPRINT || mg_fingerprint_file (path) != *known))
    return mg_fail (
        error, MG_ERROR_CONFLICT, path, 0,
        _ ("another program has written this file in the meantime, so it was not replaced."));
  if (!mg_output_write_text (path, text, exists ? MG_WRITE_REPLACE : MG_WRITE_NEW, error))
    return FALSE;
  *known = mg_fingerprint_data (text, strlen (text));
  return TRUE;
}
