#include "document/pitch-edits.h"

#include "melody/corrections.h"
#include "melody/intsint.h"
#include "pitch/repair.h"

#include <glib/gi18n.h>
#include <string.h>

/* Momel is given this much around the change to work on. */
#define CONTEXT 5.0

static MgState *
begin_edit (MgDocument *self)
{
  MgState *state = mg_state_copy (mg_document_get_base (self));

  if (state->measured == NULL)
    state->measured = mg_track_ref (state->track);
  mg_state_take_track (state, mg_track_copy (state->track));
  return state;
}

/* A frame has a say in the targets as far away as Momel's window reaches. */
static void
stylise_again (MgState *state, MgSpan changed)
{
  MgSpan span = { changed.start - state->settings.momel.window,
                  changed.end + state->settings.momel.window };
  g_autoptr (MgTrack) context = mg_track_slice (
      state->track,
      mg_track_frames (state->track, (MgSpan){ span.start - CONTEXT, span.end + CONTEXT }));
  g_autoptr (MgTargets) found = mg_momel (context, state->duration, &state->settings.momel);
  g_autoptr (MgTargets) fresh = mg_targets_slice (found, span);
  g_autoptr (MgTargets) automatic = mg_targets_slice (state->automatic, span);
  g_autoptr (MgTargets) corrected = mg_targets_slice (state->targets, span);
  g_autoptr (MgTargets) merged = mg_corrections_carry_over (automatic, corrected, fresh);

  state->automatic_is_edited = true;
  mg_state_take_automatic (state, mg_targets_copy (state->automatic));
  mg_state_take_targets (state, mg_targets_copy (state->targets));
  for (int i = 0; i < 2; i++)
    {
      MgTargets *list = i == 0 ? state->automatic : state->targets;

      mg_targets_replace (list, span, i == 0 ? fresh : merged);
      mg_targets_put_in_order (list);
      mg_intsint_code (list, mg_targets_search (list, span.start),
                       mg_targets_search (list, span.end) + 1, state->voice);
    }
}

static void
end_edit (MgDocument *self, MgState *state, MgFrames frames, const char *name)
{
  const MgTrack *before = mg_document_get_base (self)->track;

  while (frames.first < frames.end && before->hz[frames.first] == state->track->hz[frames.first])
    frames.first++;
  while (frames.first < frames.end
         && before->hz[frames.end - 1] == state->track->hz[frames.end - 1])
    frames.end--;
  if (frames.first == frames.end)
    return;

  if (memcmp (state->measured->hz, state->track->hz, sizeof (float) * (gsize) before->length) == 0)
    g_clear_pointer (&state->measured, mg_track_unref);
  stylise_again (
      state, (MgSpan){ mg_track_time (before, frames.first), mg_track_time (before, frames.end) });
  mg_document_apply (self, state, name);
}

void
mg_document_multiply_f0 (MgDocument *self, MgSpan span, double factor)
{
  g_autoptr (MgState) state = begin_edit (self);
  MgFrames frames = mg_track_frames (state->track, span);

  mg_repair_multiply (state->track, frames, factor);
  end_edit (self, state, frames, factor == 0 ? _ ("Unvoice") : _ ("Transpose F0"));
}

void
mg_document_restore_f0 (MgDocument *self, MgSpan span)
{
  g_autoptr (MgState) state = begin_edit (self);
  MgFrames frames = mg_track_frames (state->track, span);

  memcpy (state->track->hz + frames.first, state->measured->hz + frames.first,
          sizeof (float) * (gsize) (frames.end - frames.first));
  end_edit (self, state, frames, _ ("Restore F0"));
}

void
mg_document_narrow_f0 (MgDocument *self, MgSpan span, MgPitchRange range)
{
  g_autoptr (MgState) state = begin_edit (self);
  MgFrames frames = mg_track_frames (state->track, span);

  mg_repair_narrow (state->track, frames, state->lattice, range);
  end_edit (self, state, frames, _ ("Analyse Within a Range"));
}

void
mg_document_take_runners_up (MgDocument *self, MgSpan span)
{
  g_autoptr (MgState) state = begin_edit (self);
  MgFrames frames = mg_track_frames (state->track, span);

  mg_repair_take_runners_up (state->track, frames, state->lattice);
  end_edit (self, state, frames, _ ("Take Other Candidates"));
}

void
mg_document_take_candidate (MgDocument *self, double time, double hz)
{
  g_autoptr (MgState) state = begin_edit (self);
  int frame = (int) mg_clamp (round ((time - state->track->start) / state->track->step), 0,
                              state->track->length - 1);

  end_edit (self, state, mg_repair_follow_candidate (state->track, state->lattice, frame, hz),
            _ ("Take Other Candidates"));
}
