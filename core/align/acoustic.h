/* The acoustic model: how a phone of eSpeak NG's sounds when a person says it.
 *
 * A recording's MFCC, with their neighbours, are projected by linear discriminant analysis. A
 * linear map brings the synthesiser's MFCC into the same space, in any language. English phones are
 * then corrected one by one. tools/fit-aligner fits all three. */
#pragma once

#include "signal/bands.h"

enum
{
  /* The values of a frame, before and after it is projected. */
  MG_FRAME_WIDTH = 2 * MG_N_MFCC,

  /* A frame and one neighbour on each side. */
  MG_CONTEXT_WIDTH = 3 * MG_FRAME_WIDTH,
};

typedef struct
{
  const char *kind; /* as in align/pronunciation.h */
  float stretch;    /* how much longer than other phones a person makes it */
  float offset[MG_FRAME_WIDTH];
} MgCorrection;

typedef struct
{
  float projection[MG_FRAME_WIDTH][MG_CONTEXT_WIDTH];
  float map[MG_FRAME_WIDTH][MG_FRAME_WIDTH + 1]; /* each row ends with a constant */
  const MgCorrection *english;
  int n_english;
} MgAcousticModel;

extern const MgAcousticModel mg_acoustic_model;

/* Fills @context, which has MG_CONTEXT_WIDTH values. */
void mg_acoustic_get_context (const MgSeries *cepstra, int frame, float *context);
void mg_acoustic_project (const MgAcousticModel *model, const float *context, float *frame);

/* NULL if there is none. */
const MgCorrection *mg_acoustic_find_correction (const MgAcousticModel *model, const char *language,
                                                 const char *kind);

/* What a person's frame should be like, if the synthesiser's has @mfcc. @correction may be NULL. */
void mg_acoustic_predict (const MgAcousticModel *model, const float *mfcc,
                          const MgCorrection *correction, float *frame);

float mg_acoustic_distance (const float *expected, const float *frame);
