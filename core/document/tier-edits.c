#include "document/tier-edits.h"

#include "base/limits.h"

#include <glib/gi18n.h>

#define LEAST_LENGTH 0.001
#define PUSHED_LENGTH 0.004

/* Boundaries of two tiers are at one time if they are this near, as after rounding in a file. */
#define SAME_TIME 1e-6

/* A state with a set of tiers of its own. */
static MgState *
begin_edit (MgDocument *self)
{
  MgState *state = mg_state_copy (mg_document_get_base (self));
  const MgTiers *tiers = state->tiers;

  mg_state_take_tiers (state, tiers != NULL ? mg_tiers_copy (tiers)
                                            : mg_tiers_new ((MgSpan){ 0, state->duration }));
  return state;
}

static MgTier *
own_tier (MgState *state, guint index)
{
  MgTier *tier = mg_tier_copy (mg_tiers_get (state->tiers, index));

  mg_tiers_set (state->tiers, index, tier);
  return tier;
}

static void
end_edit (MgDocument *self, const MgState *state, const char *name)
{
  const MgState *base = mg_document_get_base (self);

  mg_document_apply (self, mg_tiers_equal (state->tiers, base->tiers) ? base : state, name);
}

int
mg_document_add_tier (MgDocument *self, const char *name, bool points)
{
  g_autoptr (MgState) state = begin_edit (self);
  MgTiers *tiers = state->tiers;
  MgTier *tier = NULL;

  /* An export adds three, and must still be readable. */
  if (mg_tiers_count (tiers) >= MG_MAX_TIERS - 3)
    return -1;
  tier = mg_tier_new (name, points, tiers->domain);
  if (!points)
    mg_tier_append (tier, tiers->domain, "");
  g_ptr_array_add (tiers->list, tier);
  end_edit (self, state, _ ("Add Tier"));
  return (int) mg_tiers_count (tiers) - 1;
}

static gboolean
would_lose (const MgTier *old, const MgTier *new, const MgTiers *known)
{
  return old != NULL && old != mg_tiers_find (known, new->name) && mg_tier_has_labels (old)
         && !mg_tier_equal (old, new);
}

char *
mg_document_put_tiers (MgDocument *self, const MgTiers *found, const MgTiers *known,
                       const char *step)
{
  g_autoptr (MgState) state = begin_edit (self);
  GString *replaced = g_string_new (NULL);

  for (guint i = 0; i < mg_tiers_count (found) && mg_tiers_count (state->tiers) < MG_MAX_TIERS - 3;
       i++)
    {
      const MgTier *tier = mg_tiers_get (found, i);

      if (known != NULL && g_ptr_array_find (known->list, tier, NULL))
        continue;
      if (would_lose (mg_tiers_find (state->tiers, tier->name), tier, known))
        g_string_append_printf (replaced, "%s%s", replaced->len > 0 ? ", " : "", tier->name);
      mg_tiers_put (state->tiers, mg_tier_ref (tier));
    }
  end_edit (self, state, step);
  return g_string_free (replaced, replaced->len == 0);
}

void
mg_document_rename_tier (MgDocument *self, guint tier, const char *name)
{
  g_autoptr (MgState) state = begin_edit (self);
  MgTier *renamed = own_tier (state, tier);

  g_free (renamed->name);
  renamed->name = g_strdup (name);
  end_edit (self, state, _ ("Rename Tier"));
}

void
mg_document_remove_tier (MgDocument *self, guint tier)
{
  g_autoptr (MgState) state = begin_edit (self);

  g_ptr_array_remove_index (state->tiers->list, tier);
  end_edit (self, state, _ ("Remove Tier"));
}

void
mg_document_move_tier (MgDocument *self, guint tier, guint to)
{
  g_autoptr (MgState) state = begin_edit (self);

  g_ptr_array_insert (state->tiers->list, (int) to,
                      g_ptr_array_steal_index (state->tiers->list, tier));
  end_edit (self, state, _ ("Move Tier"));
}

gboolean
mg_document_duplicate_tier (MgDocument *self, guint tier)
{
  g_autoptr (MgState) state = begin_edit (self);
  const char *name = mg_tiers_get (state->tiers, tier)->name;
  MgTier *copy = NULL;

  if (mg_tiers_count (state->tiers) >= MG_MAX_TIERS - 3)
    return FALSE;
  copy = mg_tier_copy (mg_tiers_get (state->tiers, tier));
  for (int number = 2; mg_tiers_find (state->tiers, copy->name) != NULL; number++)
    {
      g_free (copy->name);
      copy->name = g_strdup_printf ("%s_%d", name, number);
    }
  g_ptr_array_insert (state->tiers->list, (int) tier + 1, copy);
  end_edit (self, state, _ ("Duplicate Tier"));
  return TRUE;
}

static MgItem *
get_item (MgTier *tier, guint index)
{
  return &g_array_index (tier->items, MgItem, index);
}

static void
set_label (MgItem *item, const char *label)
{
  char *old = item->label;

  item->label = g_ref_string_new (label);
  g_ref_string_release (old);
}

static void
insert_blank (MgTier *tier, guint index, MgSpan span)
{
  g_autoptr (GRefString) blank = g_ref_string_new ("");

  mg_tier_splice (tier, index, 0, &(MgItem){ span, blank }, 1);
}

/* If an interval is split, its label from character @cut on goes to the right, unless that is -1.
 */
static void
add_boundary (MgTier *tier, double time, int cut)
{
  int index = mg_tier_find (tier, time, LEAST_LENGTH);
  MgSpan span = index >= 0 ? get_item (tier, (guint) index)->span : (MgSpan){ 0 };
  g_autofree char *left = NULL;
  g_autofree char *right = NULL;

  if (tier->points && index < 0 && mg_span_contains (tier->domain, time))
    insert_blank (tier, mg_tier_search (tier, time), (MgSpan){ time, time });
  if (tier->points || time < span.start + LEAST_LENGTH || time > span.end - LEAST_LENGTH)
    return;
  get_item (tier, (guint) index)->span.end = time;
  insert_blank (tier, (guint) index + 1, (MgSpan){ time, span.end });
  if (cut < 0 || cut >= g_utf8_strlen (get_item (tier, (guint) index)->label, -1))
    return;
  left = g_utf8_substring (get_item (tier, (guint) index)->label, 0, cut);
  right = g_strdup (get_item (tier, (guint) index)->label + strlen (left));
  set_label (get_item (tier, (guint) index), g_strchomp (left));
  set_label (get_item (tier, (guint) index + 1), g_strchug (right));
}

int
mg_document_add_boundaries (MgDocument *self, guint tier, MgSpan span, MgCaret caret)
{
  g_autoptr (MgState) state = begin_edit (self);
  MgTier *edited = own_tier (state, tier);
  int holder = mg_tier_find (edited, span.start, 0);
  gboolean is_in_one = holder >= 0 && span.end <= get_item (edited, (guint) holder)->span.end;

  add_boundary (edited, span.end, is_in_one ? caret.end : -1);
  add_boundary (edited, span.start, is_in_one ? caret.start : -1);
  end_edit (self, state, edited->points ? _ ("Add Point") : _ ("Add Boundary"));
  return mg_tier_find (edited, edited->points ? span.start : span.start + LEAST_LENGTH / 2,
                       LEAST_LENGTH);
}

void
mg_document_add_boundaries_on_all (MgDocument *self, MgSpan span)
{
  g_autoptr (MgState) state = begin_edit (self);

  for (guint i = 0; i < mg_tiers_count (state->tiers); i++)
    {
      MgTier *edited = own_tier (state, i);

      add_boundary (edited, span.end, -1);
      add_boundary (edited, span.start, -1);
    }
  end_edit (self, state, _ ("Add Boundary"));
}

/* The time nearest to @time at which the boundary of @item stays short of its neighbours. */
static double
limit_boundary (const MgTier *tier, guint item, double time)
{
  MgSpan span = mg_tier_item (tier, item)->span;
  double earliest =
      item > 0 ? mg_tier_item (tier, item - 1)->span.start + LEAST_LENGTH : tier->domain.start;
  double latest = item + 1 < tier->items->len
                      ? mg_tier_item (tier, item + 1)->span.start - LEAST_LENGTH
                      : tier->domain.end;

  return mg_clamp (time, MIN (earliest, span.start),
                   MAX (tier->points ? latest : span.end - LEAST_LENGTH, span.start));
}

static void
move_boundary (MgTier *tier, guint item, double time)
{
  if (tier->points)
    get_item (tier, item)->span = (MgSpan){ time, time };
  else if (item > 0)
    get_item (tier, item)->span.start = get_item (tier, item - 1)->span.end = time;
}

void
mg_document_move_boundary (MgDocument *self, guint tier, guint item, double time)
{
  g_autoptr (MgState) state = begin_edit (self);
  MgTier *edited = own_tier (state, tier);

  move_boundary (edited, item, limit_boundary (edited, item, time));
  end_edit (self, state, edited->points ? _ ("Move Point") : _ ("Move Boundary"));
}

void
mg_document_push_boundary (MgDocument *self, guint tier, guint item, double time)
{
  g_autoptr (MgState) state = begin_edit (self);
  MgTier *edited = own_tier (state, tier);
  guint n_items = edited->items->len;

  time = mg_clamp (time, edited->domain.start + PUSHED_LENGTH * item,
                   edited->domain.end - PUSHED_LENGTH * (n_items - item));
  move_boundary (edited, item, time);
  for (guint i = item + 1;
       i < n_items && mg_span_length (get_item (edited, i - 1)->span) < PUSHED_LENGTH; i++)
    move_boundary (edited, i, time + PUSHED_LENGTH * (i - item));
  for (guint i = item; i > 1 && mg_span_length (get_item (edited, i - 1)->span) < PUSHED_LENGTH;
       i--)
    move_boundary (edited, i - 1, time - PUSHED_LENGTH * (item - i + 1));
  end_edit (self, state, _ ("Move Boundary"));
}

void
mg_document_move_boundaries_at (MgDocument *self, double from, double to)
{
  g_autoptr (MgState) state = begin_edit (self);
  guint n_tiers = mg_tiers_count (state->tiers);
  g_autofree int *items = g_new0 (int, n_tiers + 1);

  for (guint i = 0; i < n_tiers; i++)
    {
      items[i] = mg_tier_find_boundary (mg_tiers_get (state->tiers, i), from, SAME_TIME);
      if (items[i] >= 0)
        to = limit_boundary (mg_tiers_get (state->tiers, i), (guint) items[i], to);
    }
  for (guint i = 0; i < n_tiers; i++)
    if (items[i] >= 0)
      move_boundary (own_tier (state, i), (guint) items[i], to);
  end_edit (self, state, _ ("Move Boundary"));
}

void
mg_document_remove_boundary (MgDocument *self, guint tier, guint item)
{
  g_autoptr (MgState) state = begin_edit (self);
  MgTier *edited = own_tier (state, tier);

  if (!edited->points && item > 0)
    {
      MgItem *left = get_item (edited, item - 1);
      const MgItem *right = get_item (edited, item);
      g_autofree char *joined =
          g_strconcat (left->label, *left->label != '\0' && *right->label != '\0' ? " " : "",
                       right->label, NULL);

      left->span.end = right->span.end;
      set_label (left, joined);
    }
  if (edited->points || item > 0)
    mg_tier_splice (edited, item, 1, NULL, 0);
  end_edit (self, state, edited->points ? _ ("Remove Point") : _ ("Remove Boundary"));
}

void
mg_document_set_label (MgDocument *self, guint tier, guint item, const char *label)
{
  g_autoptr (MgState) state = begin_edit (self);

  set_label (get_item (own_tier (state, tier), item), label);
  end_edit (self, state, _ ("Change Label"));
}

gboolean
mg_document_retype_label (MgDocument *self, guint tier, guint item, const char *label)
{
  g_autoptr (MgState) state = begin_edit (self);

  set_label (get_item (own_tier (state, tier), item), label);
  return mg_document_amend (self, state, _ ("Change Label"));
}

guint
mg_document_replace_labels (MgDocument *self, const MgMatch *matches, guint n_matches,
                            const MgQuery *query, const char *replacement)
{
  g_autoptr (MgState) state = begin_edit (self);
  g_autofree gpointer *own = g_new0 (gpointer, mg_tiers_count (state->tiers) + 1);
  guint count = 0;

  for (const MgMatch *match = matches; match < matches + n_matches; match++)
    if (match->tier >= 0)
      {
        MgItem *item = NULL;
        g_autofree char *label = NULL;

        if (own[match->tier] == NULL)
          own[match->tier] = own_tier (state, (guint) match->tier);
        item = get_item (own[match->tier], match->index);
        label = mg_query_replace (query, item->label, replacement);
        count += !g_str_equal (label, item->label);
        set_label (item, label);
      }
  end_edit (self, state, _ ("Replace"));
  return count;
}

gboolean
mg_document_confirm_labels (MgDocument *self, MgSpan span)
{
  g_autoptr (MgState) state = begin_edit (self);
  const MgTier *latest = mg_state_find_made_tier (state, "tones");
  int index = latest != NULL ? mg_tiers_locate (state->tiers, latest->name) : -1;
  MgTier *tones = index >= 0 ? own_tier (state, (guint) index) : NULL;
  gboolean found = FALSE;

  for (guint i = 0; tones != NULL && i < tones->items->len; i++)
    if (mg_span_contains (span, get_item (tones, i)->span.start)
        && g_str_has_prefix (get_item (tones, i)->label, MG_UNSURE))
      {
        set_label (get_item (tones, i), get_item (tones, i)->label + strlen (MG_UNSURE));
        found = TRUE;
      }
  end_edit (self, state, _ ("Confirm Label"));
  return found;
}
