/* What is laid over the pitch lane: by a teacher, by a student, or to help with correcting. */
#pragma once

#include "document/remedies.h"
#include "draw/canvas.h"
#include "melody/continuum.h"
#include "melody/variant.h"
#include "teaching/imitation.h"

/* Each may be NULL. */
typedef struct
{
  const GPtrArray *variants;
  const MgVariant *tried;
  const MgTargets *tried_targets; /* those under that tune */
  const MgImitation *imitation;
  const MgRemedy *remedy;
  const MgTargets *handles; /* those of the tried targets that can be dragged */
  int chosen;               /* among those */
  const MgContinuum *continuum;
} MgOverlays;

void mg_draw_overlays (const MgCanvas *canvas, const MgPitchAxis *axis, const MgState *state,
                       const MgOverlays *overlays);

/* The curves of a dialogue's other speakers, faintly. @others is an array of MgState. */
void mg_draw_other_speakers (const MgCanvas *canvas, const MgPitchAxis *axis,
                             const GPtrArray *others);

/* @creak is an array of MgSpan, in time order. */
void mg_draw_creak (const MgCanvas *canvas, const GArray *creak);
