/* A pyramid of a sound's lowest and highest samples, from which a waveform can be drawn at any
 * zoom in time proportional to its width. One thread fills it while others read what is ready. */
#pragma once

#include "base/units.h"
#include "signal/sound.h"

/* The finest level has about this many seconds to a peak. */
#define MG_PEAKS_RESOLUTION 0.002

typedef struct
{
  float low;
  float high;
} MgPeak;

typedef struct MgPeaks MgPeaks;

/* Empty until it is filled. It keeps no reference to @sound. */
MgPeaks *mg_peaks_new (const MgSound *sound);
MgPeaks *mg_peaks_ref (MgPeaks *peaks);
void mg_peaks_unref (MgPeaks *peaks);

/* Reads all of @sound, which must be the one that @peaks was made for. */
gboolean mg_peaks_fill (MgPeaks *peaks, const MgSound *sound, const MgJob *job, GError **error);

/* The extremes of what has been read of @span; low > high if that is nothing. */
MgPeak mg_peaks_get (const MgPeaks *peaks, MgSpan span);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgPeaks, mg_peaks_unref)
