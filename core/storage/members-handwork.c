#include "base/limits.h"
#include "document/variants.h"
#include "storage/members.h"

static void
write_frames (JsonObject *root, const MgState *state)
{
  JsonObject *object = mg_json_add_object (root, "corrected-f0");
  JsonArray *frames = mg_json_add_array (object, "frame");
  JsonArray *values = mg_json_add_array (object, "hz");

  for (int i = 0; i < state->track->length; i++)
    if (state->track->hz[i] != state->measured->hz[i])
      {
        json_array_add_int_element (frames, i);
        json_array_add_element (values, mg_json_new_number (state->track->hz[i]));
      }
}

static void
read_frames (MgJson *json, MgState *state)
{
  JsonObject *object = mg_json_object (json, json->root, "corrected-f0");
  g_autoptr (GArray) frames = mg_json_numbers (json, object, "frame", 0, state->track->length - 1);
  g_autoptr (GArray) values = mg_json_numbers (json, object, "hz", 0, MG_MAX_HZ);

  if (frames->len != values->len)
    mg_json_reject (json, "corrected-f0");
  state->measured = state->track;
  state->track = mg_track_copy (state->measured);
  for (guint i = 0; json->error == NULL && i < frames->len; i++)
    state->track->hz[(int) g_array_index (frames, double, i)] =
        (float) g_array_index (values, double, i);
}

void
mg_members_write_handwork (JsonObject *root, const MgState *state)
{
  JsonArray *dismissed = mg_json_add_array (root, "dismissed");

  for (guint i = 0; state->dismissed != NULL && i < state->dismissed->len; i++)
    json_array_add_element (dismissed,
                            mg_json_new_number (g_array_index (state->dismissed, double, i)));
  json_object_set_boolean_member (root, "linear", state->linear);
  if (state->measured != NULL)
    write_frames (root, state);
  if (mg_variants_count (state) > 0)
    mg_members_write_variants (root, state);
}

void
mg_members_read_handwork (MgJson *json, MgState *state)
{
  g_clear_pointer (&state->dismissed, g_array_unref);
  state->dismissed =
      mg_json_numbers (json, json->root, "dismissed", -2 * MG_MAX_SECONDS, 2 * MG_MAX_SECONDS);
  g_array_sort (state->dismissed, mg_compare_keys);
  state->linear = mg_json_boolean (json, json->root, "linear");
  if (mg_json_has (json->root, "corrected-f0"))
    read_frames (json, state);
  g_clear_pointer (&state->variants, g_ptr_array_unref);
  if (mg_json_has (json->root, "variants"))
    state->variants = mg_members_read_variants (json);
}
