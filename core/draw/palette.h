/* Colours. Those of the versions are in their own table. */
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
  MgShade shade;
  MgColour paper;
  MgColour ink;
  MgColour faint; /* axes and their labels */
  MgColour grid;
  MgColour variants[MG_N_VARIANT_COLOURS];
  MgColour intensity;
  MgColour marked;    /* doubtful places, and F0 that was corrected */
  MgColour attempt;   /* a student's imitation */
  MgColour highlight; /* selected targets */
  MgColour selection; /* a selected span; translucent */
} MgPalette;

extern const MgPalette mg_light_palette;
extern const MgPalette mg_dark_palette;
extern const MgPalette mg_grey_palette;

/* From 0xRRGGBB. */
MgColour mg_colour_from_hex (guint32 hex);

MgColour mg_palette_get_version (const MgPalette *palette, const MgVersion *version);

static inline MgColour
mg_colour_fade (MgColour colour, float alpha)
{
  colour.alpha *= alpha;
  return colour;
}
