/* A series of melodies in equal steps, as for an identification test. It does not change once it is
 * made. */
#pragma once

#include "melody/rhythm.h"
#include "melody/targets.h"

#define MG_MAX_STEPS 100

typedef struct
{
  char *name; /* of its file, without the suffix; the names sort in the order of the steps */
  MgTargets *targets; /* all those of the recording */
  MgRhythm *rhythm;   /* may be NULL */

  double share;     /* of the way from one melody to the other; NaN in a grid */
  double semitones; /* by which a grid's target has moved; else NaN */
  double seconds;
} MgContinuumStep;

typedef struct
{
  GArray *steps; /* of MgContinuumStep */
  char *from;    /* the names of its melodies; the second is empty in a grid */
  char *to;
  int target;    /* the index of the one that a grid moves; else -1 */
  char *warning; /* may be NULL */
} MgContinuum;

/* It owns none of this. */
typedef struct
{
  const char *name;
  const MgTargets *targets;
  const MgRhythm *rhythm;
  bool linear;
} MgContinuumEnd;

/* From 2 to MG_MAX_STEPS steps, ends included, equal in seconds and semitones. */
MgContinuum *mg_continuum_new (const MgContinuumEnd *from, const MgContinuumEnd *to, guint n_steps,
                               GError **error);

/* One target at each of its heights and times. Both are arrays of double, by which it is moved.
 * Fails if it would pass a neighbour. */
MgContinuum *mg_continuum_new_grid (const MgContinuumEnd *from, guint target,
                                    const GArray *semitones, const GArray *seconds, GError **error);
MgContinuum *mg_continuum_ref (const MgContinuum *continuum);
void mg_continuum_unref (MgContinuum *continuum);

static inline const MgContinuumStep *
mg_continuum_step (const MgContinuum *continuum, guint index)
{
  return &g_array_index (continuum->steps, MgContinuumStep, index);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgContinuum, mg_continuum_unref)
