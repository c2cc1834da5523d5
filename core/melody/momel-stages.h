/* The stages of Momel on one stretch of speech. Times are in frames from the stretch's start. */
#pragma once

#include "melody/momel.h"

typedef struct
{
  double time;
  double hz; /* 0: the frame has no candidate */
  int weight;
} MgMomelPoint;

typedef struct
{
  double *hz; /* 0 where unvoiced */
  int length;
  double step;                   /* seconds to a frame */
  const MgMomelOptions *options; /* with the Hz range filled in */
  double start;                  /* the time of the first frame */
  MgMomelTrace *trace;           /* may be NULL */
} MgStretch;

static inline int
mg_stretch_frames (const MgStretch *stretch, double seconds)
{
  return MAX (1, (int) lround (seconds / stretch->step));
}

/* One point for each frame: the vertex of a parabola fitted around it. */
MgMomelPoint *mg_momel_find_candidates (const MgStretch *stretch);

/* An array of int: the first frame of each partition, and then the stretch's length. */
GArray *mg_momel_partition (const MgStretch *stretch, const MgMomelPoint *candidates);

/* An array of MgMomelPoint: at most one target for each partition, in time order. */
GArray *mg_momel_reduce (const MgStretch *stretch, const MgMomelPoint *candidates,
                         const GArray *boundaries);
