/* The pitch lane as a whole, layer upon layer. */
#pragma once

#include "document/edits.h"
#include "draw/canvas.h"

typedef enum
{
  MG_LAYER_F0 = 1 << 0,
  MG_LAYER_MOMEL = 1 << 1,      /* the curve and its targets */
  MG_LAYER_INTSINT = 1 << 2,    /* the curve and the T, M and B lines */
  MG_LAYER_GHOSTS = 1 << 3,     /* the automatic targets and their curve */
  MG_LAYER_CANDIDATES = 1 << 4, /* the tracker's runners-up */
} MgLayers;

#define MG_USUAL_LAYERS (MG_LAYER_F0 | MG_LAYER_MOMEL | MG_LAYER_INTSINT)

typedef struct
{
  MgLayers layers;
  MgChoice selected;
  const MgMomelTrace *trace; /* may be NULL */
} MgMelodyLook;

void mg_draw_melody (const MgCanvas *canvas, const MgPitchAxis *axis, const MgState *state,
                     const MgMelodyLook *look);
