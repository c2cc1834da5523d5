#include "storage/import.h"

#include "base/encoding.h"
#include "base/error.h"
#include "base/path.h"
#include "document/analysis.h"
#include "formats/melody-tiers.h"
#include "formats/plugin.h"
#include "formats/praat-pitch.h"
#include "formats/textgrid.h"
#include "formats/tier-file.h"
#include "melody/reconcile.h"
#include "storage/import-targets.h"
#include "tiers/merge.h"

#include <string.h>

static void
clear_findings (MgFindings *findings)
{
  g_clear_pointer (&findings->track, mg_track_unref);
  for (int i = 0; i < MG_N_COMPANIONS; i++)
    g_clear_pointer (&findings->lists[i], mg_targets_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgFindings, clear_findings)

static MgFingerprint
fingerprint_tiers (const MgTiers *tiers)
{
  g_autofree char *text =
      mg_tiers_count (tiers) > 0 ? mg_textgrid_format (&(MgTiers){ { 0, 0 }, tiers->list }) : NULL;

  return text != NULL ? mg_fingerprint_data (text, strlen (text)) : MG_NO_FINGERPRINT;
}

/* Where an item was changed both here and there, ours stays in a tier of its own. */
static void
take_tiers (MgState *state, const MgState *before, MgImport *import)
{
  MgTierMerge merge = { .conflict_suffix = MG_CONFLICT_SUFFIX };

  mg_state_take_tiers (
      state, mg_tiers_merge (before->links.tiers, state->links.tiers, before->tiers, &merge));
  import->n_conflicts = merge.n_conflicts;
}

/* A TextGrid's targets are those of the whole recording, so to a speaker they are just tiers. */
static MgTiers *
pick_users_tiers (const MgState *state, const MgTiers *all)
{
  return state->links.speaker != NULL ? mg_tiers_ref (all) : mg_melody_tiers_remove (all);
}

static MgTargets *
read_textgrid (MgState *state, const char *path, GError **error)
{
  g_autoptr (MgTiers) tiers =
      mg_tier_file_read (path, state->links.sound_path, state->duration, error);

  if (tiers == NULL)
    return NULL;
  mg_state_take_linked_tiers (state, pick_users_tiers (state, tiers));
  return state->links.speaker == NULL ? mg_melody_tiers_read (tiers, path, error) : NULL;
}

/* Of several tracks the first is kept, since the order of the companions is that of their worth. */
static void
read_companion (MgState *state, MgCompanion companion, const char *path, MgFindings *findings,
                GError **error)
{
  g_autoptr (MgTrack) track = NULL;

  switch (companion)
    {
    case MG_COMPANION_PITCH:
      track = mg_pitch_read (path, NULL, error);
      break;
    case MG_COMPANION_HZ:
      track = mg_hz_read (path, error);
      break;
    case MG_COMPANION_MIN_F0:
      findings->range.floor = mg_value_read (path, error);
      break;
    case MG_COMPANION_MAX_F0:
      findings->range.ceiling = mg_value_read (path, error);
      break;
    case MG_COMPANION_PITCH_STEP:
      break; /* a .Pitch has its own, and a .hz is 10 ms by definition */
    case MG_COMPANION_MOMEL_AUTO:
    case MG_COMPANION_MOMEL:
      findings->lists[companion] = mg_momel_read (path, error);
      break;
    case MG_COMPANION_PITCHTIER:
      mg_pitchtier_read (path, &findings->lists[companion], &track, error);
      break;
    case MG_COMPANION_INTSINT:
      findings->lists[companion] = mg_intsint_read (path, &findings->voice, error);
      break;
    case MG_COMPANION_TEXTGRID:
      findings->lists[companion] = read_textgrid (state, path, error);
      break;
    }
  if (findings->track == NULL)
    findings->track = g_steal_pointer (&track);

  /* The plugin leaves an empty file when it fails: that is not the deletion of every target. */
  if (findings->lists[companion] != NULL && findings->lists[companion]->len == 0)
    g_clear_pointer (&findings->lists[companion], mg_targets_unref);
}

static gboolean
read_companions (MgState *state, MgCompanionSet files, MgFindings *findings, GError **error)
{
  GError *fault = NULL;

  for (int companion = 0; companion < MG_N_COMPANIONS && fault == NULL; companion++)
    {
      g_autofree char *path = mg_companion_locate (&state->links, (MgCompanion) companion);

      if ((files & MG_COMPANION_BIT (companion)) && g_file_test (path, G_FILE_TEST_EXISTS))
        {
          state->links.companions[companion] = mg_fingerprint_file (path);
          read_companion (state, (MgCompanion) companion, path, findings, &fault);
        }
    }
  return mg_hand_over (&fault, error);
}

static void
take_pitch (MgState *state, MgFindings *findings)
{
  if (findings->track != NULL)
    {
      mg_state_take_measured (state, mg_track_ref (findings->track));
      mg_state_take_lattice (state, NULL);
    }
  if (findings->range.floor > 0 && findings->range.ceiling > findings->range.floor)
    {
      state->range = findings->range;
      if (state->track == NULL)
        {
          mg_setting_set (mg_setting_find ("floor"), &state->settings, findings->range.floor);
          mg_setting_set (mg_setting_find ("ceiling"), &state->settings, findings->range.ceiling);
        }
    }
}

/* The tiers are of all channels, but a change to F0 or targets is of the one that was exported. */
static gboolean
check_channel (const MgState *state, const MgFindings *findings, GError **error)
{
  const MgLinks *links = &state->links;
  gboolean changes_melody = findings->track != NULL;

  if (links->channel == MG_CHANNEL_AUTO || links->channel == state->channel
      || state->channel == MG_CHANNEL_AUTO)
    return TRUE;
  for (int i = 0; i < MG_N_COMPANIONS; i++)
    changes_melody |= findings->lists[i] != NULL && links->seen[i] != NULL
                      && !mg_reconcile_agree_in_tones (findings->lists[i], links->seen[i]);
  if (!changes_melody)
    return TRUE;
  if (links->channel == MG_CHANNEL_MIX)
    return mg_fail (
        error, MG_ERROR_CONFLICT, links->sound_path, 0,
        _ ("the changes in Praat’s files belong to the mixed channels. Choose those, and import them again."));
  return mg_fail (
      error, MG_ERROR_CONFLICT, links->sound_path, 0,
      _ ("the changes in Praat’s files belong to channel %d. Choose that channel, and import them again."),
      links->channel);
}

static gboolean
link_textgrid (MgState *state, const char *path, GError **error)
{
  g_autofree char *beside = mg_companion_path (state->links.sound_path, MG_COMPANION_TEXTGRID);
  g_autoptr (GFileInputStream) readable = mg_input_open (path, error);

  mg_state_link_textgrid (state, mg_path_same_file (path, beside) ? NULL : path);
  mg_state_take_seen (state, MG_COMPANION_TEXTGRID, NULL);
  return readable != NULL;
}

MgState *
mg_import (const MgState *state, MgImport *import, const MgSound *sound, const MgJob *job,
           GError **error)
{
  g_autoptr (MgState) read = mg_state_copy (state);
  g_auto (MgFindings) findings = { 0 };
  const MgTargets *incoming = NULL;
  MgStage first = MG_STAGE_NONE;
  MgState *result = NULL;

  if (import->textgrid_path != NULL && !link_textgrid (read, import->textgrid_path, error))
    return NULL;
  if (!read_companions (read, import->files, &findings, error))
    return NULL;
  if (!check_channel (state, &findings, error))
    return NULL;
  if (read->links.tiers != state->links.tiers)
    take_tiers (read, state, import);
  take_pitch (read, &findings);
  incoming = mg_import_choose_targets (state, &findings, import);

  /* Our own analysis supplies what the files lack. */
  if (incoming != NULL && read->track == NULL)
    first = MG_STAGE_SOUND;
  else if (findings.track != NULL && findings.lists[MG_COMPANION_MOMEL_AUTO] == NULL)
    first = MG_STAGE_TARGETS;
  result =
      mg_analysis_run (read, &read->settings, first,
                       incoming != NULL ? MG_STAGE_TARGETS : MG_STAGE_TONES, sound, job, error);

  if (result != NULL && incoming != NULL)
    mg_import_take_targets (result, state, &findings, incoming, import);
  for (MgCompanion i = MG_COMPANION_MOMEL; result != NULL && i <= MG_COMPANION_TEXTGRID; i++)
    if (findings.lists[i] != NULL)
      mg_state_take_seen (result, i, mg_targets_ref (findings.lists[i]));
  return result;
}

gboolean
mg_import_tiers (MgState *state, GError **error)
{
  g_autofree char *path = mg_companion_locate (&state->links, MG_COMPANION_TEXTGRID);
  MgFingerprint fingerprint = mg_fingerprint_file (path);
  g_autoptr (MgState) read = mg_state_copy (state);
  g_autoptr (MgTargets) targets = NULL;
  MgLinks *links = &state->links;
  GError *fault = NULL;

  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    return TRUE;
  targets = read_textgrid (read, path, &fault);
  if (read->links.tiers == links->tiers)
    return mg_hand_over (&fault, error);

  if (state->tiers == NULL
      || (links->tiers == NULL
          && links->tiers_fingerprint == fingerprint_tiers (read->links.tiers)))
    mg_state_take_linked_tiers (state, mg_tiers_ref (read->links.tiers));
  if (state->tiers == NULL)
    mg_state_take_tiers (state, mg_tiers_ref (links->tiers));
  if (fault == NULL && mg_tiers_equal (links->tiers, read->links.tiers)
      && (targets == NULL
          || mg_reconcile_agree_in_tones (targets, links->seen[MG_COMPANION_TEXTGRID])))
    links->companions[MG_COMPANION_TEXTGRID] = fingerprint;
  return mg_hand_over (&fault, error);
}

const char *
mg_import_guess_encoding (const MgLinks *links)
{
  g_autofree char *path = mg_companion_locate (links, MG_COMPANION_TEXTGRID);
  g_autoptr (GBytes) bytes = mg_input_read (path, NULL);

  return bytes != NULL ? mg_encoding_guess (bytes) : NULL;
}

MgState *
mg_import_in_encoding (const MgState *state, const char *encoding, GError **error)
{
  g_autofree char *path = mg_companion_locate (&state->links, MG_COMPANION_TEXTGRID);
  g_autoptr (MgTiers) all = mg_textgrid_read_as (path, encoding, error);
  g_autoptr (MgTiers) users = all != NULL ? pick_users_tiers (state, all) : NULL;
  MgState *result = users != NULL ? mg_state_copy (state) : NULL;

  if (result != NULL)
    mg_state_take_tiers (result, mg_tiers_merge (state->links.tiers, users, state->tiers,
                                                 &(MgTierMerge){ MG_CONFLICT_SUFFIX }));
  return result;
}

void
mg_import_note (MgState *state, MgCompanion companion)
{
  g_autofree char *path = mg_companion_locate (&state->links, companion);
  g_auto (MgFindings) findings = { 0 };

  state->links.companions[companion] = mg_fingerprint_file (path);
  if (companion >= MG_COMPANION_MOMEL)
    {
      read_companion (state, companion, path, &findings, NULL);
      mg_state_take_seen (state, companion, g_steal_pointer (&findings.lists[companion]));
    }
}

char *
mg_import_describe_rivals (const MgImport *import, const MgLinks *links)
{
  g_autofree char *taken = mg_companions_describe (links, MG_COMPANION_BIT (import->taken));
  g_autofree char *rival = mg_companions_describe (links, MG_COMPANION_BIT (import->rival));

  return g_strdup_printf (
      _ ("%s and %s have different targets. Those of the first file were used."), taken, rival);
}

char *
mg_import_describe_conflicts (const MgImport *import, const MgLinks *links)
{
  g_autofree char *name = mg_companions_describe (links, MG_COMPANION_BIT (MG_COMPANION_TEXTGRID));

  if (import->n_conflicts == 0)
    return NULL;
  return g_strdup_printf (
      _ ("Places changed both here and in %s: %u. Nothing was dropped: where labels or boundaries differ, yours are in a tier whose name ends in “(Melograph)”."),
      name, import->n_conflicts);
}
