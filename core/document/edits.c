#include "document/edits.h"

#include "document/analysis.h"
#include "document/fitting.h"
#include "melody/intsint.h"
#include "melody/refine.h"

#include <glib/gi18n.h>

/* A relative tone depends on the one before, so a change reaches this many targets after it. */
#define RECODED_AFTER 2

static int
compare_indices (gconstpointer a, gconstpointer b)
{
  return (int) *(const guint *) a - (int) *(const guint *) b;
}

gboolean
mg_choice_has (MgChoice choice, guint index)
{
  return choice.len > 0
         && bsearch (&index, choice.at, choice.len, sizeof index, compare_indices) != NULL;
}

/* A state with targets of its own, which may be changed. */
static MgState *
begin_edit (MgDocument *self)
{
  MgState *state = mg_state_copy (mg_document_get_base (self));

  mg_state_take_targets (state, mg_targets_copy (state->targets));
  return state;
}

static void
recode_from (MgState *state, guint index, guint count)
{
  mg_intsint_code (state->targets, index, index + count, state->voice);
}

/* Limits may already be broken, by a file from elsewhere: that must not force a move. */
static double
limit (double wanted, double least, double most)
{
  return mg_clamp (wanted, MIN (least, 0), MAX (most, 0));
}

static double
limit_shift (const MgState *state, MgChoice choice, double seconds)
{
  const MgTargets *targets = state->targets;

  for (guint i = 0; i < choice.len; i++)
    {
      guint index = choice.at[i];
      double earliest = index > 0 ? targets->at[index - 1].time + MG_TARGET_GAP : 0;
      double latest =
          index + 1 < targets->len ? targets->at[index + 1].time - MG_TARGET_GAP : state->duration;

      if (i > 0 && choice.at[i - 1] == index - 1)
        earliest = -G_MAXDOUBLE;
      if (i + 1 < choice.len && choice.at[i + 1] == index + 1)
        latest = G_MAXDOUBLE;
      seconds =
          limit (seconds, earliest - targets->at[index].time, latest - targets->at[index].time);
    }
  return fabs (seconds) < 1e-9 ? 0 : seconds;
}

static double
limit_transposition (const MgTargets *targets, MgChoice choice, double semitones)
{
  for (guint i = 0; i < choice.len; i++)
    {
      double hz = targets->at[choice.at[i]].hz;

      semitones = limit (semitones, mg_semitones (MG_TARGET_MIN_HZ, hz),
                         mg_semitones (MG_TARGET_MAX_HZ, hz));
    }
  return fabs (semitones) < 1e-9 ? 0 : semitones;
}

static void
place (MgTarget *target, double time, double hz)
{
  target->time = time;
  target->hz = hz;
  target->placed = true;
  target->refined = false;
}

void
mg_document_move_targets (MgDocument *self, MgChoice choice, double seconds, double semitones)
{
  g_autoptr (MgState) state = begin_edit (self);

  seconds = limit_shift (state, choice, seconds);
  semitones = limit_transposition (state->targets, choice, semitones);
  for (guint i = 0; i < choice.len && (seconds != 0 || semitones != 0); i++)
    {
      MgTarget *target = &state->targets->at[choice.at[i]];

      place (target, target->time + seconds, mg_transpose (target->hz, semitones));
    }
  for (guint i = 0; i < choice.len && (seconds != 0 || semitones != 0); i++)
    recode_from (state, choice.at[i], 1 + RECODED_AFTER);
  mg_document_apply (self, state, _ ("Move Targets"));
}

static void
set_pitch (MgState *state, guint index, double hz)
{
  MgTarget *target = &state->targets->at[index];

  if (fabs (mg_semitones (hz, target->hz)) > 1e-9)
    {
      place (target, target->time, mg_clamp (hz, MG_TARGET_MIN_HZ, MG_TARGET_MAX_HZ));
      recode_from (state, index, 1 + RECODED_AFTER);
    }
}

void
mg_document_scale_targets (MgDocument *self, MgChoice choice, double factor)
{
  g_autoptr (MgState) state = begin_edit (self);
  double mean = 0;

  for (guint i = 0; i < choice.len; i++)
    mean += log2 (state->targets->at[choice.at[i]].hz) / choice.len;
  for (guint i = 0; i < choice.len; i++)
    set_pitch (state, choice.at[i],
               exp2 (mean + factor * (log2 (state->targets->at[choice.at[i]].hz) - mean)));
  mg_document_apply (self, state, _ ("Scale Targets"));
}

void
mg_document_snap_targets (MgDocument *self, MgChoice choice)
{
  g_autoptr (MgState) state = begin_edit (self);

  for (guint i = 0; i < choice.len; i++)
    {
      double hz = mg_track_sample_near (state->track, state->targets->at[choice.at[i]].time);

      if (hz > 0)
        set_pitch (state, choice.at[i], hz);
    }
  mg_document_apply (self, state, _ ("Snap to F0"));
}

static void
replace_span (MgState *state, MgSpan span, const MgTargets *others)
{
  mg_targets_replace (state->targets, span, others);
  recode_from (state, mg_targets_search (state->targets, span.start), others->len + RECODED_AFTER);
}

MgSpan
mg_document_paste_targets (MgDocument *self, const MgTargets *contour, MgSpan span)
{
  g_autoptr (MgState) state = begin_edit (self);
  g_autoptr (MgTargets) pasted = mg_targets_new ();
  MgSpan own = mg_targets_widen (contour, (MgSpan){ G_MAXDOUBLE, -G_MAXDOUBLE });
  double stretch = mg_span_is_empty (span) || mg_span_is_empty (own)
                       ? 1
                       : mg_span_length (span) / mg_span_length (own);

  for (const MgTarget *target = contour->at; target < contour->at + contour->len; target++)
    {
      double time = span.start + stretch * (target->time - own.start);

      if (time <= state->duration + 1e-9
          && (pasted->len == 0 || time >= pasted->at[pasted->len - 1].time + MG_TARGET_GAP / 2))
        mg_targets_append (
            pasted, (MgTarget){ .time = time,
                                .hz = mg_clamp (target->hz, MG_TARGET_MIN_HZ, MG_TARGET_MAX_HZ),
                                .placed = true });
    }
  span = mg_targets_widen (pasted, (MgSpan){ span.start, span.start });
  span = (MgSpan){ span.start - MG_TARGET_GAP, span.end + MG_TARGET_GAP };
  if (pasted->len > 0)
    replace_span (state, span, pasted);
  mg_document_apply (self, state, _ ("Paste Targets"));
  return span;
}

void
mg_document_reset_targets (MgDocument *self, MgSpan span)
{
  g_autoptr (MgState) state = begin_edit (self);
  g_autoptr (MgTargets) automatic = mg_targets_slice (state->automatic, span);

  replace_span (state, span, automatic);

  /* Or else the next analysis would refine these again. */
  if (state->settings.refine && state->targets->len == automatic->len)
    state->settings.refine = false;
  mg_document_apply (self, state, _ ("Reset to Automatic"));
}

int
mg_document_add_target (MgDocument *self, double time, double hz)
{
  g_autoptr (MgState) state = begin_edit (self);
  MgTarget target = { .time = mg_clamp (time, 0, state->duration),
                      .hz = mg_clamp (hz, MG_TARGET_MIN_HZ, MG_TARGET_MAX_HZ),
                      .placed = true };
  guint index = mg_targets_search (state->targets, target.time);

  if (mg_targets_nearest (state->targets, target.time, MG_TARGET_GAP) >= 0)
    return -1;
  mg_targets_splice (state->targets, index, 0, &target, 1);
  recode_from (state, index, 1 + RECODED_AFTER);
  mg_document_apply (self, state, _ ("Add Target"));
  return (int) index;
}

void
mg_document_remove_targets (MgDocument *self, MgChoice choice)
{
  g_autoptr (MgState) state = begin_edit (self);
  MgTargets *targets = state->targets;
  guint n_removed = 0;

  for (guint i = 0; i < targets->len; i++)
    if (n_removed < choice.len && choice.at[n_removed] == i)
      n_removed++;
    else
      targets->at[i - n_removed] = targets->at[i];
  targets->len -= n_removed;

  for (guint i = 0; i < choice.len; i++)
    recode_from (state, choice.at[i] - i, RECODED_AFTER);
  mg_document_apply (self, state, _ ("Delete Targets"));
}

void
mg_document_pin_tones (MgDocument *self, MgChoice choice, MgTone tone)
{
  g_autoptr (MgState) state = begin_edit (self);

  for (guint i = 0; i < choice.len; i++)
    {
      state->targets->at[choice.at[i]].tone = tone;
      state->targets->at[choice.at[i]].pinned = true;
    }
  mg_intsint_estimate (state->targets, state->voice);
  mg_document_apply (self, state, _ ("Set Tone"));
}

void
mg_document_unpin_tones (MgDocument *self, MgChoice choice)
{
  g_autoptr (MgState) state = begin_edit (self);

  for (guint i = 0; i < choice.len; i++)
    {
      state->targets->at[choice.at[i]].pinned = false;
      recode_from (state, choice.at[i], 1);
    }
  mg_document_apply (self, state, _ ("Make Tone Automatic"));
}

void
mg_document_set_register (MgDocument *self, MgRegister voice)
{
  g_autoptr (MgState) state = begin_edit (self);

  state->voice = (MgRegister){ mg_clamp (voice.key, MG_TARGET_MIN_HZ, MG_TARGET_MAX_HZ),
                               mg_clamp (voice.range, MG_MIN_RANGE, MG_MAX_RANGE) };
  state->settings.fixed = state->voice;
  mg_intsint_estimate (state->targets, state->voice);
  mg_document_apply (self, state, _ ("Change Key and Range"));
}

void
mg_document_recode (MgDocument *self)
{
  g_autoptr (MgState) state = begin_edit (self);

  recode_from (state, 0, state->targets->len);
  mg_document_apply (self, state, _ ("Recode Tones"));
}

void
mg_document_fit_register (MgDocument *self)
{
  g_autoptr (MgState) state = begin_edit (self);

  state->settings.fixed = (MgRegister){ 0 };
  state->voice = mg_analysis_fit (state);
  recode_from (state, 0, state->targets->len);
  mg_document_apply (self, state, _ ("Fit Key and Range"));
}

MgState *
mg_edit_refine (const MgState *base, const bool *chosen)
{
  g_autoptr (MgTrack) track = mg_fitting_ref_track (base);
  MgState *state = mg_state_copy (base);

  mg_state_take_targets (state, mg_targets_copy (base->targets));
  mg_refine (state->targets, chosen, track, state->duration);
  state->settings.refine |= chosen == NULL;
  for (guint i = 0; i < state->targets->len; i++)
    if (state->targets->at[i].time != base->targets->at[i].time
        || state->targets->at[i].hz != base->targets->at[i].hz)
      recode_from (state, i, 1 + RECODED_AFTER);
  return state;
}

MgState *
mg_edit_fit (const MgState *base, MgSpan span, MgFit fit, double closeness)
{
  MgSettings settings = base->settings;
  MgState *state = NULL;

  mg_settings_set_fit (&settings, fit);
  if (fit == MG_FIT_OPTIMAL)
    settings.closeness = closeness;
  if (mg_span_is_empty (span))
    {
      MgStage first = base->automatic_is_edited ? MG_STAGE_TARGETS : MG_STAGE_REFINEMENT;

      return mg_analysis_run (base, &settings,
                              MIN (first, mg_settings_compare (&base->settings, &settings)),
                              MG_STAGE_TONES, NULL, NULL, NULL);
    }
  state = mg_state_copy (base);
  mg_fitting_find_in (state, span, &settings);
  return state;
}

void
mg_document_set_linear (MgDocument *self, gboolean linear)
{
  g_autoptr (MgState) state = mg_state_copy (mg_document_get_base (self));

  state->linear = linear;
  mg_document_apply (self, state, _ ("Change Interpolation"));
}

void
mg_document_dismiss_doubt (MgDocument *self, double time)
{
  g_autoptr (MgState) state = mg_state_copy (mg_document_get_base (self));
  g_autoptr (GArray) old = state->dismissed;

  state->dismissed = old != NULL ? g_array_copy (old) : g_array_new (FALSE, FALSE, sizeof (double));
  g_array_append_val (state->dismissed, time);
  g_array_sort (state->dismissed, mg_compare_keys);
  mg_document_apply (self, state, _ ("Dismiss Doubt"));
}

void
mg_document_set_done (MgDocument *self, gboolean done)
{
  g_autoptr (MgState) state = mg_state_copy (mg_document_get_base (self));

  state->done = done;
  mg_document_apply (self, state, _ ("Mark as Done"));
}
