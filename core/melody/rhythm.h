/* A change of rhythm, as in Praat's DurationTier: a factor of duration that is linear between its
 * points, and level before the first and after the last. It does not change once it is shared.
 * Wherever a rhythm is read, NULL stands for the recording's own. */
#pragma once

#include "base/units.h"

#define MG_LEAST_STRETCH 0.1
#define MG_MOST_STRETCH 10.0

typedef struct
{
  double time; /* in the recording */
  double factor;
} MgRhythmPoint;

typedef struct
{
  GArray *points;  /* of MgRhythmPoint, in time order; at least one */
  double *reached; /* the integral of the factor from the first point to each */
} MgRhythm;

/* Copies and sorts an array of MgRhythmPoint. NULL if all their factors are 1. */
MgRhythm *mg_rhythm_new (const GArray *points);
MgRhythm *mg_rhythm_ref (const MgRhythm *rhythm);
void mg_rhythm_unref (MgRhythm *rhythm);

static inline guint
mg_rhythm_count (const MgRhythm *rhythm)
{
  return rhythm != NULL ? rhythm->points->len : 0;
}

static inline MgRhythmPoint
mg_rhythm_point (const MgRhythm *rhythm, guint index)
{
  return g_array_index (rhythm->points, MgRhythmPoint, index);
}

gboolean mg_rhythm_equal (const MgRhythm *a, const MgRhythm *b);
double mg_rhythm_factor_at (const MgRhythm *rhythm, double time);

/* The new time of what was said at @time. 0 stays where it is. */
double mg_rhythm_map (const MgRhythm *rhythm, double time);
MgSpan mg_rhythm_map_span (const MgRhythm *rhythm, MgSpan span);

/* A new rhythm, in which @span lasts @factor times as long as it was recorded. */
MgRhythm *mg_rhythm_stretch (const MgRhythm *rhythm, MgSpan span, double factor);

/* A new rhythm, this @share of the way from @a to @b in every duration. */
MgRhythm *mg_rhythm_blend (const MgRhythm *a, const MgRhythm *b, double share);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgRhythm, mg_rhythm_unref)
