#include "storage/import-targets.h"

#include "melody/intsint.h"
#include "melody/reconcile.h"

#include <glib/gstdio.h>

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
settle (const MgState *state, const MgFindings *findings, MgCompanion a, MgCompanion b,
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
choose_targets (const MgState *state, const MgFindings *findings, MgImport *import)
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
undo_clamping (const MgState *state, const MgFindings *findings)
{
  const MgTargets *exact = findings->lists[MG_COMPANION_MOMEL] != NULL
                               ? findings->lists[MG_COMPANION_MOMEL]
                               : state->targets;

  for (MgCompanion coded = MG_COMPANION_INTSINT; exact != NULL && coded <= MG_COMPANION_TEXTGRID;
       coded++)
    if (findings->lists[coded] != NULL)
      mg_reconcile_clamped (findings->lists[coded], exact);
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
take_register (MgState *state, const MgFindings *findings, const MgTargets *incoming)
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
take_automatic (MgState *state, const MgFindings *findings)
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
are_foreign (const MgState *before, const MgState *result, const MgFindings *findings,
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
take_as_automatic (MgState *state, const MgFindings *findings)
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
merge_targets (const MgState *result, const MgState *before, const MgFindings *findings,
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

/* A correction that a file has seen, and has changed since, is no loss. */
static guint
count_replaced (const MgState *before, const MgState *result, const MgFindings *findings)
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

const MgTargets *
mg_import_choose_targets (const MgState *state, const MgFindings *findings, MgImport *import)
{
  undo_clamping (state, findings);
  return choose_targets (state, findings, import);
}

void
mg_import_take_targets (MgState *result, const MgState *state, const MgFindings *findings,
                        const MgTargets *incoming, MgImport *import)
{
  gboolean foreign = are_foreign (state, result, findings, incoming);

  take_register (result, findings, incoming);
  take_automatic (result, findings);
  mg_state_take_targets (
      result, merge_targets (result, state, findings,
                             state->targets == NULL || import->wholly ? incoming : NULL));
  if (foreign)
    take_as_automatic (result, findings);
  import->n_replaced = import->wholly ? 0 : count_replaced (state, result, findings);
}
