#include "storage/changed-sound.h"

#include "base/error.h"
#include "document/analysis.h"
#include "document/channels.h"

/* @work as that of @channel of the sound, whether or not it is. */
static MgState *
relabel (const MgState *work, const MgSource *source, int channel)
{
  MgState *state = mg_channels_join (work, source->state);

  state->channel = channel;
  state->settings.channel =
      channel == source->sound->channel ? source->state->settings.channel : channel;
  return state;
}

/* The analysis of @channel, with the corrections of @work. */
static MgState *
carry_over (const MgState *work, const MgSource *source, int channel, const MgJob *job,
            GError **error)
{
  g_autoptr (MgSound) sound = mg_sound_open (source->sound->path, channel, job, error);
  g_autoptr (MgState) state = relabel (work, source, channel);

  if (sound == NULL)
    return NULL;
  return mg_analysis_run (state, &state->settings, MG_STAGE_SOUND, MG_STAGE_TONES, sound, job,
                          error);
}

static gboolean
is_taken (const GPtrArray *found, int channel)
{
  for (guint i = 0; i < found->len; i++)
    if (((const MgState *) found->pdata[i])->channel == channel)
      return TRUE;
  return FALSE;
}

/* Adds @work to @found if @channel holds its speech. FALSE if it does not, or on an error. */
static gboolean
try_channel (const MgState *work, const MgSource *source, int channel, GPtrArray *found,
             const MgJob *job, GError **error)
{
  const MgSound *sound = source->sound;
  g_autoptr (MgState) carried = NULL;

  if (is_taken (found, channel) || channel > sound->n_channels
      || (channel == MG_CHANNEL_MIX && sound->n_channels == 1))
    return FALSE;
  carried = carry_over (work, source, channel, job, error);
  if (carried == NULL
      || !mg_track_is_same_speech (mg_state_get_measured (work), mg_state_get_measured (carried)))
    return FALSE;

  /* F0 from Praat may have been corrected there. */
  if (work->done || work->lattice == NULL)
    g_ptr_array_add (found, relabel (work, source, channel));
  else
    g_ptr_array_add (found, g_steal_pointer (&carried));
  return TRUE;
}

/* Its own channel is tried first. */
static gboolean
look_for (const MgState *work, const MgSource *source, GPtrArray *found, const MgJob *job,
          GError **fault)
{
  if (fabs (source->sound->duration - source->state->duration) > MG_FRAME_STEP)
    return FALSE;
  if (try_channel (work, source, work->channel, found, job, fault))
    return TRUE;
  for (int channel = source->sound->n_channels; channel >= MG_CHANNEL_MIX && *fault == NULL;
       channel--)
    if (channel != work->channel && try_channel (work, source, channel, found, job, fault))
      return TRUE;
  return FALSE;
}

/* The settings stay, and so do the tiers of the TextGrid. */
static gboolean
start_afresh (MgSource *source, const MgJob *job, GError **error)
{
  const MgState *old = source->state;
  g_autoptr (MgState) bare = mg_state_new ();
  MgState *state = NULL;

  bare->settings = old->settings;
  bare->channel = old->channel;
  state = mg_channels_join (bare, old);
  mg_state_take_tiers (state, old->links.tiers != NULL ? mg_tiers_ref (old->links.tiers) : NULL);
  mg_source_take_state (source, state);
  return mg_source_complete (source, NULL, MG_STAGE_TONES, job, error);
}

static gboolean
take_found (MgSource *source, const GPtrArray *found, const MgJob *job, GError **error)
{
  MgState *state = mg_state_copy (found->pdata[0]);
  g_autoptr (MgSound) old = source->sound;

  for (guint i = 1; i < found->len; i++)
    mg_channels_keep (state, found->pdata[i]);
  mg_source_take_state (source, state);
  source->sound = mg_sound_open (old->path, state->settings.channel, job, error);
  return source->sound != NULL;
}

gboolean
mg_follow_changed_sound (MgSource *source, GPtrArray *displaced, const MgJob *job, GError **error)
{
  const MgState *old = source->state;
  g_autoptr (GPtrArray) found = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_state_unref);
  GError *fault = NULL;

  source->state->links.channel = MG_CHANNEL_AUTO;
  for (guint i = 0; i <= mg_channels_count_others (old) && fault == NULL; i++)
    {
      const MgState *work = i == 0 ? old : mg_channels_get_other (old, i - 1);
      g_autoptr (MgState) alone = mg_channels_join (work, old);
      MgState *carried = NULL;

      if (!look_for (work, source, found, job, &fault) && fault == NULL
          && mg_state_get_status (alone) > MG_STATUS_ANALYSED)
        carried = carry_over (work, source, source->sound->channel, job, &fault);
      if (carried != NULL)
        g_ptr_array_add (displaced, carried);
    }
  if (!mg_hand_over (&fault, error))
    return FALSE;
  return found->len > 0 ? take_found (source, found, job, error)
                        : start_afresh (source, job, error);
}
