/* All that is known about one recording at one moment. A state does not change once it is shared,
 * so threads need no lock; a copy is cheap, since it shares the parts. Any part may be missing. */
#pragma once

#include "base/input.h"
#include "document/settings.h"
#include "melody/spline.h"

/* A state's ties to files. Undo leaves these alone. */
typedef struct
{
  char *sound_path; /* absolute; a GRefString */
  MgFingerprint sound_fingerprint;
} MgLinks;

typedef struct
{
  MgLinks links;
  MgSettings settings;
  double duration;

  MgLattice *lattice; /* missing if the F0 came from another program */
  MgTrack *track;
  MgPitchRange range; /* in which the F0 was sought */

  MgTargets *automatic;
  MgTargets *targets;
  MgRegister voice; /* a key of 0: the tones are yet to be coded */
} MgState;

MgState *mg_state_new (void);

/* Not yet analysed. Reads the whole file, for its fingerprint. */
MgState *mg_state_new_for_sound (const MgSound *sound);
MgState *mg_state_copy (const MgState *state);
MgState *mg_state_ref (const MgState *state);
void mg_state_unref (MgState *state);

/* These take the caller's reference to the new part. */
void mg_state_take_lattice (MgState *state, MgLattice *lattice);
void mg_state_take_track (MgState *state, MgTrack *track);
void mg_state_take_automatic (MgState *state, MgTargets *automatic);
void mg_state_take_targets (MgState *state, MgTargets *targets);

void mg_state_set_links (MgState *state, const MgLinks *links);
void mg_state_link_sound (MgState *state, const char *path, MgFingerprint fingerprint);

/* For a new target: the F0 at @time, else the curve's pitch there, else the key. */
double mg_state_guess_pitch (const MgState *state, double time);

/* Fails with MG_ERROR_SOUND if the sound is missing, or is not the one that was analysed. */
MgSound *mg_state_open_sound (const MgState *state, const MgJob *job, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgState, mg_state_unref)
