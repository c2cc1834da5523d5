#include "storage/source.h"

#include "base/error.h"
#include "base/path.h"
#include "document/analysis.h"
#include "document/channels.h"
#include "document/dialogue.h"
#include "formats/melody-tiers.h"
#include "formats/pitch-table.h"
#include "formats/plugin.h"
#include "formats/praat-pitch.h"
#include "formats/tier-file.h"
#include "melody/intsint.h"
#include "melody/reconcile.h"
#include "signal/suffixes.h"
#include "storage/file.h"

static MgState *
from_track (MgTrack *track)
{
  MgState *state = NULL;

  if (track == NULL)
    return NULL;
  state = mg_state_new ();
  state->duration = mg_track_time (track, track->length);
  mg_state_take_track (state, track);
  return state;
}

static MgState *
from_targets (MgTargets *targets)
{
  MgState *state = NULL;

  if (targets == NULL)
    return NULL;
  state = mg_state_new ();
  state->duration = targets->len > 0 ? targets->at[targets->len - 1].time : 0;
  mg_state_take_automatic (state, mg_targets_ref (targets));
  mg_state_take_targets (state, targets);
  return state;
}

static MgState *
read_hz (const char *path, GError **error)
{
  return from_track (mg_hz_read (path, error));
}

static MgState *
read_table (const char *path, GError **error)
{
  g_autofree char *text = mg_input_read_text (path, error);

  return text != NULL ? from_track (mg_pitch_table_parse (text, path, error)) : NULL;
}

static MgState *
read_momel (const char *path, GError **error)
{
  return from_targets (mg_momel_read (path, error));
}

static MgState *
read_pitch (const char *path, GError **error)
{
  double duration = 0;
  MgState *state = from_track (mg_pitch_read (path, &duration, error));

  if (state != NULL)
    state->duration = duration;
  return state;
}

static MgState *
read_pitchtier (const char *path, GError **error)
{
  MgTargets *targets = NULL;
  MgTrack *track = NULL;

  mg_pitchtier_read (path, &targets, &track, error);
  return track != NULL ? from_track (track) : from_targets (targets);
}

/* Takes @labelled, as in melody/reconcile.h. A part of @voice that is 0 is fitted. */
static MgState *
from_tones (MgTargets *labelled, MgRegister voice)
{
  MgState *state = labelled != NULL ? from_targets (mg_targets_copy_bare (labelled)) : NULL;

  if (state != NULL)
    {
      state->voice = mg_intsint_fit ((const MgTargets *[]){ state->targets }, 1, voice);
      mg_analysis_code (state, state->voice);
      mg_state_take_targets (state, mg_targets_copy (state->targets));
      mg_reconcile_tones (state->targets, NULL, labelled, state->voice, FALSE);
      mg_targets_unref (labelled);
    }
  return state;
}

static MgState *
read_intsint (const char *path, GError **error)
{
  MgRegister voice = { 0 };
  MgTargets *labelled = mg_intsint_read (path, &voice, error);

  return from_tones (labelled, voice);
}

static MgState *
read_textgrid (const char *path, GError **error)
{
  g_autoptr (MgTiers) tiers = mg_tier_file_read (path, NULL, 0, error);
  GError *fault = NULL;

  MgTargets *targets = tiers != NULL ? mg_melody_tiers_read (tiers, path, &fault) : NULL;

  if (tiers != NULL && targets == NULL && mg_hand_over (&fault, error))
    mg_set_file_error (error, MG_ERROR_INVALID, path, 0,
                       _ ("it has no point tier “Momel”, and so no targets."));
  return from_tones (targets, (MgRegister){ 0 });
}

static const struct
{
  const char *suffix;
  MgState *(*read) (const char *path, GError **error);
} readers[] = {
  { MG_DOCUMENT_SUFFIX, mg_file_read },
  { ".hz", read_hz },
  { ".momel", read_momel },
  { ".momel_auto", read_momel },
  { ".Pitch", read_pitch },
  { ".PitchTier", read_pitchtier },
  { ".intsint", read_intsint },
  { ".TextGrid", read_textgrid },
  { MG_ELAN_SUFFIX, read_textgrid },
};

gboolean
mg_source_is_recording (const char *path)
{
  for (gsize i = 0; i < G_N_ELEMENTS (readers); i++)
    if (mg_path_has_suffix (path, readers[i].suffix))
      return readers[i].read == mg_file_read;
  return TRUE;
}

MgSource *
mg_source_open (const char *path, GError **error)
{
  g_autoptr (MgSource) source = g_new0 (MgSource, 1);

  source->path = g_strdup (path);
  for (gsize i = 0; i < G_N_ELEMENTS (readers); i++)
    if (mg_path_has_suffix (path, readers[i].suffix))
      {
        source->state = readers[i].read (path, error);
        return source->state != NULL ? g_steal_pointer (&source) : NULL;
      }

  if (mg_media_of (path) == MG_MEDIA_NONE && mg_input_is_text (path))
    {
      source->state = read_table (path, error);
      return source->state != NULL ? g_steal_pointer (&source) : NULL;
    }
  source->sound = mg_sound_open (path, MG_CHANNEL_AUTO, NULL, error);
  if (source->sound == NULL)
    return NULL;
  source->state = mg_state_new_for_sound (source->sound);
  return g_steal_pointer (&source);
}

MgSource *
mg_source_copy (const MgSource *source)
{
  MgSource *copy = g_new (MgSource, 1);

  *copy = (MgSource){ g_strdup (source->path), mg_state_ref (source->state),
                      source->sound != NULL ? mg_sound_ref (source->sound) : NULL };
  return copy;
}

void
mg_source_free (MgSource *source)
{
  g_clear_pointer (&source->sound, mg_sound_unref);
  g_clear_pointer (&source->state, mg_state_unref);
  g_free (source->path);
  g_free (source);
}

void
mg_source_take_state (MgSource *source, MgState *state)
{
  mg_state_unref (source->state);
  source->state = state;
}

gboolean
mg_source_need_sound (MgSource *source, GError **error)
{
  if (source->state->links.sound_path == NULL)
    return mg_fail (
        error, MG_ERROR_INVALID, source->path, 0,
        _ ("this needs the sound, which the file does not hold. Give the recording or its document."));
  if (source->sound != NULL)
    return TRUE;
  source->sound = mg_state_open_sound (source->state, NULL, error);
  if (source->sound == NULL)
    return FALSE;
  mg_source_take_state (source, mg_state_copy (source->state));
  source->state->channel = source->sound->channel;
  return TRUE;
}

gboolean
mg_source_set_channel (MgSource *source, int channel, GError **error)
{
  const MgSpeaker *speaker = source->state->links.speaker;
  MgSound *sound = NULL;
  MgState *state = NULL;

  if (channel == source->state->settings.channel)
    return TRUE;
  if (speaker != NULL && mg_speaker_get_channel (speaker) > 0)
    return mg_fail (
        error, MG_ERROR_INVALID, source->path, 0,
        _ ("this is the document of the speaker on channel %d. Each other channel has its own."),
        mg_speaker_get_channel (speaker));
  if (!mg_source_need_sound (source, error))
    return FALSE;
  sound = mg_sound_open (source->sound->path, channel, NULL, error);
  if (sound == NULL)
    return FALSE;
  mg_sound_unref (source->sound);
  source->sound = sound;
  state = mg_channels_switch (source->state, sound->channel);
  state->settings.channel = channel;
  mg_source_take_state (source, state);
  return TRUE;
}

gboolean
mg_source_set_speaker (MgSource *source, const MgSpeaker *speaker, GError **error)
{
  int channel = mg_speaker_get_channel (speaker);
  g_autoptr (MgSound) old = NULL;

  if (!mg_source_need_sound (source, error))
    return FALSE;
  mg_source_take_state (source, mg_dialogue_narrow (source->state, speaker));
  if (channel == 0 || channel == source->sound->channel)
    return TRUE;
  old = source->sound;
  source->sound = mg_sound_open (old->path, channel, NULL, error);
  return source->sound != NULL;
}

gboolean
mg_source_override (MgSource *source, const MgOverrides *overrides, MgSettings *settings,
                    GError **error)
{
  if (!mg_source_set_channel (
          source, mg_overrides_apply (overrides, source->state->settings).channel, error))
    return FALSE;
  *settings = mg_overrides_apply (overrides, source->state->settings);
  return TRUE;
}

gboolean
mg_source_complete (MgSource *source, const MgSettings *settings, MgStage last, const MgJob *job,
                    GError **error)
{
  MgSettings wanted = settings != NULL ? *settings : source->state->settings;

  return mg_source_redo (source, &wanted, MG_STAGE_NONE, last, job, error);
}

gboolean
mg_source_redo (MgSource *source, const MgSettings *settings, MgStage from, MgStage last,
                const MgJob *job, GError **error)
{
  const MgSettings before = source->state->settings;
  MgSettings wanted = *settings;
  MgStage first = MG_STAGE_NONE;
  MgState *state = NULL;

  if (!mg_source_set_channel (source, wanted.channel, error))
    return FALSE;
  wanted = mg_settings_merge (&before, &wanted, &source->state->settings);
  first = MIN (from, mg_analysis_first_due (source->state, &wanted));
  if (first == MG_STAGE_SOUND && !mg_source_need_sound (source, error))
    return FALSE;
  if (first > MG_STAGE_SOUND && MIN (first, last + 1) <= MG_STAGE_REFINEMENT
      && source->state->track == NULL)
    return mg_fail (
        error, MG_ERROR_INVALID, source->path, 0,
        _ ("this needs F0, and the file holds only targets. Give the recording or its F0 track."));

  state = mg_analysis_run (source->state, &wanted, first, last, source->sound, job, error);
  if (state == NULL)
    return FALSE;
  mg_source_take_state (source, state);
  return TRUE;
}

gboolean
mg_source_finish (MgSource *source, const MgJob *job, GError **error)
{
  return mg_source_complete (source, NULL, MG_STAGE_TONES, job, error)
         && mg_source_need_sound (source, error);
}
