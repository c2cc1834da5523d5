#include "document/pitch-edits.h"

#include "document/fitting.h"
#include "pitch/repair.h"

#include <glib/gi18n.h>
#include <string.h>

static MgState *
begin_edit (MgDocument *self)
{
  MgState *state = mg_state_copy (mg_document_get_base (self));

  if (state->measured == NULL)
    state->measured = mg_track_ref (state->track);
  mg_state_take_track (state, mg_track_copy (state->track));
  return state;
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

  /* A frame has a say in the targets as far away as Momel's window reaches. */
  mg_fitting_find_in (state,
                      (MgSpan){ mg_track_time (before, frames.first) - state->settings.momel.window,
                                mg_track_time (before, frames.end) + state->settings.momel.window },
                      &state->settings);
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
mg_document_voice_f0 (MgDocument *self, MgSpan span, MgPitchRange range)
{
  g_autoptr (MgState) state = begin_edit (self);
  MgFrames frames = mg_track_frames (state->track, span);

  mg_repair_voice (state->track, frames, state->lattice, range);
  end_edit (self, state, frames, _ ("Take Other Candidates"));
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
