#include "document/analysis.h"

#include "document/channels.h"
#include "document/fitting.h"
#include "melody/intsint.h"
#include "pitch/comb.h"

#include <glib/gi18n.h>

MgStage
mg_analysis_first_due (const MgState *state, const MgSettings *settings)
{
  MgStage due = mg_settings_compare (&state->settings, settings);

  if (state->provisional || (state->track == NULL && state->targets == NULL)
      || (due == MG_STAGE_PITCH && state->lattice == NULL))
    return MG_STAGE_SOUND;
  if (state->targets == NULL)
    return MIN (due, MG_STAGE_TARGETS);
  return state->voice.key == 0 ? MIN (due, MG_STAGE_TONES) : due;
}

MgRegister
mg_analysis_fit (const MgState *state)
{
  const MgTargets *targets = state->targets;

  return mg_intsint_fit (&targets, 1, state->settings.fixed);
}

static MgTargets *
copy_coded (const MgTargets *targets, MgRegister voice)
{
  MgTargets *copy = mg_targets_copy (targets);

  mg_intsint_code (copy, 0, copy->len, voice);
  return copy;
}

void
mg_analysis_code (MgState *state, MgRegister voice)
{
  gboolean uncorrected = state->automatic == state->targets;

  state->voice = voice;
  mg_state_take_targets (state, copy_coded (state->targets, voice));
  mg_state_take_automatic (state, uncorrected ? mg_targets_ref (state->targets)
                                              : copy_coded (state->automatic, voice));
}

/* The candidates stay, so that the user can voice by hand what was given to another speaker. */
static void
unvoice_others (MgLattice *lattice, const GArray *stretches)
{
  for (int i = 0; i < lattice->length; i++)
    if (!mg_spans_contain (stretches, i * MG_FRAME_STEP))
      lattice->frames[i].voicing = G_MININT16;
}

static MgLattice *
find_candidates (const MgSound *sound, const MgState *state, double until, const MgJob *job,
                 GError **error)
{
  const GArray *stretches = state->links.speaker != NULL ? state->links.speaker->stretches : NULL;
  g_autoptr (MgSeries) comb = NULL;
  MgLattice *lattice = NULL;

  if (state->settings.method == MG_METHOD_AUTOCORRELATION)
    lattice =
        mg_tracker_find_candidates (sound, until, state->settings.keep_hum, stretches, job, error);
  else
    comb = mg_comb_filter (sound, until, job, error);
  if (comb != NULL)
    lattice = mg_comb_to_lattice (comb);
  if (lattice != NULL && stretches != NULL)
    unvoice_others (lattice, stretches);
  return lattice;
}

static gboolean
run_stage (MgState *state, MgStage stage, const MgSound *sound, const MgJob *job, GError **error)
{
  switch (stage)
    {
    case MG_STAGE_SOUND:
      state->duration = sound->duration;
      state->provisional = false;
      mg_state_take_lattice (state, find_candidates (sound, state, sound->duration, job, error));
      return state->lattice != NULL;
    case MG_STAGE_PITCH:
      mg_state_take_measured (
          state, mg_tracker_choose (state->lattice, &state->settings.pitch, &state->range));
      break;
    case MG_STAGE_TARGETS:
      mg_fitting_find_all (state);
      break;
    case MG_STAGE_REFINEMENT:
      mg_fitting_refine_all (state);
      break;
    default:
      mg_analysis_code (state, mg_analysis_fit (state));
      break;
    }
  return mg_job_advance (job, 1, error);
}

MgState *
mg_analysis_run (const MgState *state, const MgSettings *settings, MgStage first, MgStage last,
                 const MgSound *sound, const MgJob *job, GError **error)
{
  g_autoptr (MgState) result = mg_state_copy (state);

  result->settings = *settings;
  for (MgStage stage = first; stage <= last; stage++)
    if (!run_stage (result, stage, sound, job, error))
      return NULL;
  return g_steal_pointer (&result);
}

MgState *
mg_analysis_preview (const MgState *state, const MgSound *sound, double until, const MgJob *job,
                     GError **error)
{
  g_autoptr (MgState) start = mg_state_copy (state);

  start->provisional = true;
  mg_state_take_lattice (start, find_candidates (sound, state, until, job, error));
  return start->lattice != NULL ? mg_analysis_run (start, &state->settings, MG_STAGE_PITCH,
                                                   MG_STAGE_TONES, NULL, job, error)
                                : NULL;
}

MgState *
mg_analysis_adopt (const MgState *state, const MgState *analysed)
{
  MgState *result = mg_channels_switch (state, analysed->channel);
  MgRegister fixed = result->settings.fixed;

  result->settings = analysed->settings;
  result->settings.fixed = fixed;
  result->duration = analysed->duration;
  result->range = analysed->range;
  mg_state_take_lattice (result,
                         analysed->lattice != NULL ? mg_lattice_ref (analysed->lattice) : NULL);
  mg_state_take_measured (
      result, mg_track_ref (analysed->measured != NULL ? analysed->measured : analysed->track));
  result->provisional = analysed->provisional;
  result->voice = (MgRegister){ fixed.key > 0 ? fixed.key : analysed->voice.key,
                                fixed.range > 0 ? fixed.range : analysed->voice.range };
  result->automatic_is_edited = analysed->automatic_is_edited;
  mg_fitting_take_automatic (result, mg_targets_ref (analysed->automatic));
  if (result->settings.refine)
    mg_fitting_refine_all (result);
  mg_state_take_targets (result, copy_coded (result->targets, result->voice));
  return result;
}

char *
mg_analysis_describe_hum (const MgState *state)
{
  if (state->lattice == NULL || state->lattice->hum == 0)
    return NULL;
  return g_strdup_printf (_ ("A steady hum at %.0f Hz was found, and left out of the F0."),
                          state->lattice->hum);
}
