#include "document/channels.h"

const MgState *
mg_channels_find (const MgState *state, int channel)
{
  if (state->channel == channel)
    return state;
  for (guint i = 0; i < mg_channels_count_others (state); i++)
    if (mg_channels_get_other (state, i)->channel == channel)
      return mg_channels_get_other (state, i);
  return NULL;
}

MgState *
mg_channels_join (const MgState *channel, const MgState *whole)
{
  MgState *state = mg_state_copy (channel);

  mg_state_set_links (state, &whole->links);
  mg_state_take_tiers (state, whole->tiers != NULL ? mg_tiers_ref (whole->tiers) : NULL);
  g_clear_pointer (&state->other_channels, g_ptr_array_unref);
  state->duration = whole->duration;
  return state;
}

/* Anything that analysing the channel again would not bring back. */
static gboolean
has_work (const MgState *state)
{
  MgSettings general = mg_settings_generalise (state->settings);

  if (state->targets == NULL)
    return FALSE;
  for (guint i = 0; i < state->targets->len; i++)
    if (state->targets->at[i].refined && !state->settings.refine)
      return TRUE;
  return mg_state_get_status (state) > MG_STATUS_ANALYSED || state->lattice == NULL || state->linear
         || state->automatic_is_edited || (state->dismissed != NULL && state->dismissed->len > 0)
         || mg_settings_compare (&state->settings, &general) != MG_STAGE_NONE;
}

void
mg_channels_keep (MgState *state, const MgState *other)
{
  g_autoptr (MgState) nothing = mg_state_new ();
  g_autoptr (MgState) kept = mg_channels_join (other, nothing);
  GPtrArray *others = NULL;

  if (other->channel == state->channel || !has_work (kept))
    return;
  kept->duration = other->duration;
  kept->settings.channel = other->channel;
  others = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_state_unref);
  for (guint i = 0; i < mg_channels_count_others (state); i++)
    g_ptr_array_add (others, mg_state_ref (mg_channels_get_other (state, i)));
  g_ptr_array_add (others, g_steal_pointer (&kept));
  g_clear_pointer (&state->other_channels, g_ptr_array_unref);
  state->other_channels = others;
}

MgState *
mg_channels_switch (const MgState *state, int channel)
{
  const MgState *known = mg_channels_find (state, channel);
  g_autoptr (MgState) fresh = mg_state_new ();
  MgState *switched = NULL;

  if (known == state)
    return mg_state_copy (state);
  fresh->settings = mg_settings_generalise (state->settings);
  fresh->settings.channel = fresh->channel = channel;
  switched = mg_channels_join (known != NULL ? known : fresh, state);
  for (guint i = 0; i < mg_channels_count_others (state); i++)
    mg_channels_keep (switched, mg_channels_get_other (state, i));
  mg_channels_keep (switched, state);
  if (state->links.channel == MG_CHANNEL_AUTO && state->targets != NULL)
    switched->links.channel = state->channel;
  return switched;
}
