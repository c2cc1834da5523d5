/* Estimating the acoustic model from frames whose phones are known. */
#pragma once

#include "align/acoustic.h"

typedef struct
{
  float context[MG_CONTEXT_WIDTH]; /* of a person's frame */
  float synthetic[MG_FRAME_WIDTH]; /* eSpeak NG's MFCC for it; not in silence */
  guint kind;                      /* an index into the corrections; 0 for silence */
} MgAlignedFrame;

/* Sets the projection, the map and the offsets of @corrections, which are @model's. */
void mg_estimate_model (const GArray *frames, MgAcousticModel *model, MgCorrection *corrections);
