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
#include "melody/intsint.h"
#include "melody/reconcile.h"
#include "tiers/merge.h"

#include <glib/gstdio.h>
#include <string.h>

/* What the files hold. Any part may be missing. */
typedef struct
{
  MgTrack *track;
  MgPitchRange range;
  MgTargets *lists[MG_N_COMPANIONS];
  MgRegister voice;

} Findings;

static void
clear_findings (Findings *findings)
{
  g_clear_pointer (&findings->track, mg_track_unref);
  for (int i = 0; i < MG_N_COMPANIONS; i++)
    g_clear_pointer (&findings->lists[i], mg_targets_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Findings, clear_findings)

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

static MgTargets *
read_textgrid (MgState *state, const char *path, GError **error)
{
  g_autoptr (MgTiers) tiers =
      mg_tier_file_read (path, state->links.sound_path, state->duration, error);

  if (tiers == NULL)
    return NULL;
  mg_state_take_linked_tiers (state, mg_melody_tiers_remove (tiers));
  return mg_melody_tiers_read (tiers, path, error);
}

/* Of several tracks the first is kept, since the order of the companions is that of their worth. */
static void
read_companion (MgState *state, MgCompanion companion, const char *path, Findings *findings,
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
read_companions (MgState *state, MgCompanionSet files, Findings *findings, GError **error)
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

static gint64
find_age (const MgState *state, MgCompanion companion)
{
  g_autofree char *path = mg_companion_locate (&state->links, companion);
  GStatBuf status;

  return g_stat (path, &status) == 0 ? -status.st_mtime : 0;
}

/* Of two files that disagree, the corrected one is that which differs from the automatic targets,
 * or else the newer. */
static MgCompanion
settle (const MgState *state, const Findings *findings, MgCompanion a, MgCompanion b,
        MgImport *import)
{
  const MgTargets *automatic = findings->lists[MG_COMPANION_MOMEL_AUTO];
  gboolean b_wins = find_age (state, b) < find_age (state, a);

  if (findings->lists[b] == NULL || mg_reconcile_agree (findings->lists[a], findings->lists[b]))
    return a;
  if (automatic != NULL
      && (mg_reconcile_agree (automatic, findings->lists[a])
          || mg_reconcile_agree (automatic, findings->lists[b])))
    b_wins = mg_reconcile_agree (automatic, findings->lists[a]);

  /* The plugin leaves the TextGrid behind when targets are corrected, which is no news. */
  if (b != MG_COMPANION_TEXTGRID || automatic == NULL
      || !mg_reconcile_agree (automatic, findings->lists[b]))
    {
      import->has_rivals = true;
      import->taken = b_wins ? b : a;
      import->rival = b_wins ? a : b;
    }
  return b_wins ? b : a;
}

/* The more exact first. */
static const MgCompanion by_worth[] = { MG_COMPANION_PITCHTIER, MG_COMPANION_MOMEL,
                                        MG_COMPANION_INTSINT, MG_COMPANION_TEXTGRID,
                                        MG_COMPANION_MOMEL_AUTO };

/* NULL if the files hold no targets. */
static const MgTargets *
choose_targets (const MgState *state, const Findings *findings, MgImport *import)
{
  for (gsize i = 0; i < G_N_ELEMENTS (by_worth); i++)
    if (findings->lists[by_worth[i]] != NULL)
      {
        MgCompanion chosen = by_worth[i];

        if (state->targets == NULL)
          chosen =
              settle (state, findings, settle (state, findings, chosen, MG_COMPANION_MOMEL, import),
                      MG_COMPANION_TEXTGRID, import);
        return findings->lists[chosen];
      }
  return NULL;
}

static void
undo_clamping (const MgState *state, const Findings *findings)
{
  const MgTargets *exact = findings->lists[MG_COMPANION_MOMEL] != NULL
                               ? findings->lists[MG_COMPANION_MOMEL]
                               : state->targets;

  for (MgCompanion coded = MG_COMPANION_INTSINT; exact != NULL && coded <= MG_COMPANION_TEXTGRID;
       coded++)
    if (findings->lists[coded] != NULL)
      mg_reconcile_clamped (findings->lists[coded], exact);
}

static void
take_pitch (MgState *state, Findings *findings)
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

static guint
count_other_tones (const MgTargets *labelled, MgRegister voice)
{
  g_autoptr (MgTargets) coded = mg_targets_copy_bare (labelled);
  guint count = 0;

  mg_intsint_code (coded, 0, coded->len, voice);
  for (guint i = 0; i < coded->len; i++)
    count += labelled->at[i].pinned && labelled->at[i].tone != coded->at[i].tone;
  return count;
}

/* Rounding can tip the fit to another key. So that of our own exact targets is taken, if it
 * explains the file's tones better. */
static MgRegister
fit_register (const MgState *state, const MgTargets *bare, const MgTargets *incoming)
{
  MgRegister theirs = mg_intsint_fit (&bare, 1, state->settings.fixed);
  MgRegister ours = theirs;

  if (state->automatic != NULL && state->automatic->len > 0
      && count_other_tones (incoming, theirs) > 0)
    ours = mg_intsint_fit ((const MgTargets *[]){ state->automatic }, 1, state->settings.fixed);
  return count_other_tones (incoming, ours) < count_other_tones (incoming, theirs) ? ours : theirs;
}

/* A key and range that are not the best fit to the tones' own targets were chosen by someone. */
static void
take_register (MgState *state, const Findings *findings, const MgTargets *incoming)
{
  const MgTargets *labelled = findings->lists[MG_COMPANION_INTSINT];
  g_autoptr (MgTargets) bare = mg_targets_copy_bare (labelled != NULL ? labelled : incoming);
  MgRegister best = { 0 };

  if (labelled != NULL
      && !mg_reconcile_agree_in_tones (labelled, state->links.seen[MG_COMPANION_INTSINT])
      && findings->voice.key > 0 && findings->voice.range > 0)
    {
      best = mg_intsint_fit ((const MgTargets *[]){ bare }, 1, best);
      state->voice = findings->voice;
      state->settings.fixed =
          fabs (best.key - state->voice.key) <= 1 && best.range == state->voice.range
              ? (MgRegister){ 0 }
              : state->voice;
    }
  else if (state->voice.key == 0)
    state->voice = fit_register (state, bare, incoming);
}

static void
take_automatic (MgState *state, const Findings *findings)
{
  MgTargets *found = findings->lists[MG_COMPANION_MOMEL_AUTO];
  MgTargets *automatic = mg_targets_copy (found != NULL ? found : state->automatic);

  if (found != NULL && findings->lists[MG_COMPANION_PITCHTIER] != NULL)
    mg_reconcile_precision (automatic, findings->lists[MG_COMPANION_PITCHTIER]);
  mg_intsint_code (automatic, 0, automatic->len, state->voice);
  mg_state_take_automatic (state, automatic);
}

/* Files that are seen for the first time, without the automatic targets that they started from, may
 * be our own with a few corrections. If most targets are not ours, another program found them. */
static gboolean
are_foreign (const MgState *before, const MgState *result, const Findings *findings,
             const MgTargets *incoming)
{
  guint n_ours = 0;

  for (int i = 0; i < MG_N_COMPANIONS; i++)
    if (before->links.seen[i] != NULL)
      return FALSE;
  if (findings->lists[MG_COMPANION_MOMEL_AUTO] != NULL
      || mg_state_get_status (before) > MG_STATUS_ANALYSED)
    return FALSE;
  for (guint i = 0; i < incoming->len; i++)
    n_ours += mg_reconcile_has (
        result->automatic, &(MgTarget){ .time = incoming->at[i].time, .hz = incoming->at[i].hz });
  return 4 * n_ours < incoming->len;
}

/* Without the key and range that they were coded under, no tone can be told to be set by hand. */
static void
take_as_automatic (MgState *state, const Findings *findings)
{
  MgTargets *targets = state->targets;

  for (guint i = 0; i < targets->len; i++)
    {
      targets->at[i].placed = false;
      targets->at[i].pinned &= findings->lists[MG_COMPANION_INTSINT] != NULL;
    }
  mg_state_take_automatic (state, mg_targets_copy_bare (targets));
  mg_intsint_code (state->automatic, 0, targets->len, state->voice);
  state->automatic_is_edited = true;
}

/* Each file brings only its own changes, so one that is out of date takes nothing back. One that is
 * new is compared with the automatic targets. */
static MgTargets *
merge_targets (const MgState *result, const MgState *before, const Findings *findings,
               const MgTargets *whole)
{
  g_autoptr (MgTargets) old =
      before->targets != NULL ? mg_targets_ref (before->targets) : mg_targets_new ();
  MgTargets *targets = mg_targets_copy (old);
  MgTargets *const *seen = before->links.seen;

  if (whole != NULL)
    mg_reconcile_targets (targets, old, whole, result->automatic, result->voice);
  for (gsize i = 0; whole == NULL && i < G_N_ELEMENTS (by_worth); i++)
    if (findings->lists[by_worth[i]] != NULL && by_worth[i] != MG_COMPANION_MOMEL_AUTO)
      mg_reconcile_targets (targets,
                            seen[by_worth[i]] != NULL ? seen[by_worth[i]] : before->automatic,
                            findings->lists[by_worth[i]], result->automatic, result->voice);

  for (MgCompanion labelled = MG_COMPANION_INTSINT; labelled <= MG_COMPANION_TEXTGRID; labelled++)
    if (findings->lists[labelled] != NULL)
      mg_reconcile_tones (
          targets, whole == NULL ? seen[labelled] : NULL, findings->lists[labelled], result->voice,
          labelled == MG_COMPANION_TEXTGRID && findings->lists[MG_COMPANION_INTSINT] != NULL);
  return targets;
}

/* The tiers are of all channels, but a change to F0 or targets is of the one that was exported. */
static gboolean
check_channel (const MgState *state, const Findings *findings, GError **error)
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
        _ ("the changes in Praat’s files are to the mixed channels. Choose those, and take them in again."));
  return mg_fail (
      error, MG_ERROR_CONFLICT, links->sound_path, 0,
      _ ("the changes in Praat’s files are to channel %d. Choose that channel, and take them in again."),
      links->channel);
}

/* A correction that a file has seen, and has changed since, is no loss. */
static guint
count_replaced (const MgState *before, const MgState *result, const Findings *findings)
{
  guint count = 0;

  for (guint i = 0; before->targets != NULL && i < before->targets->len; i++)
    {
      const MgTarget *target = &before->targets->at[i];
      gboolean seen = FALSE;

      for (int companion = 0; companion < MG_N_COMPANIONS; companion++)
        seen |= findings->lists[companion] != NULL
                && mg_reconcile_has (before->links.seen[companion], target);
      count +=
          mg_target_is_by_hand (target) && !seen && !mg_reconcile_has (result->targets, target);
    }
  return count;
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
  g_auto (Findings) findings = { 0 };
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
  undo_clamping (state, &findings);
  incoming = choose_targets (state, &findings, import);

  /* Our own analysis supplies what the files lack. */
  if (incoming != NULL && read->track == NULL)
    first = MG_STAGE_SOUND;
  else if (findings.track != NULL && findings.lists[MG_COMPANION_MOMEL_AUTO] == NULL)
    first = MG_STAGE_TARGETS;
  result =
      mg_analysis_run (read, &read->settings, first,
                       incoming != NULL ? MG_STAGE_TARGETS : MG_STAGE_TONES, sound, job, error);

  if (result != NULL && incoming != NULL)
    {
      gboolean foreign = are_foreign (state, result, &findings, incoming);

      take_register (result, &findings, incoming);
      take_automatic (result, &findings);
      mg_state_take_targets (
          result, merge_targets (result, state, &findings,
                                 state->targets == NULL || import->wholly ? incoming : NULL));
      if (foreign)
        take_as_automatic (result, &findings);
      import->n_replaced = import->wholly ? 0 : count_replaced (state, result, &findings);
    }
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
  g_autoptr (MgTiers) users = all != NULL ? mg_melody_tiers_remove (all) : NULL;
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
  g_auto (Findings) findings = { 0 };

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

  return g_strdup_printf (_ ("%s and %s hold different targets. Those of the first were taken."),
                          taken, rival);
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
