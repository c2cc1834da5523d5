/* Each channel of a sound may hold another speaker, so each has its own settings, analysis and
 * corrections; only the tiers are shared. A state is that of one channel, and carries the states of
 * the others on which there has been work. Those have no links, tiers or other channels. */
#pragma once

#include "document/state.h"

static inline guint
mg_channels_count_others (const MgState *state)
{
  return state->other_channels != NULL ? state->other_channels->len : 0;
}

static inline const MgState *
mg_channels_get_other (const MgState *state, guint index)
{
  return state->other_channels->pdata[index];
}

/* @state itself or one of its others; NULL if it holds nothing of @channel. */
const MgState *mg_channels_find (const MgState *state, int channel);

/* Has @state, which is not yet shared, carry the work of @other's channel, if there is any. */
void mg_channels_keep (MgState *state, const MgState *other);

/* A copy of @channel, with the links and tiers of @whole, and with no other channels. */
MgState *mg_channels_join (const MgState *channel, const MgState *whole);

/* The state of @channel, which is as in MgSound. It is not analysed if it has had no work. */
MgState *mg_channels_switch (const MgState *state, int channel);
