/* What a teacher or a student lays over the pitch lane. */
#pragma once

#include "draw/canvas.h"
#include "melody/tune.h"
#include "teaching/imitation.h"

/* Each may be NULL. */
typedef struct
{
  const GPtrArray *variants;
  const MgTune *tried;
  const MgTargets *tried_targets; /* those under that tune */
  const MgImitation *imitation;
} MgOverlays;

void mg_draw_overlays (const MgCanvas *canvas, const MgPitchAxis *axis, const MgState *state,
                       const MgOverlays *overlays);
