/* How high each tier is shown, and which are hidden. Tiers go by name, so this holds from one
 * recording of a corpus to the next.
 *
 * Signal "changed". */
#pragma once

#include "tiers/tiers.h"

#include <glib-object.h>

G_DECLARE_FINAL_TYPE (MgTierHeights, mg_tier_heights, MG, TIER_HEIGHTS, GObject)

#define MG_LEAST_TIER_HEIGHT 20

MgTierHeights *mg_tier_heights_new (void);

/* In points; 0 if it is hidden. */
double mg_tier_heights_get (MgTierHeights *self, const MgTier *tier);
void mg_tier_heights_set (MgTierHeights *self, const MgTier *tier, double height);

void mg_tier_heights_set_hidden (MgTierHeights *self, const MgTier *tier, gboolean hidden);

/* The next tier after @from, in @direction, that is shown; round the end if need be. Else -1. */
int mg_tier_heights_step (MgTierHeights *self, const MgTiers *tiers, int from, int direction);
