/* A few numbers for each frame. Frames are 10 ms apart, and the first is centred on time 0. */
#pragma once

#include <glib.h>

#define MG_SERIES_STEP 0.01

typedef struct
{
  int length;
  int width;
  float values[];
} MgSeries;

/* All zeros. */
static inline MgSeries *
mg_series_new (int length, int width)
{
  MgSeries *series =
      g_malloc0 (sizeof (MgSeries) + sizeof (float) * (gsize) length * (gsize) width);

  series->length = length;
  series->width = width;
  return series;
}

static inline float *
mg_series_at (const MgSeries *series, int frame)
{
  return (float *) series->values + (gssize) frame * series->width;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgSeries, g_free)
