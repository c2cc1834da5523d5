#include "pitch/repair.h"

#include "base/limits.h"

#include <stdlib.h>
#include <string.h>

/* Candidates this near are the same, and a voice moves no more than this in a frame. */
#define NEAR (MG_PITCH_OCTAVE / 8)

/* A candidate is followed for at most this many frames each way. */
#define MOST_FOLLOWED 50

void
mg_repair_multiply (MgTrack *track, MgFrames frames, double factor)
{
  g_return_if_fail (mg_frames_lie_within (frames, track->length));

  for (int i = frames.first; i < frames.end; i++)
    if (factor == 0 || (track->hz[i] * factor >= 20 && track->hz[i] * factor <= 4000))
      track->hz[i] *= (float) factor;
}

static void
take_path (MgTrack *track, MgFrames frames, MgTrack *path)
{
  memcpy (track->hz + frames.first, path->hz, sizeof (float) * (gsize) path->length);
  mg_track_unref (path);
}

void
mg_repair_narrow (MgTrack *track, MgFrames frames, const MgLattice *lattice, MgPitchRange range)
{
  g_return_if_fail (mg_frames_lie_within (frames, MIN (track->length, lattice->length)));

  take_path (track, frames, mg_path_find (lattice, frames, range, NULL));
}

void
mg_repair_voice (MgTrack *track, MgFrames frames, const MgLattice *lattice, MgPitchRange range)
{
  g_return_if_fail (mg_frames_lie_within (frames, MIN (track->length, lattice->length)));

  g_autoptr (MgLattice) voiced = mg_lattice_new (frames.end - frames.first);

  for (int i = 0; i < voiced->length; i++)
    {
      voiced->frames[i] = lattice->frames[frames.first + i];
      voiced->frames[i].voicing = G_MAXINT16;
    }
  take_path (track, frames, mg_path_find (voiced, (MgFrames){ 0, voiced->length }, range, NULL));
}

void
mg_repair_take_runners_up (MgTrack *track, MgFrames frames, const MgLattice *lattice)
{
  g_return_if_fail (mg_frames_lie_within (frames, MIN (track->length, lattice->length)));

  g_autoptr (MgLattice) others = mg_lattice_new (frames.end - frames.first);

  for (int i = 0; i < others->length; i++)
    {
      MgLatticeFrame *frame = &others->frames[i];
      int present = mg_pitch_from_hz (track->hz[frames.first + i]);

      *frame = lattice->frames[frames.first + i];
      frame->voicing = present > 0 ? G_MAXINT16 : G_MININT16;
      for (int k = 0; k < MG_N_CANDIDATES; k++)
        if (abs (frame->pitch[k] - present) < NEAR)
          frame->pitch[k] = 0;
    }
  take_path (track, frames,
             mg_path_find (others, (MgFrames){ 0, others->length },
                           (MgPitchRange){ MG_MIN_HZ, MG_MAX_HZ }, NULL));
}

static int
find_near (const MgLatticeFrame *frame, int pitch)
{
  int found = 0;

  for (int k = 0; k < MG_N_CANDIDATES; k++)
    if (abs (frame->pitch[k] - pitch) < MIN (NEAR, abs (found - pitch)))
      found = frame->pitch[k];
  return found;
}

/* Returns the first frame that it does not take. It stops where it meets the present path, and
 * where the voicing changes. */
static int
follow (MgTrack *track, const MgLattice *lattice, int from, int pitch, int direction,
        gboolean voiced)
{
  int frame = from;

  for (; frame >= 0 && frame < lattice->length && abs (frame - from) < MOST_FOLLOWED;
       frame += direction)
    {
      pitch = find_near (&lattice->frames[frame], pitch);
      if (pitch == 0 || (track->hz[frame] > 0) != voiced
          || abs (mg_pitch_from_hz (track->hz[frame]) - pitch) < NEAR)
        break;
      track->hz[frame] = mg_pitch_to_hz (pitch);
    }
  return frame;
}

MgFrames
mg_repair_follow_candidate (MgTrack *track, const MgLattice *lattice, int frame, double hz)
{
  int pitch = mg_pitch_from_hz ((float) hz);
  gboolean voiced = track->hz[frame] > 0;
  int end = follow (track, lattice, frame, pitch, +1, voiced);

  if (end <= frame)
    return (MgFrames){ frame, end };
  return (MgFrames){ follow (track, lattice, frame - 1, pitch, -1, voiced) + 1, end };
}

void
mg_repair_carry_over (MgTrack *fresh, const MgTrack *measured, const MgTrack *corrected)
{
  for (int i = 0; i < fresh->length; i++)
    {
      long frame = lround ((mg_track_time (fresh, i) - measured->start) / measured->step);

      if (frame >= 0 && frame < measured->length && measured->hz[frame] != corrected->hz[frame])
        fresh->hz[i] = corrected->hz[frame];
    }
}
