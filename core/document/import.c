#include "document/import.h"

#include "base/error.h"
#include "document/analysis.h"
#include "formats/melody-tiers.h"
#include "formats/plugin.h"
#include "formats/praat-pitch.h"
#include "formats/textgrid.h"
#include "melody/intsint.h"
#include "melody/reconcile.h"

#include <glib/gstdio.h>

/* What the files hold. Any part may be missing. */
typedef struct
{
  MgTrack *track;
  MgPitchRange range;
  MgTargets *lists[MG_N_COMPANIONS];
  MgRegister voice;
  bool grid_has_tones;
} Findings;

static void
clear_findings (Findings *findings)
{
  g_clear_pointer (&findings->track, mg_track_unref);
  for (int i = 0; i < MG_N_COMPANIONS; i++)
    g_clear_pointer (&findings->lists[i], mg_targets_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Findings, clear_findings)

/* The tiers of targets and tones count only if they are not the ones that were seen before. */
static void
read_textgrid (MgState *state, const char *path, Findings *findings, GError **error)
{
  g_autoptr (MgTiers) tiers = mg_textgrid_read (path, error);

  if (tiers == NULL)
    return;
  mg_state_take_tiers (state, mg_melody_tiers_pick (tiers, FALSE));
  if (mg_companions_fingerprint_melody (tiers) != state->links.melody_tiers)
    findings->lists[MG_COMPANION_TEXTGRID] =
        mg_melody_tiers_read (tiers, path, &findings->grid_has_tones, error);
  state->links.melody_tiers = mg_companions_fingerprint_melody (tiers);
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
      read_textgrid (state, path, findings, error);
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
      g_autofree char *path = mg_companion_path (state->links.sound_path, (MgCompanion) companion);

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
  g_autofree char *path = mg_companion_path (state->links.sound_path, companion);
  GStatBuf status;

  return g_stat (path, &status) == 0 ? -status.st_mtime : 0;
}

/* Of two files that disagree, the corrected one is that which differs from the automatic targets,
 * or else the newer. */
static void
settle_rivalry (const MgState *state, const Findings *findings, MgImport *import)
{
  const MgTargets *automatic = findings->lists[MG_COMPANION_MOMEL_AUTO];
  gboolean momel_wins =
      find_age (state, MG_COMPANION_MOMEL) < find_age (state, MG_COMPANION_PITCHTIER);

  if (automatic != NULL && mg_reconcile_agree (automatic, findings->lists[MG_COMPANION_PITCHTIER]))
    momel_wins = TRUE;
  else if (automatic != NULL && mg_reconcile_agree (automatic, findings->lists[MG_COMPANION_MOMEL]))
    momel_wins = FALSE;
  import->has_rivals = true;
  import->taken = momel_wins ? MG_COMPANION_MOMEL : MG_COMPANION_PITCHTIER;
  import->rival = momel_wins ? MG_COMPANION_PITCHTIER : MG_COMPANION_MOMEL;
}

static const MgTargets *
choose_targets (const MgState *state, const Findings *findings, MgImport *import)
{
  static const MgCompanion by_worth[] = { MG_COMPANION_PITCHTIER, MG_COMPANION_MOMEL,
                                          MG_COMPANION_INTSINT, MG_COMPANION_TEXTGRID };
  MgTargets *const *lists = findings->lists;

  if (lists[MG_COMPANION_MOMEL] != NULL && lists[MG_COMPANION_PITCHTIER] != NULL
      && !mg_reconcile_agree (lists[MG_COMPANION_MOMEL], lists[MG_COMPANION_PITCHTIER]))
    {
      settle_rivalry (state, findings, import);
      return lists[import->taken];
    }
  for (gsize i = 0; i < G_N_ELEMENTS (by_worth); i++)
    if (lists[by_worth[i]] != NULL)
      return lists[by_worth[i]];
  return state->targets == NULL ? lists[MG_COMPANION_MOMEL_AUTO] : NULL;
}

static void
take_pitch (MgState *state, Findings *findings)
{
  if (findings->track != NULL)
    {
      mg_state_take_track (state, mg_track_ref (findings->track));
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

/* A key and range that are not the best fit to the tones' own targets were chosen by someone. */
static void
take_register (MgState *state, const Findings *findings, const MgTargets *incoming)
{
  const MgTargets *labelled = findings->lists[MG_COMPANION_INTSINT];
  MgRegister best = { 0 };

  if (labelled != NULL && findings->voice.key > 0 && findings->voice.range > 0)
    {
      best = mg_intsint_fit (&labelled, 1, best);
      state->voice = findings->voice;
      state->settings.fixed =
          fabs (best.key - state->voice.key) <= 1 && best.range == state->voice.range
              ? (MgRegister){ 0 }
              : state->voice;
    }
  else if (state->voice.key == 0)
    state->voice = mg_intsint_fit (&incoming, 1, state->settings.fixed);
}

static void
take_targets (MgState *state, const Findings *findings, const MgTargets *incoming,
              const MgTargets *before)
{
  const MgTargets *found = findings->lists[MG_COMPANION_MOMEL_AUTO];
  const MgTargets *labelled = findings->lists[MG_COMPANION_INTSINT];
  MgTargets *automatic = mg_targets_copy (found != NULL ? found : state->automatic);
  MgTargets *targets = NULL;

  take_register (state, findings, incoming);
  if (found != NULL && findings->lists[MG_COMPANION_PITCHTIER] != NULL)
    mg_reconcile_precision (automatic, findings->lists[MG_COMPANION_PITCHTIER]);
  mg_intsint_code (automatic, 0, automatic->len, state->voice);

  targets = mg_reconcile_targets (incoming, before, automatic, state->voice);
  if (labelled != NULL)
    mg_reconcile_tones (targets, labelled, state->voice, FALSE);
  if (findings->grid_has_tones && findings->lists[MG_COMPANION_TEXTGRID] != NULL)
    mg_reconcile_tones (targets, findings->lists[MG_COMPANION_TEXTGRID], state->voice,
                        labelled != NULL);
  mg_state_take_automatic (state, automatic);
  mg_state_take_targets (state, targets);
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

  if (!read_companions (read, import->files, &findings, error))
    return NULL;
  take_pitch (read, &findings);
  incoming = choose_targets (state, &findings, import);
  if (incoming == NULL && findings.lists[MG_COMPANION_MOMEL_AUTO] != NULL)
    incoming = state->targets;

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
      take_targets (result, &findings, incoming, state->targets);
      result->links.shared_work = mg_state_fingerprint_work (result);
    }
  return result;
}

gboolean
mg_import_tiers (MgState *state, GError **error)
{
  g_autofree char *path = mg_companion_path (state->links.sound_path, MG_COMPANION_TEXTGRID);
  MgFingerprint fingerprint = mg_fingerprint_file (path);
  g_autoptr (MgTiers) tiers = NULL;

  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    return TRUE;
  tiers = mg_textgrid_read (path, error);
  if (tiers == NULL)
    return FALSE;
  mg_state_take_tiers (state, mg_melody_tiers_pick (tiers, FALSE));
  if (mg_companions_fingerprint_melody (tiers) == state->links.melody_tiers)
    state->links.companions[MG_COMPANION_TEXTGRID] = fingerprint;
  return TRUE;
}

char *
mg_import_describe_rivals (const MgImport *import, const MgLinks *links)
{
  g_autofree char *taken = mg_companions_describe (links, MG_COMPANION_BIT (import->taken));
  g_autofree char *rival = mg_companions_describe (links, MG_COMPANION_BIT (import->rival));

  return g_strdup_printf (_("%s and %s hold different targets. Those of the first were taken."),
                             taken, rival);
}
