#include "storage/draft-file.h"

#include "base/path.h"
#include "melody/corrections.h"
#include "melody/intsint.h"
#include "storage/companions.h"
#include "storage/members.h"

#include <string.h>

#define FORMAT "melograph-draft"
#define VERSION 5

/* Those of @targets that @others do not have just so. */
static MgTargets *
subtract (const MgTargets *targets, const MgTargets *others)
{
  MgTargets *rest = mg_targets_new ();

  for (const MgTarget *target = targets->at; target < targets->at + targets->len; target++)
    {
      const MgTarget *other = mg_targets_find (others, target->time);

      if (other == NULL || other->hz != target->hz || other->placed != target->placed
          || other->pinned != target->pinned || other->refined != target->refined)
        mg_targets_append (rest, *target);
    }
  return rest;
}

static void
write_channel (JsonObject *object, const MgState *state)
{
  g_autoptr (MgTargets) added = subtract (state->targets, state->automatic);
  g_autoptr (MgTargets) removed = subtract (state->automatic, state->targets);
  g_autofree char *tones = mg_targets_spell (state->targets);

  json_object_set_boolean_member (object, "done", state->done);
  json_object_set_boolean_member (object, "own-f0", state->lattice != NULL);
  mg_members_write_settings (object, &state->settings);
  mg_members_write_register (object, state->voice);
  mg_members_write_targets (object, "added", added);
  mg_members_write_targets (object, "removed", removed);
  json_object_set_string_member (object, "tones", tones);
  mg_members_write_handwork (object, state);

  /* After such a history, analysing again would not find the same automatic targets. */
  if (!state->provisional
      && (state->automatic_is_edited || state->measured != NULL || state->lattice == NULL))
    mg_members_write_targets (object, "automatic", state->automatic);
}

static void
write_state (JsonObject *object, const MgState *state)
{
  write_channel (object, state);
  mg_members_write_tiers (object, state);
  mg_members_write_other_channels (object, state, write_channel);
}

/* JSON holds only Unicode, so a name has %XX escapes for what is not. */
static void
write_path (JsonObject *object, const char *member, const char *path)
{
  g_autofree char *escaped = g_uri_escape_string (path, "/\\:", TRUE);

  json_object_set_string_member (object, member, escaped);
}

static char *
read_path (MgJson *json, JsonObject *object, const char *member)
{
  char *path = g_uri_unescape_string (mg_json_string (json, object, member), NULL);

  return path != NULL ? path : g_strdup ("");
}

/* The folder's identity outlasts a renaming. */
static void
write_place (JsonObject *root, const MgLinks *links, const char *document_path)
{
  JsonObject *place = mg_json_add_object (root, "place");
  g_autofree char *folder = mg_path_folder (links->sound_path);
  g_autofree char *identity = mg_path_identify (folder);
  g_autofree char *document = mg_path_relative (document_path, folder);

  write_path (place, "sound", links->sound_path);
  write_path (place, "document", document);
  json_object_set_string_member (place, "folder", identity != NULL ? identity : "");
}

char *
mg_draft_file_format (const MgState *state, const MgState *base, const char *document_path)
{
  g_autoptr (JsonObject) root = mg_json_new_file (FORMAT, VERSION);

  write_place (root, &state->links, document_path);
  write_state (root, state);
  if (base != NULL)
    write_state (mg_json_add_object (root, "base"), base);
  return mg_json_format (root);
}

gboolean
mg_draft_file_open (MgJson *json, const char *path, GError **error)
{
  if (!mg_json_read (json, path, error))
    return FALSE;
  mg_json_check_format (json, FORMAT, VERSION);
  return mg_json_finish (json, error);
}

/* Up to format 2, a draft knew only the name of its sound, and had no base. */
static gboolean
is_early (const MgJson *json)
{
  return !mg_json_has (json->root, "place");
}

static MgDraftRelation
relate_early (MgJson *json, const MgLinks *links)
{
  g_autofree char *name = g_filename_display_name (links->sound_path);
  const char *sound = mg_json_string (json, json->root, "sound");

  if (g_str_equal (sound, name))
    return MG_DRAFT_OWN;
  return g_file_test (sound, G_FILE_TEST_EXISTS) ? MG_DRAFT_FOREIGN : MG_DRAFT_UNCERTAIN;
}

static MgDraftRelation
relate_place (MgJson *json, const MgLinks *links, const char *document_path)
{
  JsonObject *place = mg_json_object (json, json->root, "place");
  g_autofree char *folder = mg_path_folder (links->sound_path);
  g_autofree char *identity = mg_path_identify (folder);
  g_autofree char *sound = read_path (json, place, "sound");
  g_autofree char *name = g_path_get_basename (sound);
  g_autofree char *moved = g_build_filename (folder, name, NULL);
  g_autofree char *document = read_path (json, place, "document");
  g_autofree char *its_document = mg_path_resolve (document, folder);
  g_autofree char *our_document = mg_path_relative (document_path, folder);
  gboolean same_folder = g_strcmp0 (identity, mg_json_string (json, place, "folder")) == 0;
  const char *its_sound = same_folder ? moved : sound;

  if (!g_str_equal (its_sound, links->sound_path))
    return g_file_test (its_sound, G_FILE_TEST_EXISTS) ? MG_DRAFT_FOREIGN : MG_DRAFT_UNCERTAIN;
  if (g_str_equal (document, our_document) || mg_path_same_file (its_document, document_path))
    return MG_DRAFT_OWN;
  return g_file_test (its_document, G_FILE_TEST_EXISTS) ? MG_DRAFT_FOREIGN : MG_DRAFT_UNCERTAIN;
}

MgDraftRelation
mg_draft_file_relate (MgJson *json, const MgLinks *links, const char *document_path)
{
  return is_early (json) ? relate_early (json, links) : relate_place (json, links, document_path);
}

/* Another release may find its automatic targets at slightly other times. */
static MgTargets *
remove_targets (const MgTargets *automatic, const MgTargets *removed)
{
  g_autofree gboolean *gone = g_new0 (gboolean, automatic->len + 1);
  MgTargets *targets = mg_targets_new ();

  for (guint i = 0; i < removed->len; i++)
    {
      int index = mg_targets_nearest (automatic, removed->at[i].time, MG_CORRECTION_REACH);

      if (index >= 0)
        gone[index] = TRUE;
    }
  for (guint i = 0; i < automatic->len; i++)
    if (!gone[i])
      mg_targets_append (targets, automatic->at[i]);
  return targets;
}

/* If it finds another number of them, the tones no longer fit, and are coded anew. */
static void
read_targets (MgJson *json, MgState *state)
{
  g_autoptr (MgTargets) added = mg_members_read_targets (json, json->root, "added", state->voice);
  g_autoptr (MgTargets) removed =
      mg_members_read_targets (json, json->root, "removed", state->voice);
  g_autoptr (MgTargets) kept = remove_targets (state->automatic, removed);
  const char *tones = mg_json_string (json, json->root, "tones");
  MgTargets *targets = mg_targets_copy (added);

  for (guint i = 0; i < kept->len; i++)
    if (mg_targets_find (added, kept->at[i].time) == NULL)
      mg_targets_append (targets, kept->at[i]);
  mg_targets_sort (targets);

  mg_intsint_code (targets, 0, targets->len, state->voice);
  if (strlen (tones) == targets->len)
    for (guint i = 0; i < targets->len; i++)
      if (!targets->at[i].pinned)
        mg_tone_parse ((char[]){ tones[i], '\0' }, &targets->at[i].tone);
  mg_intsint_estimate (targets, state->voice);
  mg_state_take_targets (state, targets);
}

/* Gives @source the F0 and the automatic targets that the draft's edits were made on. */
static gboolean
analyse (MgJson *json, MgSource *source, const MgJob *job, GError **error)
{
  MgSettings settings = mg_settings_defaults ();
  gboolean own_f0 =
      mg_json_has (json->root, "own-f0") && mg_json_boolean (json, json->root, "own-f0");
  MgStage from = MG_STAGE_NONE;

  mg_members_read_settings (json, &settings);
  if (!mg_json_finish (json, error) || !mg_source_set_channel (source, settings.channel, error))
    return FALSE;
  mg_source_take_state (source, mg_state_copy (source->state));
  if (source->state->measured != NULL)
    {
      mg_state_take_track (source->state, g_steal_pointer (&source->state->measured));
      if (!mg_json_has (json->root, "corrected-f0") && !mg_json_has (json->root, "automatic"))
        from = MG_STAGE_TARGETS;
    }
  if (own_f0 && source->state->lattice == NULL)
    from = MG_STAGE_SOUND;
  return mg_source_redo (source, &settings, from, MG_STAGE_TARGETS, job, error);
}

/* From @object, into a state of @source's own. */
static gboolean
read_channel (MgJson *json, JsonObject *object, MgSource *source, const MgJob *job, GError **error)
{
  JsonObject *root = json->root;
  gboolean analysed = FALSE;

  json->root = object;
  analysed = analyse (json, source, job, error);
  if (analysed)
    {
      MgState *state = source->state;

      state->done = mg_json_boolean (json, object, "done");
      state->voice = mg_members_read_register (json);
      mg_members_read_handwork (json, state);
      state->automatic_is_edited = mg_json_has (object, "automatic");
      if (state->automatic_is_edited)
        mg_state_take_automatic (state,
                                 mg_members_read_targets (json, object, "automatic", state->voice));
      read_targets (json, state);
    }
  json->root = root;
  return analysed && mg_json_finish (json, error);
}

static MgState *
read_state (MgJson *json, const MgSource *source, const MgJob *job, GError **error)
{
  g_autoptr (GPtrArray) others = mg_members_list_other_channels (json);
  g_autoptr (MgSource) edited = mg_source_copy (source);
  MgState *state = NULL;

  for (guint i = 0; i < others->len; i++)
    if (!read_channel (json, others->pdata[i], edited, job, error))
      return NULL;
  if (!read_channel (json, json->root, edited, job, error))
    return NULL;
  state = edited->state;
  if (!mg_members_read_tiers (json, state))
    mg_state_take_tiers (state,
                         state->links.tiers != NULL ? mg_tiers_ref (state->links.tiers) : NULL);
  return mg_json_finish (json, error) ? mg_state_ref (state) : NULL;
}

static gboolean
is_newer (const char *path, const MgJson *json)
{
  return mg_path_get_modified (path) > mg_path_get_modified (json->path);
}

/* Without a base, only the files' times tell whether they are still those that it started from. */
MgState *
mg_draft_file_read_state (MgJson *json, const MgSource *source, const MgJob *job, GError **error)
{
  const MgLinks *links = &source->state->links;
  g_autofree char *textgrid = mg_companion_locate (links, MG_COMPANION_TEXTGRID);
  MgState *state = read_state (json, source, job, error);

  if (state != NULL && is_early (json) && links->tiers != NULL && !is_newer (textgrid, json))
    mg_state_take_linked_tiers (state, mg_tiers_ref (links->tiers));
  return state;
}

gboolean
mg_draft_file_read_base (MgJson *json, const MgSource *source, const char *document_path,
                         MgState **base, const MgJob *job, GError **error)
{
  JsonObject *root = json->root;

  *base = NULL;
  if (is_early (json) && !is_newer (document_path, json))
    *base = mg_state_ref (source->state);
  if (!mg_json_has (root, "base"))
    return TRUE;
  json->root = mg_json_object (json, root, "base");
  *base = read_state (json, source, job, error);
  json->root = root;
  return *base != NULL;
}
