/* What the networks learn from: many altered takes of each recording, and made-up voices. */
#pragma once

#include "pitch/features.h"
#include "reference/degrade.h"
#include "reference/reference.h"

typedef struct
{
  int n_frames;
  MgFrameFeatures *features; /* with one more frame at each end */
  float *truth;              /* hertz; 0: unvoiced; negative: not known */
} MgTake;

/* At another speed, and through another room, microphone and noise. */
MgTake *mg_take_altered (const MgReference *reference, GRand *random);

/* As a tracker is tested. */
MgTake *mg_take_plain (const MgReference *reference, MgCondition condition, GRand *random);

/* Voices over the whole range, which the recordings do not cover; and sometimes no voice. */
MgTake *mg_take_made_up (GRand *random);

void mg_take_free (MgTake *take);
