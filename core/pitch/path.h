/* The cheapest way through a lattice, by Viterbi's algorithm. */
#pragma once

#include "pitch/lattice.h"
#include "pitch/track.h"

typedef struct
{
  double floor; /* in hertz */
  double ceiling;
} MgPitchRange;

static inline MgPitchRange
mg_pitch_range_union (MgPitchRange a, MgPitchRange b)
{
  return (MgPitchRange){ MIN (a.floor, b.floor), MAX (a.ceiling, b.ceiling) };
}

/* Candidates outside @range are left out. @centres, if not NULL, holds the speaker's usual pitch
 * around each of @frames, and candidates far from it cost more. The track holds @frames only. They
 * must lie within the lattice. Unref the result. */
MgTrack *mg_path_find (const MgLattice *lattice, MgFrames frames, MgPitchRange range,
                       const guint16 *centres);
