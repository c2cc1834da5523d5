#include "document/fitting.h"

#include "melody/corrections.h"
#include "melody/intsint.h"
#include "melody/optimal.h"
#include "melody/refine.h"
#include "pitch/creak.h"
#include "pitch/repair.h"

/* Momel is given this many seconds around a span to work on. */
#define CONTEXT 5.0

MgTrack *
mg_fitting_ref_track (const MgState *state)
{
  g_autoptr (GArray) creak = NULL;
  MgTrack *track = NULL;

  if (!state->settings.skip_creak)
    return mg_track_ref (state->track);
  creak = mg_creak_find (state->track, state->lattice);
  track = mg_track_copy (state->track);
  for (guint i = 0; i < creak->len; i++)
    mg_repair_multiply (track, mg_track_frames (track, g_array_index (creak, MgSpan, i)), 0);
  return track;
}

MgTargets *
mg_fitting_find_automatic (const MgState *state)
{
  g_autoptr (MgTrack) track = mg_fitting_ref_track (state);

  if (state->settings.optimal)
    return mg_optimal_find (
        &(MgOptimalProblem){ track, state->duration, state->settings.closeness, MG_SPAN_ALL });
  return mg_momel (track, state->duration, &state->settings.momel);
}

void
mg_fitting_take_automatic (MgState *state, MgTargets *fresh)
{
  if (state->targets != NULL && state->automatic != NULL)
    mg_state_take_targets (state,
                           mg_corrections_carry_over (state->automatic, state->targets, fresh));
  else
    mg_state_take_targets (state, mg_targets_ref (fresh));
  mg_state_take_automatic (state, fresh);
}

/* A state's two lists of targets, within a span. */
typedef struct
{
  MgTargets *automatic;
  MgTargets *corrected;
} Part;

static void
clear_part (Part *part)
{
  mg_targets_unref (part->automatic);
  mg_targets_unref (part->corrected);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Part, clear_part)

static Part
fit_classic (const MgState *state, const MgTrack *track, MgSpan span, const MgSettings *settings)
{
  g_autoptr (MgTrack) context = mg_track_slice (
      track, mg_track_frames (track, (MgSpan){ span.start - CONTEXT, span.end + CONTEXT }));
  g_autoptr (MgTargets) found = mg_momel (context, state->duration, &settings->momel);
  g_autoptr (MgTargets) automatic = mg_targets_slice (state->automatic, span);
  g_autoptr (MgTargets) corrected = mg_targets_slice (state->targets, span);
  MgTargets *fresh = mg_targets_slice (found, span);

  return (Part){ fresh, mg_corrections_carry_over (automatic, corrected, fresh) };
}

/* Of @replaced, those that no target placed or labelled by hand stands for. */
static MgTargets *
find_deleted (const MgTargets *replaced, const MgTargets *targets)
{
  MgTargets *deleted = mg_targets_new ();

  for (const MgTarget *old = replaced->at; old < replaced->at + replaced->len; old++)
    {
      guint next = mg_targets_search (targets, old->time);

      if ((next == 0 || !mg_target_is_by_hand (&targets->at[next - 1]))
          && (next == targets->len || !mg_target_is_by_hand (&targets->at[next])))
        mg_targets_append (deleted, *old);
    }
  return deleted;
}

/* The automatic targets that the user replaced stay among the automatic ones, so that the
 * corrections are the same ones as before, and can still be reset. */
static Part
fit_optimal (const MgState *state, const MgTrack *track, MgSpan span, const MgSettings *settings)
{
  g_autoptr (MgTargets) all_replaced =
      mg_corrections_find_replaced (state->automatic, state->targets);
  g_autoptr (MgTargets) replaced = mg_targets_slice (all_replaced, span);
  g_autoptr (MgTargets) deleted = find_deleted (all_replaced, state->targets);
  g_autoptr (MgTargets) old = mg_targets_slice (state->targets, span);
  g_autoptr (MgTargets) found = mg_optimal_find (&(MgOptimalProblem){
      track, state->duration, settings->closeness, span, state->targets, deleted });
  Part part = { mg_targets_copy (found), mg_targets_copy (found) };

  for (guint i = 0; i < replaced->len; i++)
    if (mg_targets_nearest (found, replaced->at[i].time, MG_TARGET_GAP) < 0)
      mg_targets_append (part.automatic, replaced->at[i]);
  for (guint i = 0; i < old->len; i++)
    if (mg_target_is_by_hand (&old->at[i]))
      mg_targets_append (part.corrected, old->at[i]);
  mg_targets_sort (part.automatic);
  mg_targets_sort (part.corrected);
  return part;
}

static MgTargets *
copy_replacing (const MgTargets *targets, MgSpan span, const MgTargets *others)
{
  MgTargets *copy = mg_targets_copy (targets);

  mg_targets_replace (copy, span, others);
  mg_targets_put_in_order (copy);
  return copy;
}

static void
find_again (MgState *state, MgSpan span, const MgSettings *settings)
{
  g_autoptr (MgTrack) track = mg_fitting_ref_track (state);
  g_auto (Part) part =
      (settings->optimal ? fit_optimal : fit_classic) (state, track, span, settings);

  state->automatic_is_edited = true;
  mg_state_take_automatic (state, copy_replacing (state->automatic, span, part.automatic));
  mg_state_take_targets (state, copy_replacing (state->targets, span, part.corrected));
}

void
mg_fitting_find_all (MgState *state)
{
  if (state->settings.optimal && state->targets != NULL && state->automatic != NULL
      && mg_corrections_exist (state->automatic, state->targets))
    find_again (state, MG_SPAN_ALL, &state->settings);
  else
    {
      mg_fitting_take_automatic (state, mg_fitting_find_automatic (state));
      state->automatic_is_edited = false;
    }
}

/* Always from the automatic targets, so that doing it again changes nothing. */
void
mg_fitting_refine_all (MgState *state)
{
  g_autoptr (MgTrack) track = state->settings.refine ? mg_fitting_ref_track (state) : NULL;

  if (state->settings.refine || state->targets != state->automatic)
    mg_state_take_targets (
        state, mg_corrections_carry_over (state->automatic, state->targets, state->automatic));
  if (state->settings.refine)
    mg_refine (state->targets, NULL, track, state->duration);
}

static void
refine_in (MgState *state, MgSpan span)
{
  g_autoptr (MgTrack) track = mg_fitting_ref_track (state);
  g_autofree bool *chosen = g_new0 (bool, state->targets->len + 1);

  for (guint i = 0; i < state->targets->len; i++)
    chosen[i] = mg_span_contains (span, state->targets->at[i].time);
  mg_refine (state->targets, chosen, track, state->duration);
}

static void
code_in (MgTargets *targets, MgSpan span, MgRegister voice)
{
  mg_intsint_code (targets, mg_targets_search (targets, span.start),
                   mg_targets_search (targets, span.end) + 1, voice);
}

void
mg_fitting_find_in (MgState *state, MgSpan span, const MgSettings *settings)
{
  find_again (state, span, settings);
  if (settings->refine)
    refine_in (state, span);
  code_in (state->automatic, span, state->voice);
  code_in (state->targets, span, state->voice);
}
