/* What the sound says about each frame's periodicity, before anything is decided. */
#pragma once

#include "pitch/lattice.h"
#include "signal/sound.h"

typedef struct
{
  float hz;          /* 0: no candidate */
  float height;      /* of its peak in the long window's autocorrelation, up to about 1 */
  float correlation; /* between the periods just before and after the frame's centre */
} MgCandidate;

typedef struct
{
  float level; /* of the band below 1 kHz around the frame's centre, in dB */
  MgCandidate candidates[MG_N_CANDIDATES];
} MgEvidence;

/* Measures @n_frames frames from frame @first. */
gboolean mg_evidence_measure (const MgSound *sound, int first, int n_frames, MgEvidence *evidence,
                              GError **error);
