/* The dynamic programming of melody/optimal.h, on one stretch of speech. */
#pragma once

#include "melody/targets.h"

/* Targets are tried at every so many frames. */
#define MG_SEARCH_STRIDE 2

typedef struct
{
  double start;         /* the time of frame 0; frames are MG_FRAME_STEP apart */
  int length;           /* one more than a multiple of the stride */
  const float *hz;      /* anything above 0 where the weight is 0 */
  const float *weights; /* from 0 to 1 */
  const float *centres; /* in hertz: heights are tried around these */

  /* The heights of targets that are fixed at its first and last frame; 0 for an open end. */
  double first_hz;
  double last_hz;

  MgSpan free;  /* the times at which targets may be put */
  double price; /* of a target, in squared semitones of a frame */
} MgSearch;

/* The targets with the least sum of weighted squared distances and prices, with any fixed ones
 * among them. Unref the result. */
MgTargets *mg_optimal_search (const MgSearch *search);
