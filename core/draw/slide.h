/* A phrase for a projector or an exercise: its melody, tones and words, and nothing else. It is
 * laid out for a small canvas, which is then magnified. */
#pragma once

#include "draw/overlays.h"
#include "teaching/exercise.h"
#include "tiers/roles.h"

/* In the order in which they are revealed. */
typedef enum
{
  MG_SHOW_F0 = 1 << 0,
  MG_SHOW_TARGETS = 1 << 1,
  MG_SHOW_CURVE = 1 << 2,
  MG_SHOW_TONES = 1 << 3,
} MgSlideLayers;

#define MG_N_SLIDE_LAYERS 4

typedef struct
{
  const MgState *state;
  MgRoles roles;
  MgSpan span;
  MgPitchRange range;
  MgSlideLayers layers;
  MgOverlays overlays;
  const MgExercise *exercise; /* may be NULL; else the tones are the student's */
  int focus;                  /* the target that the student is at */
} MgSlide;

void mg_draw_slide (const MgCanvas *canvas, const MgSlide *slide);

/* Where the melody of @version is at @time, on a canvas of that size. */
MgPoint mg_slide_locate (const MgSlide *slide, double width, double height, const MgProsody *heard,
                         double time);
