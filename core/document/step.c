#include "document/step.h"

struct MgStep
{
  MgState *state; /* with only the targets to put in */
  guint n_before; /* targets that stay, before and after those */
  guint n_after;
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

MgStep *
mg_step_new (const MgState *from, const MgState *to)
{
  MgStep *step = g_new (MgStep, 1);
  MgTargets *added = mg_targets_new ();

  find_common_ends (from->targets, to->targets, &step->n_before, &step->n_after);
  mg_targets_splice (added, 0, 0, to->targets->at + step->n_before,
                     to->targets->len - step->n_before - step->n_after);
  step->state = mg_state_copy (to);
  mg_state_take_targets (step->state, added);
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
  mg_state_set_links (state, &from->links);
  return state;
}

static gboolean
differ_beyond_targets (const MgState *a, const MgState *b)
{
  return a->track != b->track || a->automatic != b->automatic || a->edited_tiers != b->edited_tiers
         || a->done != b->done || a->targets == NULL || b->targets == NULL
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
