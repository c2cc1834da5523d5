#pragma once

#include "draw/canvas.h"

#define MG_TIER_HEIGHT 30

/* A tier's place in its lane, in points. */
typedef struct
{
  double top;
  double height;
  int number; /* shown before its name, unless it is 0 */
} MgTierRow;

/* With the tier's name in the left margin. */
void mg_draw_tier (const MgCanvas *canvas, const MgTier *tier, MgTierRow row);

/* A left margin in which the names of @tiers, which may be NULL, have room; and their numbers, if
 * @numbered. */
double mg_tiers_measure_margin (const MgTiers *tiers, gboolean numbered);
