/* What the networks learn from: recordings and made-up voices, altered at random. */
#pragma once

#include "pitch/voicing.h"
#include "reference/reference.h"

typedef struct
{
  int n_frames;
  MgFrameFeatures *features; /* with their context at each end */
  float *truth;              /* hertz; 0: unvoiced; negative: not known */

  /* NULL until the candidates have been scored. The take owns them. */
  MgLattice *lattice;
  MgCues *cues;
  MgSurroundings *surroundings;
} MgTake;

/* Most are one or two of @references, an array of MgReference: at another speed, and through
 * another room, microphone and noise. The rest are made-up voices, or no voice. */
MgTake *mg_take_new (const GPtrArray *references, GRand *random);
void mg_take_free (MgTake *take);
