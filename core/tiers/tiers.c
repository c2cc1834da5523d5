#include "tiers/tiers.h"

#include "tiers/symbols.h"

static void
clear_item (gpointer item)
{
  g_ref_string_release (((MgItem *) item)->label);
}

MgTier *
mg_tier_new (const char *name, bool points, MgSpan domain)
{
  MgTier *tier = g_atomic_rc_box_new (MgTier);

  *tier = (MgTier){ g_strdup (name), points, domain, g_array_new (FALSE, FALSE, sizeof (MgItem)) };
  g_array_set_clear_func (tier->items, clear_item);
  return tier;
}

MgTier *
mg_tier_ref (const MgTier *tier)
{
  return g_atomic_rc_box_acquire ((MgTier *) tier);
}

static void
clear_tier (gpointer data)
{
  g_free (((MgTier *) data)->name);
  g_array_unref (((MgTier *) data)->items);
}

void
mg_tier_unref (MgTier *tier)
{
  g_atomic_rc_box_release_full (tier, clear_tier);
}

void
mg_tier_append (MgTier *tier, MgSpan span, const char *label)
{
  MgItem item = { span, g_ref_string_new (label) };

  g_array_append_val (tier->items, item);
}

static int
compare_starts (gconstpointer a, gconstpointer b)
{
  double x = ((const MgItem *) a)->span.start;
  double y = ((const MgItem *) b)->span.start;

  return (x > y) - (x < y);
}

void
mg_tier_sort (MgTier *tier)
{
  g_array_sort (tier->items, compare_starts);
}

guint
mg_tier_search (const MgTier *tier, double time)
{
  return mg_search_times (tier->items->data, tier->items->len, sizeof (MgItem), time);
}

int
mg_tier_find (const MgTier *tier, double time, double reach)
{
  guint next = mg_tier_search (tier, nextafter (time, G_MAXDOUBLE));
  double before = next > 0 ? time - mg_tier_item (tier, next - 1)->span.end : G_MAXDOUBLE;
  double after =
      next < tier->items->len ? mg_tier_item (tier, next)->span.start - time : G_MAXDOUBLE;

  if (!tier->points)
    return before <= 0 ? (int) next - 1 : -1;
  if (MIN (before, after) > reach)
    return -1;
  return before <= after ? (int) next - 1 : (int) next;
}

MgTiers *
mg_tiers_new (MgSpan domain)
{
  MgTiers *tiers = g_atomic_rc_box_new (MgTiers);

  *tiers = (MgTiers){ domain, g_ptr_array_new_with_free_func ((GDestroyNotify) mg_tier_unref) };
  return tiers;
}

MgTiers *
mg_tiers_ref (const MgTiers *tiers)
{
  return g_atomic_rc_box_acquire ((MgTiers *) tiers);
}

static void
clear_tiers (gpointer data)
{
  g_ptr_array_unref (((MgTiers *) data)->list);
}

void
mg_tiers_unref (MgTiers *tiers)
{
  g_atomic_rc_box_release_full (tiers, clear_tiers);
}

GStrv
mg_tiers_name_uniquely (const MgTiers *tiers, const char *const *reserved)
{
  GStrv names = g_new0 (char *, mg_tiers_count (tiers) + 1);

  for (guint i = 0; i < mg_tiers_count (tiers); i++)
    {
      g_autofree char *letters = mg_symbols_to_letters (mg_tiers_get (tiers, i)->name);
      const char *stem = *letters != '\0' ? letters : "tier";
      char *name = g_strdup (stem);

      for (int n = 2;
           g_strv_contains ((const char *const *) names, name) || g_strv_contains (reserved, name);
           n++)
        {
          g_free (name);
          name = g_strdup_printf ("%s_%d", stem, n);
        }
      names[i] = name;
    }
  return names;
}
