/* Colours. The versions' are from Okabe and Ito's set, which colour-blind readers can tell apart;
 * dots, a solid line and dashes tell them apart in grey. */
#pragma once

#include "playback/version.h"

typedef struct
{
  float red;
  float green;
  float blue;
  float alpha;
} MgColour;

#define MG_N_VARIANT_COLOURS 4

typedef struct
{
  MgColour paper;
  MgColour ink;
  MgColour faint; /* axes and their labels */
  MgColour grid;
  MgColour versions[MG_N_VERSIONS];
  MgColour variants[MG_N_VARIANT_COLOURS];
  MgColour intensity;
  MgColour marked;    /* doubtful places, and F0 that was corrected */
  MgColour highlight; /* selected targets */
  MgColour selection; /* a selected span; translucent */
} MgPalette;

extern const MgPalette mg_light_palette;
extern const MgPalette mg_dark_palette;
extern const MgPalette mg_grey_palette;

static inline MgColour
mg_colour_fade (MgColour colour, float alpha)
{
  colour.alpha *= alpha;
  return colour;
}
