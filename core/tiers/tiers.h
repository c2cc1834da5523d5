/* Annotation tiers, as in a TextGrid. Neither a tier nor a set changes once it is shared. */
#pragma once

#include "base/units.h"

#include <stdbool.h>

typedef struct
{
  MgSpan span; /* a point's end is its start */
  char *label; /* a GRefString */
} MgItem;

/* A suggested label starts with this until the user has confirmed it. */
#define MG_UNSURE "?"

typedef struct
{
  char *name;
  bool points;
  MgSpan domain;
  GArray *items; /* of MgItem, in time order */
} MgTier;

/* Copies @name. @domain, like every time here, is in seconds. */
MgTier *mg_tier_new (const char *name, bool points, MgSpan domain);
MgTier *mg_tier_ref (const MgTier *tier);
void mg_tier_unref (MgTier *tier);

MgTier *mg_tier_copy (const MgTier *tier);
/* @tier must not be shared. Copies @name. */
void mg_tier_rename (MgTier *tier, const char *name);
gboolean mg_tier_equal (const MgTier *a, const MgTier *b);
gboolean mg_tier_has_labels (const MgTier *tier);
gboolean mg_item_equal (const MgItem *a, const MgItem *b);

/* Replaces @n_removed items from @index on by copies of @n_added others. */
void mg_tier_splice (MgTier *tier, guint index, guint n_removed, const MgItem *added,
                     guint n_added);
/* Copies @label, and does not sort. */
void mg_tier_append (MgTier *tier, MgSpan span, const char *label);
void mg_tier_sort (MgTier *tier);

/* For building an interval tier from left to right. The first appends, after a blank for any gap;
 * the second adds the blank that reaches the end of the domain. */
void mg_tier_extend (MgTier *tier, MgSpan span, const char *label);
void mg_tier_close (MgTier *tier);

static inline const MgItem *
mg_tier_item (const MgTier *tier, guint index)
{
  return &g_array_index (tier->items, MgItem, index);
}

/* A new interval tier: @base, with the intervals of @top in place of its own within @span. */
MgTier *mg_tier_overlay (const MgTier *base, const MgTier *top, MgSpan span);

/* The index of the first item that starts at or after @time; the length if there is none. */
guint mg_tier_search (const MgTier *tier, double time);

/* The index of the interval that holds @time, or of the nearest point within @reach; else -1. */
int mg_tier_find (const MgTier *tier, double time, double reach);

/* The index of the item whose boundary is nearest to @time, within @reach; else -1. The start of
 * the first interval is no boundary. */
int mg_tier_find_boundary (const MgTier *tier, double time, double reach);

typedef struct
{
  MgSpan domain;
  GPtrArray *list; /* of MgTier */
} MgTiers;

MgTiers *mg_tiers_new (MgSpan domain);
/* The copy shares the tiers themselves. */
MgTiers *mg_tiers_copy (const MgTiers *tiers);
MgTiers *mg_tiers_ref (const MgTiers *tiers);
void mg_tiers_unref (MgTiers *tiers);

/* @tiers may be NULL. */
static inline guint
mg_tiers_count (const MgTiers *tiers)
{
  return tiers != NULL ? tiers->list->len : 0;
}

static inline const MgTier *
mg_tiers_get (const MgTiers *tiers, guint index)
{
  return tiers->list->pdata[index];
}

/* The first of that name, in any letter case, or NULL. @tiers may be NULL. The set owns the
 * result. */
const MgTier *mg_tiers_find (const MgTiers *tiers, const char *name);

/* The span of the first thing that differs: a boundary, or an item whose label does. Its ends are
 * NaN if nothing does, or if a tier has come or gone. Either may be NULL. */
MgSpan mg_tiers_find_change (const MgTiers *before, const MgTiers *after);

/* The boundary or point, of any tier, that is nearest to @time within @reach; else NaN. */
double mg_tiers_find_nearest_boundary (const MgTiers *tiers, double time, double reach);

/* Its index, or -1. */
int mg_tiers_locate (const MgTiers *tiers, const char *name);

/* Takes @tier, in place of the one of its name or after the last. */
void mg_tiers_put (MgTiers *tiers, MgTier *tier);

/* The same, but it never replaces labels, unless they are in one of the tiers of @expendable, which
 * may be NULL. @tier, which must not be shared, is renamed “NAME (auto)” instead. Returns its name,
 * as an interned string. */
const char *mg_tiers_put_beside (MgTiers *tiers, MgTier *tier, const MgTiers *expendable);

/* The tier that was last put beside those of that name, else that one, else NULL. */
const MgTier *mg_tiers_find_latest (const MgTiers *tiers, const char *name);

/* Takes @tier. */
void mg_tiers_set (MgTiers *tiers, guint index, MgTier *tier);

/* Either may be NULL, which is as good as none. */
gboolean mg_tiers_equal (const MgTiers *a, const MgTiers *b);

/* Names for where they must differ: as letters, with _2 and so on after one that is repeated or is
 * among @reserved, which ends with NULL. Free the result with g_strfreev(). */
GStrv mg_tiers_name_uniquely (const MgTiers *tiers, const char *const *reserved);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgTier, mg_tier_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgTiers, mg_tiers_unref)
