#include "storage/members.h"

#include "base/limits.h"
#include "base/names.h"
#include "document/channels.h"
#include "melody/intsint.h"

#include <string.h>

G_STATIC_ASSERT (sizeof (MgLatticeFrame) == 9 * sizeof (guint16));

void
mg_members_write_settings (JsonObject *root, const MgSettings *settings)
{
  JsonObject *object = mg_json_add_object (root, "settings");

  for (const MgSetting *setting = mg_setting_table; setting->name != NULL; setting++)
    {
      double value = mg_setting_get (setting, settings);

      if (setting->kind == MG_SETTING_SWITCH)
        json_object_set_boolean_member (object, setting->name, value != 0);
      else if (setting->kind == MG_SETTING_CHOICE)
        json_object_set_string_member (object, setting->name, setting->choices[(int) value]);
      else
        mg_json_add_number (object, setting->name, value);
    }
}

static double
read_setting (MgJson *json, JsonObject *object, const MgSetting *setting)
{

  if (setting->kind == MG_SETTING_SWITCH)
    return mg_json_boolean (json, object, setting->name);
  if (setting->kind != MG_SETTING_CHOICE)
    return mg_json_number (json, object, setting->name, -G_MAXDOUBLE, G_MAXDOUBLE);
  return mg_name_find (setting->choices, mg_json_string (json, object, setting->name));
}

void
mg_members_read_settings (MgJson *json, MgSettings *settings)
{
  JsonObject *object = mg_json_object (json, json->root, "settings");

  /* A setting that a file lacks did not exist when it was written, and keeps its default. */
  for (const MgSetting *setting = mg_setting_table; setting->name != NULL; setting++)
    if (mg_json_has (object, setting->name)
        && !mg_setting_set (setting, settings, read_setting (json, object, setting)))
      mg_json_reject (json, setting->name);
}

void
mg_members_write_pitch (JsonObject *root, const MgState *state)
{
  JsonObject *object = mg_json_add_object (root, "pitch");
  const MgTrack *track = mg_state_get_measured (state);

  mg_json_add_number (object, "start", track->start);
  mg_json_add_number (object, "step", track->step);
  mg_json_add_number (object, "floor", state->range.floor);
  mg_json_add_number (object, "ceiling", state->range.ceiling);
  mg_json_add_packed (object, "hz", track->hz, sizeof (float) * (gsize) track->length,
                      sizeof (float));
  if (state->lattice != NULL && state->lattice->hum > 0)
    mg_json_add_number (object, "hum", state->lattice->hum);
  if (state->lattice != NULL)
    mg_json_add_packed (object, "candidates", state->lattice->frames,
                        sizeof (MgLatticeFrame) * (gsize) state->lattice->length, sizeof (guint16));
}

static MgTrack *
read_track (MgJson *json, JsonObject *object, const char *member)
{
  g_autoptr (GBytes) bytes = mg_json_packed (json, object, member, sizeof (float));
  const float *values = g_bytes_get_data (bytes, NULL);
  MgTrack *track = mg_track_new (0, 0, (int) (g_bytes_get_size (bytes) / sizeof (float)));

  track->start = mg_json_number (json, object, "start", -MG_MAX_SECONDS, MG_MAX_SECONDS);
  track->step = mg_json_number (json, object, "step", MG_MIN_STEP, MG_MAX_STEP);
  for (int i = 0; i < track->length; i++)
    if (values[i] >= 0 && values[i] <= MG_MAX_HZ)
      track->hz[i] = values[i];
    else
      mg_json_reject (json, member);
  return track;
}

static MgLattice *
read_lattice (MgJson *json, JsonObject *object, int length)
{
  g_autoptr (GBytes) bytes = mg_json_packed (json, object, "candidates", sizeof (guint16));
  MgLattice *lattice = NULL;

  if (length == 0 || g_bytes_get_size (bytes) != sizeof (MgLatticeFrame) * (gsize) length)
    {
      mg_json_reject (json, "candidates");
      return NULL;
    }
  lattice = mg_lattice_new (length);
  memcpy (lattice->frames, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  if (mg_json_has (object, "hum"))
    lattice->hum = mg_json_number (json, object, "hum", 0, MG_MAX_HZ);
  return lattice;
}

void
mg_members_read_pitch (MgJson *json, MgState *state)
{
  JsonObject *object = mg_json_object (json, json->root, "pitch");

  state->range.floor = mg_json_number (json, object, "floor", 0, MG_MAX_HZ);
  state->range.ceiling = mg_json_number (json, object, "ceiling", 0, MG_MAX_HZ);
  mg_state_take_track (state, read_track (json, object, "hz"));
  if (mg_json_has (object, "candidates"))
    mg_state_take_lattice (state, read_lattice (json, object, state->track->length));
}

void
mg_members_write_register (JsonObject *root, MgRegister voice)
{
  mg_json_add_number (root, "key", voice.key);
  mg_json_add_number (root, "range", voice.range);
}

MgRegister
mg_members_read_register (MgJson *json)
{
  MgRegister voice;

  voice.key = mg_json_number (json, json->root, "key", MG_MIN_HZ, 2 * MG_MAX_HZ);
  voice.range = mg_json_number (json, json->root, "range", MG_MIN_RANGE, MG_MAX_RANGE);
  return voice;
}

void
mg_members_write_targets (JsonObject *root, const char *member, const MgTargets *targets)
{
  JsonObject *object = mg_json_add_object (root, member);
  JsonArray *times = mg_json_add_array (object, "time");
  JsonArray *heights = mg_json_add_array (object, "hz");
  JsonArray *placed = mg_json_add_array (object, "placed");
  JsonArray *pinned = mg_json_add_array (object, "pinned");
  JsonArray *refined = mg_json_add_array (object, "refined");
  JsonArray *origins = mg_json_add_array (object, "refined-from");
  g_autofree char *tones = mg_targets_spell (targets);

  for (guint i = 0; i < targets->len; i++)
    {
      json_array_add_element (times, mg_json_new_number (targets->at[i].time));
      json_array_add_element (heights, mg_json_new_number (targets->at[i].hz));

      if (targets->at[i].placed)
        json_array_add_int_element (placed, i);
      if (targets->at[i].pinned)
        json_array_add_int_element (pinned, i);
      if (targets->at[i].refined)
        {
          json_array_add_int_element (refined, i);
          json_array_add_element (origins, mg_json_new_number (targets->at[i].origin));
        }
    }
  json_object_set_string_member (object, "tones", tones);
}

MgTargets *
mg_members_read_targets (MgJson *json, JsonObject *parent, const char *member, MgRegister voice)
{
  JsonObject *object = mg_json_object (json, parent, member);
  g_autoptr (GArray) times =
      mg_json_numbers (json, object, "time", -2 * MG_MAX_SECONDS, 2 * MG_MAX_SECONDS);
  g_autoptr (GArray) heights = mg_json_numbers (json, object, "hz", MG_MIN_HZ, 2 * MG_MAX_HZ);
  g_autoptr (GArray) placed = mg_json_numbers (json, object, "placed", 0, times->len - 1.0);
  g_autoptr (GArray) pinned = mg_json_numbers (json, object, "pinned", 0, times->len - 1.0);
  g_autoptr (GArray) refined = mg_json_numbers (json, object, "refined", 0, times->len - 1.0);
  g_autoptr (GArray) origins =
      mg_json_numbers (json, object, "refined-from", -2 * MG_MAX_SECONDS, 2 * MG_MAX_SECONDS);
  const char *tones = mg_json_string (json, object, "tones");
  MgTargets *targets = mg_targets_new ();

  if (heights->len != times->len || strlen (tones) != times->len || origins->len != refined->len)
    mg_json_reject (json, member);
  for (guint i = 0; json->error == NULL && i < times->len; i++)
    {
      MgTarget target = { .time = g_array_index (times, double, i),
                          .hz = g_array_index (heights, double, i) };

      if (!mg_tone_parse ((char[]){ tones[i], '\0' }, &target.tone))
        mg_json_reject (json, "tones");
      if (i > 0 && target.time <= targets->at[i - 1].time)
        mg_json_reject (json, "time");
      mg_targets_append (targets, target);
    }
  for (guint i = 0; json->error == NULL && i < placed->len; i++)
    targets->at[(guint) g_array_index (placed, double, i)].placed = true;
  for (guint i = 0; json->error == NULL && i < pinned->len; i++)
    targets->at[(guint) g_array_index (pinned, double, i)].pinned = true;
  for (guint i = 0; json->error == NULL && i < refined->len; i++)
    {
      MgTarget *target = &targets->at[(guint) g_array_index (refined, double, i)];

      target->refined = true;
      target->origin = g_array_index (origins, double, i);
    }
  mg_intsint_estimate (targets, voice);
  return targets;
}

void
mg_members_write_other_channels (JsonObject *root, const MgState *state,
                                 void (*write) (JsonObject *object, const MgState *other))
{
  JsonArray *list = NULL;

  if (mg_channels_count_others (state) == 0)
    return;
  list = mg_json_add_array (root, "other-channels");
  for (guint i = 0; i < mg_channels_count_others (state); i++)
    {
      JsonObject *object = json_object_new ();

      write (object, mg_channels_get_other (state, i));
      json_array_add_object_element (list, object);
    }
}

GPtrArray *
mg_members_list_other_channels (MgJson *json)
{
  GPtrArray *objects = NULL;

  if (!mg_json_has (json->root, "other-channels"))
    return g_ptr_array_new ();
  objects = mg_json_objects (json, json->root, "other-channels");
  if (objects->len > MG_MAX_CHANNELS)
    mg_json_reject (json, "other-channels");
  return objects;
}
