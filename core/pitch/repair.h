/* Correcting F0 by hand. Each changes some frames of a track that is not yet shared. A lattice
 * must be the track's own. */
#pragma once

#include "pitch/path.h"

/* 0 unvoices. */
void mg_repair_multiply (MgTrack *track, MgFrames frames, double factor);

/* The best path within @range. */
void mg_repair_narrow (MgTrack *track, MgFrames frames, const MgLattice *lattice,
                       MgPitchRange range);

/* The same, but voiced wherever @range holds a candidate. */
void mg_repair_voice (MgTrack *track, MgFrames frames, const MgLattice *lattice,
                      MgPitchRange range);

/* The best path that keeps away from the present one, and is voiced where that is. */
void mg_repair_take_runners_up (MgTrack *track, MgFrames frames, const MgLattice *lattice);

/* Takes the candidate near @hz at @frame, and on each side for as long as it goes on smoothly.
 * Returns the frames that changed. */
MgFrames mg_repair_follow_candidate (MgTrack *track, const MgLattice *lattice, int frame,
                                     double hz);

/* Gives @fresh the frames in which @corrected differs from @measured, at the same times. */
void mg_repair_carry_over (MgTrack *fresh, const MgTrack *measured, const MgTrack *corrected);
