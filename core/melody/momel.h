/* Momel (Hirst & Espesser 1993), with the treatment of pauses of Hirst (2007): the targets whose
 * spline follows the melody of an F0 track and leaves out the consonants' dips. */
#pragma once

#include "melody/targets.h"
#include "pitch/track.h"

/* A silence this long is a pause (Hirst 2007). */
#define MG_USUAL_PAUSE 0.25

/* Spans and the pause are in seconds. */
typedef struct
{
  double window;        /* A: the span of each parabola */
  double delta;         /* the share by which a frame may lie under the parabola */
  double reduce_window; /* R: the span over which candidates are compared */
  double hz_min;        /* 0: 60 Hz, or as low as the track needs */
  double hz_max;        /* 0: 750 Hz, or as high as the track needs */
  double pause;         /* this long without F0 ends a stretch; 0: never */
  bool keep_glitches;
  bool near_candidates; /* only vertices within the window, as in the Praat script */
} MgMomelOptions;

MgMomelOptions mg_momel_defaults (void);

/* How the targets were found, to be shown. */
typedef struct
{
  MgTargets *candidates; /* in time order; several may share a time */
  GArray *boundaries;    /* of double: the times at which partitions meet */
} MgMomelTrace;

/* Runs Momel as mg_momel() does, and keeps its workings instead of its targets. */
MgMomelTrace *mg_momel_trace (const MgTrack *track, double duration, const MgMomelOptions *options);
void mg_momel_trace_free (MgMomelTrace *trace);

/* The targets lie within 0 and @duration. Takes time in proportion to the track's length. Unref the
 * result. */
MgTargets *mg_momel (const MgTrack *track, double duration, const MgMomelOptions *options);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgMomelTrace, mg_momel_trace_free)
