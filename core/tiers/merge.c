/* As diff3 does with lines: the boundaries that all three versions share cut a tier into chunks,
 * and each chunk is merged alone. */
#include "tiers/merge.h"

typedef enum
{
  BASE,
  PREFERRED,
  OTHER,
  N_SIDES
} Side;

/* Some items of a tier, one after the other. */
typedef struct
{
  const MgItem *at;
  guint len;
} Items;

static Items
get_items (const MgTier *tier)
{
  if (tier == NULL || tier->items->len == 0)
    return (Items){ 0 };
  return (Items){ mg_tier_item (tier, 0), tier->items->len };
}

static gboolean
items_equal (Items a, Items b)
{
  for (guint i = 0; i < MIN (a.len, b.len); i++)
    if (!mg_item_equal (&a.at[i], &b.at[i]))
      return FALSE;
  return a.len == b.len;
}

/* The item that starts at @time, or NULL. */
static const MgItem *
find_item (Items items, double time)
{
  guint index = mg_search_times (items.at, items.len, sizeof (MgItem), time);

  return index < items.len && items.at[index].span.start == time ? &items.at[index] : NULL;
}

static gboolean
has_item (Items items, const MgItem *item)
{
  const MgItem *found = find_item (items, item->span.start);

  return found != NULL && mg_item_equal (found, item);
}

/* These two return the value that holds, and set @conflict if both have changed it. */

static double
merge_time (double base, double preferred, double other, gboolean *conflict)
{
  if (preferred == base)
    return other;
  *conflict |= other != base && other != preferred;
  return preferred;
}

/* NULL stands for an item that is not there. */
static const char *
merge_label (const char *base, const char *preferred, const char *other, gboolean *conflict)
{
  if (g_strcmp0 (preferred, base) == 0)
    return other;
  *conflict |= g_strcmp0 (other, base) != 0 && g_strcmp0 (other, preferred) != 0;
  return preferred;
}

static gboolean
is_in_order (const MgTier *tier)
{
  for (guint i = 1; i < tier->items->len; i++)
    if (mg_tier_item (tier, i)->span.start <= mg_tier_item (tier, i - 1)->span.start)
      return FALSE;
  return TRUE;
}

/* For chunks with as many items each: one side may have moved an item that the other relabelled. */
static gboolean
merge_by_position (const Items *chunk, MgTier *merged)
{
  gboolean conflict = FALSE;

  for (guint i = 0; i < chunk[BASE].len; i++)
    {
      const MgItem *base = &chunk[BASE].at[i];
      const MgItem *preferred = &chunk[PREFERRED].at[i];
      const MgItem *other = &chunk[OTHER].at[i];
      MgSpan span = {
        merge_time (base->span.start, preferred->span.start, other->span.start, &conflict),
        merge_time (base->span.end, preferred->span.end, other->span.end, &conflict)
      };

      conflict |= span.end < span.start;
      mg_tier_append (merged, span,
                      merge_label (base->label, preferred->label, other->label, &conflict));
    }
  return !conflict && is_in_order (merged);
}

static const char *
find_label (Items items, double time)
{
  const MgItem *item = find_item (items, time);

  return item != NULL ? item->label : NULL;
}

/* Whether each label that @side has added or changed is in @merged, over the same time. */
static gboolean
keeps_changes (const Items *chunk, Side side, const MgTier *merged)
{
  for (guint i = 0; i < chunk[side].len; i++)
    {
      const MgItem *item = &chunk[side].at[i];

      if (g_strcmp0 (item->label, "") != 0 && !has_item (chunk[BASE], item)
          && !has_item (get_items (merged), item))
        return FALSE;
    }
  return TRUE;
}

/* Each interval reaches to the next, and the last to @end. */
static void
close_intervals (MgTier *merged, double end)
{
  for (guint i = merged->items->len; i > 0; i--)
    {
      MgSpan *span = &g_array_index (merged->items, MgItem, i - 1).span;

      span->end = end;
      end = span->start;
    }
}

/* For chunks to which items were added, or from which some were removed. */
static gboolean
merge_by_time (const Items *chunk, MgTier *merged)
{
  gboolean conflict = FALSE;
  double end = -G_MAXDOUBLE;

  for (Side side = PREFERRED; side <= OTHER; side++)
    for (guint i = 0; i < chunk[side].len; i++)
      {
        MgSpan span = chunk[side].at[i].span;
        const char *preferred = find_label (chunk[PREFERRED], span.start);
        const char *label = merge_label (find_label (chunk[BASE], span.start), preferred,
                                         find_label (chunk[OTHER], span.start), &conflict);

        if (label != NULL && (side == PREFERRED || preferred == NULL))
          mg_tier_append (merged, span, label);
        end = MAX (end, span.end);
      }
  mg_tier_sort (merged);
  if (!merged->points)
    close_intervals (merged, end);
  return !conflict && keeps_changes (chunk, PREFERRED, merged)
         && keeps_changes (chunk, OTHER, merged);
}

static void
append_items (MgTier *tier, Items items)
{
  mg_tier_splice (tier, tier->items->len, 0, items.at, items.len);
}

/* Appends the merged chunk to @tier. FALSE, and nothing is appended, if the sides conflict. */
static gboolean
merge_chunk (const Items *chunk, MgTier *tier)
{
  g_autoptr (MgTier) merged = NULL;
  gboolean same_lengths =
      chunk[PREFERRED].len == chunk[BASE].len && chunk[OTHER].len == chunk[BASE].len;

  if (items_equal (chunk[OTHER], chunk[BASE]) || items_equal (chunk[OTHER], chunk[PREFERRED]))
    {
      append_items (tier, chunk[PREFERRED]);
      return TRUE;
    }
  if (items_equal (chunk[PREFERRED], chunk[BASE]))
    {
      append_items (tier, chunk[OTHER]);
      return TRUE;
    }
  merged = mg_tier_new (tier->name, tier->points, tier->domain);
  if (same_lengths && !merge_by_position (chunk, merged))
    return FALSE;
  if (!same_lengths && !merge_by_time (chunk, merged))
    return FALSE;
  append_items (tier, get_items (merged));
  return TRUE;
}

/* Moves from @rest to @chunk all that lies before the next boundary that the sides share. A tier
 * that is new on both sides has no base. */
static void
cut_chunk (Items *rest, gboolean has_base, Items *chunk)
{
  double end = G_MAXDOUBLE;

  for (guint i = 1; i < rest[PREFERRED].len && end == G_MAXDOUBLE; i++)
    {
      double time = rest[PREFERRED].at[i].span.start;

      if (time > rest[PREFERRED].at[0].span.start && find_item (rest[OTHER], time) != NULL
          && (!has_base || find_item (rest[BASE], time) != NULL))
        end = time;
    }
  for (Side side = BASE; side < N_SIDES; side++)
    {
      chunk[side] = (Items){ rest[side].at, mg_search_times (rest[side].at, rest[side].len,
                                                             sizeof (MgItem), end) };
      if (chunk[side].len > 0)
        rest[side] = (Items){ rest[side].at + chunk[side].len, rest[side].len - chunk[side].len };
    }
}

static void
append_conflict (MgTier *conflicts, Items items)
{
  for (guint i = 0; i < items.len; i++)
    if (conflicts->points)
      mg_tier_append (conflicts, items.at[i].span, items.at[i].label);
    else
      mg_tier_extend (conflicts, items.at[i].span, items.at[i].label);
}

/* Appends the merged tier to @merged, and after it the other side's conflicting items. */
static void
merge_tier (const MgTier *base, const MgTier *preferred, const MgTier *other, MgTierMerge *merge,
            MgTiers *merged)
{
  Items rest[N_SIDES] = { get_items (base), get_items (preferred), get_items (other) };
  gboolean keeps_name = base != NULL && g_str_equal (preferred->name, base->name);
  const char *name = keeps_name ? other->name : preferred->name;
  g_autofree char *conflict_name = g_strconcat (name, merge->conflict_suffix, NULL);
  MgSpan domain = mg_span_union (preferred->domain, other->domain);
  g_autoptr (MgTier) conflicts = mg_tier_new (conflict_name, preferred->points, domain);
  MgTier *tier = mg_tier_new (name, preferred->points, domain);

  while (rest[PREFERRED].len > 0 || rest[OTHER].len > 0)
    {
      Items chunk[N_SIDES];

      cut_chunk (rest, base != NULL, chunk);
      if (!merge_chunk (chunk, tier))
        {
          append_items (tier, chunk[PREFERRED]);
          append_conflict (conflicts, chunk[OTHER]);
          merge->n_conflicts++;
        }
    }
  g_ptr_array_add (merged->list, tier);
  if (merge->conflict_suffix == NULL || conflicts->items->len == 0)
    return;
  if (!conflicts->points)
    mg_tier_close (conflicts);
  g_ptr_array_add (merged->list, g_steal_pointer (&conflicts));
}

static gboolean
have_same_name (const MgTier *a, const MgTier *b)
{
  return a->points == b->points && g_str_equal (a->name, b->name);
}

/* As after a renaming. Tiers without a label are all alike, and say nothing of one. */
static gboolean
have_same_labels (const MgTier *a, const MgTier *b)
{
  return a->points == b->points && mg_tier_has_labels (a)
         && items_equal (get_items (a), get_items (b));
}

/* Maps each tier of @tiers to its origin in @base, if it has one: by name, or else by content.
 */
static GHashTable *
find_origins (const MgTiers *tiers, const MgTiers *base)
{
  static gboolean (*const tests[]) (
      const MgTier *, const MgTier *) = { mg_tier_equal, have_same_name, have_same_labels };
  g_autofree gboolean *taken = g_new0 (gboolean, mg_tiers_count (base) + 1);
  GHashTable *pairs = g_hash_table_new (NULL, NULL);

  for (gsize test = 0; test < G_N_ELEMENTS (tests); test++)
    for (guint i = 0; i < mg_tiers_count (tiers); i++)
      for (guint k = 0; k < mg_tiers_count (base); k++)
        if (!taken[k] && !g_hash_table_contains (pairs, tiers->list->pdata[i])
            && tests[test](mg_tiers_get (tiers, i), mg_tiers_get (base, k)))
          {
            g_hash_table_insert (pairs, tiers->list->pdata[i], base->list->pdata[k]);
            taken[k] = TRUE;
          }
  return pairs;
}

/* A tier that one side lacks is new, or was removed there. That holds unless it was changed here.
 */
static void
keep_unless_removed (const MgTier *tier, const MgTier *base, MgTierMerge *merge, MgTiers *merged)
{
  if (base != NULL && mg_tier_equal (tier, base))
    return;
  merge->n_conflicts += base != NULL;
  g_ptr_array_add (merged->list, mg_tier_ref (tier));
}

/* The tier of @unpaired that comes from @origin or, for a new tier, is new under the same name. */
static const MgTier *
take_partner (GPtrArray *unpaired, GHashTable *origins, const MgTier *tier, const MgTier *origin)
{
  for (guint i = 0; i < unpaired->len; i++)
    if (g_hash_table_lookup (origins, unpaired->pdata[i]) == origin
        && (origin != NULL || have_same_name (tier, unpaired->pdata[i])))
      return g_ptr_array_remove_index (unpaired, i);
  return NULL;
}

static MgTiers *
merge_lists (const MgTiers *base, const MgTiers *preferred, const MgTiers *other,
             MgTierMerge *merge)
{
  g_autoptr (GHashTable) preferred_origins = find_origins (preferred, base);
  g_autoptr (GHashTable) other_origins = find_origins (other, base);
  g_autoptr (GPtrArray) unpaired = g_ptr_array_new ();
  MgTiers *merged = mg_tiers_new (mg_span_union (preferred->domain, other->domain));

  g_ptr_array_extend (unpaired, other->list, NULL, NULL);
  for (guint i = 0; i < mg_tiers_count (preferred); i++)
    {
      const MgTier *tier = mg_tiers_get (preferred, i);
      const MgTier *origin = g_hash_table_lookup (preferred_origins, tier);
      const MgTier *partner = take_partner (unpaired, other_origins, tier, origin);

      if (partner != NULL)
        merge_tier (origin, tier, partner, merge, merged);
      else
        keep_unless_removed (tier, origin, merge, merged);
    }
  for (guint i = 0; i < unpaired->len; i++)
    keep_unless_removed (unpaired->pdata[i],
                         g_hash_table_lookup (other_origins, unpaired->pdata[i]), merge, merged);
  return merged;
}

MgTiers *
mg_tiers_merge (const MgTiers *base, const MgTiers *preferred, const MgTiers *other,
                MgTierMerge *merge)
{
  g_autoptr (MgTiers) none = NULL;

  g_return_val_if_fail (merge != NULL, NULL);

  if (mg_tiers_equal (other, base) || mg_tiers_equal (other, preferred))
    return preferred != NULL ? mg_tiers_ref (preferred) : NULL;
  if (mg_tiers_equal (preferred, base))
    return other != NULL ? mg_tiers_ref (other) : NULL;

  /* One side at most has no tiers at all. */
  none = mg_tiers_new (preferred != NULL ? preferred->domain : other->domain);
  if (preferred == NULL)
    preferred = none;
  if (other == NULL)
    other = none;
  return merge_lists (base, preferred, other, merge);
}
