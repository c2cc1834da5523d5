#include "session/tier-heights.h"

#include "base/signals.h"
#include "draw/tiers.h"

#define MOST_HEIGHT 240

struct _MgTierHeights
{
  GObject parent;

  GHashTable *heights; /* from a name to a double */
  GHashTable *hidden;  /* a set of names */
};

G_DEFINE_FINAL_TYPE (MgTierHeights, mg_tier_heights, G_TYPE_OBJECT)

double
mg_tier_heights_get (MgTierHeights *self, const MgTier *tier)
{
  const double *height = g_hash_table_lookup (self->heights, tier->name);

  if (g_hash_table_contains (self->hidden, tier->name))
    return 0;
  return height != NULL ? *height : MG_TIER_HEIGHT;
}

void
mg_tier_heights_set (MgTierHeights *self, const MgTier *tier, double height)
{
  height = mg_clamp (height, MG_LEAST_TIER_HEIGHT, MOST_HEIGHT);
  g_hash_table_insert (self->heights, g_strdup (tier->name), g_memdup2 (&height, sizeof height));
  g_signal_emit_by_name (self, "changed");
}

void
mg_tier_heights_set_hidden (MgTierHeights *self, const MgTier *tier, gboolean hidden)
{
  if (hidden ? g_hash_table_add (self->hidden, g_strdup (tier->name))
             : g_hash_table_remove (self->hidden, tier->name))
    g_signal_emit_by_name (self, "changed");
}

int
mg_tier_heights_step (MgTierHeights *self, const MgTiers *tiers, int from, int direction)
{
  int count = (int) mg_tiers_count (tiers);

  for (int steps = 1; steps <= count; steps++)
    {
      int index = (from + steps * direction + 2 * count) % count;

      if (mg_tier_heights_get (self, mg_tiers_get (tiers, (guint) index)) > 0)
        return index;
    }
  return -1;
}

static void
finalize (GObject *object)
{
  g_hash_table_unref (MG_TIER_HEIGHTS (object)->heights);
  g_hash_table_unref (MG_TIER_HEIGHTS (object)->hidden);
  G_OBJECT_CLASS (mg_tier_heights_parent_class)->finalize (object);
}

static void
mg_tier_heights_class_init (MgTierHeightsClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  mg_signal_new (class, "changed", G_TYPE_NONE);
}

static void
mg_tier_heights_init (MgTierHeights *self)
{
  self->heights = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->hidden = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
}

MgTierHeights *
mg_tier_heights_new (void)
{
  return g_object_new (mg_tier_heights_get_type (), NULL);
}
