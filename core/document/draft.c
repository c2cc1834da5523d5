#include "document/draft.h"

#include "document/members.h"
#include "melody/intsint.h"

#include <string.h>

#define FORMAT "melograph-draft"
#define VERSION 3

char *
mg_draft_path (const MgLinks *links)
{
  g_autofree char *name =
      g_strdup_printf ("%016" G_GINT64_MODIFIER "x-%016" G_GINT64_MODIFIER "x.json",
                       mg_fingerprint_data (links->sound_path, strlen (links->sound_path)),
                       links->sound_fingerprint);

  return g_build_filename (g_get_user_state_dir (), "melograph", "drafts", name, NULL);
}

/* Those of @targets that @others do not have just so. */
static MgTargets *
subtract (const MgTargets *targets, const MgTargets *others)
{
  MgTargets *rest = mg_targets_new ();

  for (const MgTarget *target = targets->at; target < targets->at + targets->len; target++)
    {
      int index = mg_targets_nearest (others, target->time, 0);
      const MgTarget *other = index >= 0 ? &others->at[index] : NULL;

      if (other == NULL || other->hz != target->hz || other->placed != target->placed
          || other->pinned != target->pinned || other->refined != target->refined)
        mg_targets_append (rest, *target);
    }
  return rest;
}

gboolean
mg_draft_write (const MgState *state, const char *path, GError **error)
{
  g_autoptr (JsonObject) root = mg_json_new_file (FORMAT, VERSION);
  g_autoptr (MgTargets) added = subtract (state->targets, state->automatic);
  g_autoptr (MgTargets) removed = subtract (state->automatic, state->targets);
  g_autofree char *sound = g_filename_display_name (state->links.sound_path);
  g_autofree char *tones = mg_targets_spell (state->targets);
  g_autofree char *text = NULL;

  json_object_set_string_member (root, "sound", sound);
  json_object_set_boolean_member (root, "done", state->done);
  mg_members_write_settings (root, &state->settings);
  mg_members_write_register (root, state->voice);
  mg_members_write_targets (root, "added", added);
  mg_members_write_targets (root, "removed", removed);
  json_object_set_string_member (root, "tones", tones);
  mg_members_write_handwork (root, state);
  mg_members_write_tiers (root, state);

  /* After such a history, analysing again would not find the same automatic targets. */
  if (state->automatic_is_edited || state->lattice == NULL)
    mg_members_write_targets (root, "automatic", state->automatic);
  text = mg_json_format (root);
  return mg_output_write_text (path, text, MG_WRITE_REPLACE, error);
}

/* If another release finds other automatic targets, the tones no longer fit, and are coded anew. */
static void
apply_targets (MgJson *json, MgState *state)
{
  g_autoptr (MgTargets) added = mg_members_read_targets (json, json->root, "added", state->voice);
  g_autoptr (MgTargets) removed =
      mg_members_read_targets (json, json->root, "removed", state->voice);
  const char *tones = mg_json_string (json, json->root, "tones");
  MgTargets *targets = mg_targets_copy (added);

  for (const MgTarget *target = state->automatic->at;
       target < state->automatic->at + state->automatic->len; target++)
    if (mg_targets_nearest (removed, target->time, 0) < 0
        && mg_targets_nearest (added, target->time, 0) < 0)
      mg_targets_append (targets, *target);
  mg_targets_sort (targets);

  mg_intsint_code (targets, 0, targets->len, state->voice);
  if (strlen (tones) == targets->len)
    for (guint i = 0; i < targets->len; i++)
      mg_tone_parse ((char[]){ tones[i], '\0' }, &targets->at[i].tone);
  mg_intsint_estimate (targets, state->voice);
  mg_state_take_targets (state, targets);
}

MgState *
mg_draft_recover (MgSource *source, const char *path, const MgJob *job, GError **error)
{
  MgSettings settings = source->state->settings;
  g_autoptr (MgState) state = NULL;
  g_auto (MgJson) json = { 0 };
  g_autoptr (MgSource) edited = NULL;

  if (!mg_json_read (&json, path, error)
      || !mg_source_complete (source, &settings, MG_STAGE_TONES, job, error))
    return NULL;
  mg_json_check_format (&json, FORMAT, VERSION);
  mg_members_read_settings (&json, &settings);
  edited = mg_source_copy (source);
  if (!mg_json_finish (&json, error)
      || !mg_source_complete (edited, &settings, MG_STAGE_TARGETS, job, error))
    return NULL;

  state = mg_state_copy (edited->state);
  state->done = mg_json_boolean (&json, json.root, "done");
  state->voice = mg_members_read_register (&json);
  if (state->measured != NULL)
    mg_state_take_track (state, g_steal_pointer (&state->measured));
  mg_members_read_handwork (&json, state);
  mg_members_read_tiers (&json, state);
  state->automatic_is_edited = mg_json_has (json.root, "automatic");
  if (state->automatic_is_edited)
    mg_state_take_automatic (state,
                             mg_members_read_targets (&json, json.root, "automatic", state->voice));
  apply_targets (&json, state);
  return mg_json_finish (&json, error) ? g_steal_pointer (&state) : NULL;
}
