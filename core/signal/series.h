/* A few numbers for each frame. Frames are 10 ms apart, and the first is centred on time 0. */
#pragma once

#include "base/units.h"

#define MG_SERIES_STEP 0.01

typedef struct
{
  int length;
  int width;
  float values[];
} MgSeries;

/* Frames from @first up to, but not including, @end. */
typedef struct
{
  int first;
  int end;
} MgFrames;

/* Whether @frames, which may be empty, are among the first @length. */
static inline gboolean
mg_frames_lie_within (MgFrames frames, int length)
{
  return frames.first >= 0 && frames.first <= frames.end && frames.end <= length;
}

/* All zeros. Free it with g_free(). */
MgSeries *mg_series_new (int length, int width);

/* A copy of @frames, which must lie within it. Free it with g_free(). */
MgSeries *mg_series_slice (const MgSeries *series, MgFrames frames);

static inline float *
mg_series_at (const MgSeries *series, int frame)
{
  return (float *) series->values + (gssize) frame * series->width;
}

/* The frames whose centres lie in @span, without its end. */
MgFrames mg_series_frames (const MgSeries *series, MgSpan span);

/* The time that @frames cover: halfway to their neighbours. */
MgSpan mg_series_span (MgFrames frames);

/* The value that this @share of the frames stay under. @column must have none that is negative. */
double mg_series_quantile (const MgSeries *series, int column, double share);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgSeries, g_free)
