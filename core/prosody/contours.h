/* Pitch and loudness frame by frame, and their statistics over a span. */
#pragma once

#include "pitch/track.h"
#include "signal/bands.h"

typedef enum
{
  MG_CONTOUR_F0,            /* in hertz; in a phrase, in semitones from its mean */
  MG_CONTOUR_NORMALISED_F0, /* the z-score of its logarithm, in its phrase */
  MG_CONTOUR_INTENSITY,     /* in decibels under the phrase's loud frames */
  MG_CONTOUR_SLOPES,        /* of those three, in their order, for each second */
  MG_CONTOUR_BARK = 2 * MG_CONTOUR_SLOPES,
  MG_CONTOUR_BARK_SHARE,
  MG_N_CONTOURS
} MgContourKind;

/* A series with those columns. What has no value, as the F0 of silence, is NaN. @phrases is an
 * array of MgSpan that covers the recording; if it is NULL, the recording is taken as a whole. Free
 * the result with g_free(). */
MgSeries *mg_contours_measure (const MgSeries *bands, const MgTrack *track, const GArray *phrases);

/* All NaN if there is no frame to go by. */
typedef struct
{
  double mean;
  double least;
  double most;
  double deviation;
  double z_of_most;
} MgSummary;

MgSummary mg_contour_summarise (const MgSeries *contours, MgContourKind kind, MgSpan span);
