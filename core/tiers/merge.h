/* The three-way merge of tiers, item by item. */
#pragma once

#include "tiers/tiers.h"

typedef struct
{
  /* Where both sides have changed an item, the other side's goes into a tier with this after its
   * name. If this is NULL, it is left out. */
  const char *conflict_suffix;

  guint n_conflicts; /* the merge adds to it */
} MgTierMerge;

/* @base with the changes of both sides; in a conflict, with those of @preferred. Any of the three
 * may be NULL, which is as good as no tiers. Returns a new reference, which may be NULL too. */
MgTiers *mg_tiers_merge (const MgTiers *base, const MgTiers *preferred, const MgTiers *other,
                         MgTierMerge *merge);
