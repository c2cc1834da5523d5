#include "document/step.h"

struct MgStep
{
  MgState *state; /* with only the targets to put in */
  guint n_before; /* targets that stay, before and after those */
  guint n_after;
  bool takes_in; /* it changes which versions of Praat's files the state has seen */

  /* If one tier alone differs, the state's has only the items to put in. */
  bool same_tiers;
  int tier;
  guint n_items_before;
  guint n_items_after;
};

static void
find_common_ends (const MgTargets *a, const MgTargets *b, guint *n_before, guint *n_after)
{
  guint most = MIN (a->len, b->len);

  *n_before = *n_after = 0;
  while (*n_before < most && mg_target_equal (&a->at[*n_before], &b->at[*n_before]))
    (*n_before)++;
  while (*n_before + *n_after < most
         && mg_target_equal (&a->at[a->len - 1 - *n_after], &b->at[b->len - 1 - *n_after]))
    (*n_after)++;
}

static int
find_only_changed_tier (const MgTiers *from, const MgTiers *to)
{
  int changed = -1;

  if (from == NULL || to == NULL || mg_tiers_count (from) != mg_tiers_count (to))
    return -1;
  for (guint i = 0; i < mg_tiers_count (to); i++)
    if (mg_tiers_get (from, i) != mg_tiers_get (to, i))
      {
        if (changed >= 0)
          return -1;
        changed = (int) i;
      }
  return changed;
}

static void
shrink_tier (MgStep *step, const MgTier *from, const MgTier *to)
{
  guint most = MIN (from->items->len, to->items->len);
  MgTier *added = mg_tier_new (to->name, to->points, to->domain);

  while (step->n_items_before < most
         && mg_item_equal (mg_tier_item (from, step->n_items_before),
                           mg_tier_item (to, step->n_items_before)))
    step->n_items_before++;
  while (step->n_items_before + step->n_items_after < most
         && mg_item_equal (mg_tier_item (from, from->items->len - 1 - step->n_items_after),
                           mg_tier_item (to, to->items->len - 1 - step->n_items_after)))
    step->n_items_after++;
  for (guint i = step->n_items_before; i + step->n_items_after < to->items->len; i++)
    mg_tier_splice (added, added->items->len, 0, mg_tier_item (to, i), 1);

  mg_state_take_tiers (step->state, mg_tiers_new (step->state->tiers->domain));
  g_ptr_array_add (step->state->tiers->list, added);
}

static MgTiers *
grow_tier (const MgStep *step, const MgTiers *from)
{
  const MgTier *old = mg_tiers_get (from, (guint) step->tier);
  MgTier *tier = mg_tier_copy (mg_tiers_get (step->state->tiers, 0));
  MgTiers *tiers = mg_tiers_copy (from);

  if (old->items->len > 0)
    {
      mg_tier_splice (tier, 0, 0, mg_tier_item (old, 0), step->n_items_before);
      mg_tier_splice (tier, tier->items->len, 0,
                      mg_tier_item (old, old->items->len - step->n_items_after),
                      step->n_items_after);
    }
  mg_tiers_set (tiers, (guint) step->tier, tier);
  return tiers;
}

MgStep *
mg_step_new (const MgState *from, const MgState *to)
{
  MgStep *step = g_new0 (MgStep, 1);
  MgTargets *added = mg_targets_new ();

  find_common_ends (from->targets, to->targets, &step->n_before, &step->n_after);
  mg_targets_splice (added, 0, 0, to->targets->at + step->n_before,
                     to->targets->len - step->n_before - step->n_after);
  step->state = mg_state_copy (to);
  step->takes_in = !mg_links_same_companions (&from->links, &to->links);
  mg_state_take_targets (step->state, added);
  step->tier = find_only_changed_tier (from->tiers, to->tiers);
  if (step->tier >= 0)
    shrink_tier (step, mg_tiers_get (from->tiers, (guint) step->tier),
                 mg_tiers_get (to->tiers, (guint) step->tier));
  else if (from->tiers == to->tiers)
    {
      step->same_tiers = true;
      mg_state_take_tiers (step->state, NULL);
    }
  return step;
}

void
mg_step_free (MgStep *step)
{
  mg_state_unref (step->state);
  g_free (step);
}

MgState *
mg_step_take (const MgStep *step, const MgState *from)
{
  MgState *state = mg_state_copy (step->state);
  MgTargets *targets = mg_targets_copy (from->targets);

  mg_targets_splice (targets, step->n_before, targets->len - step->n_before - step->n_after,
                     state->targets->at, state->targets->len);
  mg_state_take_targets (state, targets);
  if (step->tier >= 0)
    mg_state_take_tiers (state, grow_tier (step, from->tiers));
  else if (step->same_tiers && from->tiers != NULL)
    mg_state_take_tiers (state, mg_tiers_ref (from->tiers));
  if (!step->takes_in)
    mg_state_set_links (state, &from->links);
  return state;
}

static gboolean
differ_beyond_targets (const MgState *a, const MgState *b)
{
  return a->track != b->track || a->automatic != b->automatic || a->tiers != b->tiers
         || a->done != b->done || a->linear != b->linear || a->dismissed != b->dismissed
         || a->variants != b->variants || !mg_links_same_companions (&a->links, &b->links)
         || a->other_channels != b->other_channels || a->targets == NULL || b->targets == NULL
         || a->voice.key != b->voice.key || a->voice.range != b->voice.range
         || mg_settings_compare (&a->settings, &b->settings) != MG_STAGE_NONE;
}

gboolean
mg_step_measure (const MgState *a, const MgState *b, MgSpan *span)
{
  guint n_before = 0;
  guint n_after = 0;

  *span = MG_SPAN_ALL;
  if (differ_beyond_targets (a, b))
    return TRUE;

  find_common_ends (a->targets, b->targets, &n_before, &n_after);
  if (n_before > 0)
    span->start = a->targets->at[n_before - 1].time;
  if (n_after > 0)
    span->end = a->targets->at[a->targets->len - n_after].time;
  return n_before + n_after < MAX (a->targets->len, b->targets->len);
}
