/* F0 at regular times. A track does not change once it is shared, so any thread may read it. */
#pragma once

#include "base/quantile.h"
#include "signal/series.h"

/* The step of our own tracks, whose first frame is at time 0. */
#define MG_FRAME_STEP 0.01

typedef struct
{
  double start; /* the centre of the first frame */
  double step;
  int length;
  float hz[]; /* 0 where unvoiced */
} MgTrack;

/* All unvoiced. @start and @step are in seconds. */
MgTrack *mg_track_new (double start, double step, int length);
/* From an array of float. */
MgTrack *mg_track_new_from (double start, double step, const GArray *values);
/* A copy of @frames, which must lie within the track. They keep their times. */
MgTrack *mg_track_slice (const MgTrack *track, MgFrames frames);
MgTrack *mg_track_copy (const MgTrack *track);
MgTrack *mg_track_ref (MgTrack *track);
void mg_track_unref (MgTrack *track);

static inline double
mg_track_time (const MgTrack *track, double frame)
{
  return track->start + frame * track->step;
}

/* The frames whose centres lie in @span. */
MgFrames mg_track_frames (const MgTrack *track, MgSpan span);

/* Linear between voiced frames, else the nearest frame's value; 0 outside the track. */
double mg_track_sample (const MgTrack *track, double time);

/* The same, but where that is 0, the F0 of the nearest voiced frame within 100 ms. */
double mg_track_sample_near (const MgTrack *track, double time);

gboolean mg_track_equal (const MgTrack *a, const MgTrack *b);

/* Whether two tracks are of one recording, even if it was converted or cleaned in between. Only the
 * time that both cover counts. */
gboolean mg_track_is_same_speech (const MgTrack *a, const MgTrack *b);

/* The frames in which two tracks of one recording differ. */
int mg_track_count_differences (const MgTrack *a, const MgTrack *b);

/* Of the voiced frames; 0 if there are none. */
double mg_track_median (const MgTrack *track);

/* Of the voiced frames whose centres lie in a span. All are NaN if there are none. */
typedef struct
{
  double mean;
  double least;
  double greatest;
  double time_of_least;
  double time_of_greatest;
} MgTrackSummary;

MgTrackSummary mg_track_summarise (const MgTrack *track, MgSpan span);

/* The voiced values, from lowest to highest, as an array of float. Unref it. */
GArray *mg_track_sort_voiced (const MgTrack *track);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgTrack, mg_track_unref)
