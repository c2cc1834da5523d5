#include "playback/recoding.h"

#include "melody/intsint.h"

static void
add_break (GArray *breaks, double before, double after)
{
  g_array_append_vals (breaks, &(double){ (before + after) / 2 }, 1);
}

/* A point ends a unit. An empty interval between labelled ones is a pause, shared out between them,
 * since Momel puts targets there. */
static void
break_by_tier (GArray *breaks, const MgTier *tier)
{
  gboolean labelled = mg_tier_has_labels (tier);
  const MgItem *before = NULL;

  for (guint i = 0; i < tier->items->len; i++)
    {
      const MgItem *item = mg_tier_item (tier, i);

      if (tier->points)
        g_array_append_val (breaks, item->span.start);
      else if (!labelled || *item->label != '\0')
        {
          if (before != NULL)
            add_break (breaks, before->span.end, item->span.start);
          before = item;
        }
    }
}

static void
break_at_pauses (GArray *breaks, const MgTrack *track)
{
  int last = -1;

  for (int i = 0; i < track->length; i++)
    if (track->hz[i] > 0)
      {
        if (last >= 0 && (i - last - 1) * track->step >= MG_USUAL_PAUSE - 1e-9)
          add_break (breaks, mg_track_time (track, last), mg_track_time (track, i));
        last = i;
      }
}

static void
break_at_gaps (GArray *breaks, const MgTargets *targets)
{
  for (guint i = 1; i < targets->len; i++)
    if (targets->at[i].time - targets->at[i - 1].time > MG_INTSINT_PAUSE)
      add_break (breaks, targets->at[i - 1].time, targets->at[i].time);
}

static GArray *
find_breaks (const MgState *state, const MgTier *units)
{
  GArray *breaks = g_array_new (FALSE, FALSE, sizeof (double));

  if (units == NULL)
    units = mg_tiers_find (state->tiers, "units");
  if (units != NULL)
    break_by_tier (breaks, units);
  else if (state->track != NULL)
    break_at_pauses (breaks, state->track);
  else
    break_at_gaps (breaks, state->targets);
  return breaks;
}

MgState *
mg_recoding_apply (const MgRecoding *recoding, const MgState *state, const MgTier *units)
{
  MgState *result = mg_state_copy (state);

  if (state->targets != NULL && recoding->coding != MG_CODING_2007)
    {
      g_autoptr (GArray) breaks = find_breaks (state, units);

      mg_state_take_targets (result, mg_coding_apply (state->targets, state->voice,
                                                      recoding->coding, breaks, recoding->seed));
    }
  return result;
}
