/* The figures that studies of intonation report. What cannot be measured is NaN. A span holds the
 * frames whose centres lie from its start up to, but not including, its end. */
#pragma once

#include "measure/tokens.h"

/* In seconds. A shorter silence is not a pause. */
#define MG_SHORTEST_PAUSE 0.25

MgTrackSummary mg_statistics_summarise (const MgTrack *track, MgSpan span);

/* From 0 to 1. */
double mg_statistics_share_voiced (const MgTrack *track, MgSpan span);

/* A rise or a fall, in semitones and semitones per second. A fall is negative. */
typedef struct
{
  double excursion;
  double slope;
  double peak_velocity; /* of the F0 over 40 ms, in the direction of the movement */
} MgMovement;

/* From @from_hz at the start of @span to @to_hz at its end. There is none across a pause. */
MgMovement mg_statistics_find_movement (const MgTrack *track, MgSpan span, double from_hz,
                                        double to_hz);

/* The standard deviation of @voiced, an array of float in hertz, in semitones. */
double mg_statistics_find_spread (const GArray *voiced);

typedef struct
{
  double speech; /* the seconds from the first sound of each turn to its last, pauses included */
  double pauses; /* the seconds of that in pauses */
  double voiced; /* and those of the rest that are voiced */
  guint n_pauses;
} MgTiming;

/* By the spoken items of @own or, if it has no tier, by the voiced frames. */
MgTiming mg_statistics_find_timing (const MgState *state, MgOwnTier own);

/* The spoken items of @own whose middles lie in @span; NaN if it has no tier. */
double mg_statistics_count_spoken (MgOwnTier own, MgSpan span);

/* The mean power in @spans, as in base/spans.h, in decibels as Praat counts them: a full scale of 1
 * is one pascal. */
gboolean mg_statistics_find_intensity (const MgSound *sound, const GArray *spans, double *decibels,
                                       GError **error);
