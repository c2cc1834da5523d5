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

MgTier *
mg_tier_copy (const MgTier *tier)
{
  MgTier *copy = mg_tier_new (tier->name, tier->points, tier->domain);

  mg_tier_splice (copy, 0, 0, (const MgItem *) tier->items->data, tier->items->len);
  return copy;
}

gboolean
mg_item_equal (const MgItem *a, const MgItem *b)
{
  return a->span.start == b->span.start && a->span.end == b->span.end
         && (a->label == b->label || g_str_equal (a->label, b->label));
}

void
mg_tier_rename (MgTier *tier, const char *name)
{
  char *copy = g_strdup (name);

  g_free (tier->name);
  tier->name = copy;
}

gboolean
mg_tier_equal (const MgTier *a, const MgTier *b)
{
  gboolean equal =
      g_str_equal (a->name, b->name) && a->points == b->points && a->items->len == b->items->len;

  for (guint i = 0; equal && a != b && i < a->items->len; i++)
    equal = mg_item_equal (mg_tier_item (a, i), mg_tier_item (b, i));
  return equal;
}

gboolean
mg_tier_has_labels (const MgTier *tier)
{
  for (guint i = 0; i < tier->items->len; i++)
    if (*mg_tier_item (tier, i)->label != '\0')
      return TRUE;
  return FALSE;
}

void
mg_tier_splice (MgTier *tier, guint index, guint n_removed, const MgItem *added, guint n_added)
{
  g_return_if_fail (index <= tier->items->len && n_removed <= tier->items->len - index);
  g_return_if_fail (added != NULL || n_added == 0);

  for (guint i = 0; i < n_added; i++)
    g_ref_string_acquire (added[i].label);
  if (n_removed > 0)
    g_array_remove_range (tier->items, index, n_removed);
  g_array_insert_vals (tier->items, index, added, n_added);
}

void
mg_tier_append (MgTier *tier, MgSpan span, const char *label)
{
  MgItem item = { span, g_ref_string_new (label) };

  g_array_append_val (tier->items, item);
}

static double
get_reach (const MgTier *tier)
{
  if (tier->items->len == 0)
    return tier->domain.start;
  return mg_tier_item (tier, tier->items->len - 1)->span.end;
}

void
mg_tier_extend (MgTier *tier, MgSpan span, const char *label)
{
  if (span.start > get_reach (tier) + 1e-9)
    mg_tier_append (tier, (MgSpan){ get_reach (tier), span.start }, "");
  if (span.end > get_reach (tier))
    mg_tier_append (tier, (MgSpan){ get_reach (tier), span.end }, label);
  tier->domain.end = MAX (tier->domain.end, span.end);
}

void
mg_tier_close (MgTier *tier)
{
  mg_tier_extend (tier, (MgSpan){ get_reach (tier), tier->domain.end }, "");
}

/* A blank that reaches a cut is left out, so that it joins any blank on the other side. */
static void
extend_with_part (MgTier *tier, const MgTier *source, MgSpan span)
{
  for (guint i = 0; i < source->items->len; i++)
    {
      const MgItem *item = mg_tier_item (source, i);
      MgSpan part = mg_span_intersect (item->span, span);

      if (!mg_span_is_empty (part)
          && (*item->label != '\0' || (part.start > span.start && part.end < span.end)))
        mg_tier_extend (tier, part, item->label);
    }
}

MgTier *
mg_tier_overlay (const MgTier *base, const MgTier *top, MgSpan span)
{
  MgTier *result = mg_tier_new (base->name, false, base->domain);

  extend_with_part (result, base, (MgSpan){ -G_MAXDOUBLE, span.start });
  extend_with_part (result, top, span);
  extend_with_part (result, base, (MgSpan){ span.end, G_MAXDOUBLE });
  mg_tier_close (result);
  return result;
}

void
mg_tier_sort (MgTier *tier)
{
  g_array_sort (tier->items, mg_compare_keys);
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

int
mg_tier_find_boundary (const MgTier *tier, double time, double reach)
{
  guint next = mg_tier_search (tier, time);
  guint first = tier->points ? 0 : 1;
  int nearest = -1;

  for (guint i = MAX (next, first + 1) - 1; i <= MAX (next, first) && i < tier->items->len; i++)
    if (fabs (mg_tier_item (tier, i)->span.start - time) <= reach)
      {
        reach = fabs (mg_tier_item (tier, i)->span.start - time);
        nearest = (int) i;
      }
  return nearest;
}

MgTiers *
mg_tiers_new (MgSpan domain)
{
  MgTiers *tiers = g_atomic_rc_box_new (MgTiers);

  *tiers = (MgTiers){ domain, g_ptr_array_new_with_free_func ((GDestroyNotify) mg_tier_unref) };
  return tiers;
}

MgTiers *
mg_tiers_copy (const MgTiers *tiers)
{
  MgTiers *copy = mg_tiers_new (tiers->domain);

  for (guint i = 0; i < mg_tiers_count (tiers); i++)
    g_ptr_array_add (copy->list, mg_tier_ref (mg_tiers_get (tiers, i)));
  return copy;
}

void
mg_tiers_set (MgTiers *tiers, guint index, MgTier *tier)
{
  g_return_if_fail (index < tiers->list->len);
  g_return_if_fail (tier != NULL);

  mg_tier_unref (tiers->list->pdata[index]);
  tiers->list->pdata[index] = tier;
}

gboolean
mg_tiers_equal (const MgTiers *a, const MgTiers *b)
{
  gboolean equal = mg_tiers_count (a) == mg_tiers_count (b);

  for (guint i = 0; equal && i < mg_tiers_count (a); i++)
    equal = mg_tier_equal (mg_tiers_get (a, i), mg_tiers_get (b, i));
  return equal;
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

const MgTier *
mg_tiers_find (const MgTiers *tiers, const char *name)
{
  for (guint i = 0; i < mg_tiers_count (tiers); i++)
    if (g_ascii_strcasecmp (mg_tiers_get (tiers, i)->name, name) == 0)
      return mg_tiers_get (tiers, i);
  return NULL;
}

int
mg_tiers_locate (const MgTiers *tiers, const char *name)
{
  guint index = 0;

  if (tiers == NULL || !g_ptr_array_find (tiers->list, mg_tiers_find (tiers, name), &index))
    return -1;
  return (int) index;
}

void
mg_tiers_put (MgTiers *tiers, MgTier *tier)
{
  int index = mg_tiers_locate (tiers, tier->name);

  tiers->domain.end = MAX (tiers->domain.end, tier->domain.end);
  if (index >= 0)
    mg_tiers_set (tiers, (guint) index, tier);
  else
    g_ptr_array_add (tiers->list, tier);
}

static gboolean
would_replace_labels (const MgTiers *tiers, const MgTier *tier, const MgTiers *expendable)
{
  const MgTier *old = mg_tiers_find (tiers, tier->name);
  const MgTier *ours = mg_tiers_find (expendable, tier->name);

  return old != NULL && mg_tier_has_labels (old) && !mg_tier_equal (old, tier)
         && !(ours != NULL && mg_tier_equal (old, ours));
}

const char *
mg_tiers_put_beside (MgTiers *tiers, MgTier *tier, const MgTiers *expendable)
{
  g_autofree char *stem = g_strdup (tier->name);

  for (int n = 1; would_replace_labels (tiers, tier, expendable); n++)
    {
      g_free (tier->name);
      tier->name =
          n == 1 ? g_strdup_printf ("%s (auto)", stem) : g_strdup_printf ("%s (auto %d)", stem, n);
    }
  mg_tiers_put (tiers, tier);
  return g_intern_string (tier->name);
}

const MgTier *
mg_tiers_find_latest (const MgTiers *tiers, const char *name)
{
  g_autofree char *start = g_strconcat (name, " (auto", NULL);

  for (guint i = mg_tiers_count (tiers); i > 0; i--)
    if (g_str_has_prefix (mg_tiers_get (tiers, i - 1)->name, start))
      return mg_tiers_get (tiers, i - 1);
  return mg_tiers_find (tiers, name);
}

static MgSpan
find_changed_item (const MgTier *before, const MgTier *after)
{
  for (guint i = 0; before != after && i < MAX (before->items->len, after->items->len); i++)
    {
      const MgItem *old = mg_tier_item (i < before->items->len ? before : after, i);
      const MgItem *new = mg_tier_item (i < after->items->len ? after : before, i);
      double end = MIN (old->span.end, new->span.end);

      if (old == new || old->span.end != new->span.end)
        return (MgSpan){ end, end };
      if (!g_str_equal (old->label, new->label))
        return new->span;
    }
  return (MgSpan){ NAN, NAN };
}

MgSpan
mg_tiers_find_change (const MgTiers *before, const MgTiers *after)
{
  MgSpan change = { NAN, NAN };

  if (mg_tiers_count (before) != mg_tiers_count (after))
    return change;
  for (guint i = 0; i < mg_tiers_count (after) && isnan (change.start); i++)
    if (g_str_equal (mg_tiers_get (before, i)->name, mg_tiers_get (after, i)->name))
      change = find_changed_item (mg_tiers_get (before, i), mg_tiers_get (after, i));
  return change;
}

double
mg_tiers_find_nearest_boundary (const MgTiers *tiers, double time, double reach)
{
  double nearest = NAN;

  for (guint i = 0; i < mg_tiers_count (tiers); i++)
    {
      int item = mg_tier_find_boundary (mg_tiers_get (tiers, i), time, reach);

      if (item >= 0)
        {
          nearest = mg_tier_item (mg_tiers_get (tiers, i), (guint) item)->span.start;
          reach = fabs (nearest - time);
        }
    }
  return nearest;
}
