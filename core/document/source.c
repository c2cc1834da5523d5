#include "document/source.h"

#include "base/error.h"
#include "base/path.h"
#include "document/analysis.h"
#include "document/file.h"
#include "formats/plugin.h"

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
  return from_track (mg_hz_read (path, MG_FRAME_STEP, error));
}

static MgState *
read_momel (const char *path, GError **error)
{
  return from_targets (mg_momel_read (path, error));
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
};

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

  source->sound = mg_sound_open (path, MG_CHANNEL_AUTO, NULL, error);
  if (source->sound == NULL)
    return NULL;
  source->state = mg_state_new_for_sound (source->sound);
  return g_steal_pointer (&source);
}

void
mg_source_free (MgSource *source)
{
  g_clear_pointer (&source->sound, mg_sound_unref);
  g_clear_pointer (&source->state, mg_state_unref);
  g_free (source->path);
  g_free (source);
}

gboolean
mg_source_need_sound (MgSource *source, GError **error)
{
  if (source->state->links.sound_path == NULL)
    return mg_fail (
        error, MG_ERROR_INVALID, source->path, 0,
        _("this needs the sound, which the file does not hold. Give the recording or its document."));
  if (source->sound == NULL)
    source->sound = mg_state_open_sound (source->state, NULL, error);
  return source->sound != NULL;
}

static gboolean
need_channel (MgSource *source, int channel, GError **error)
{
  g_autoptr (MgSound) other = NULL;

  if (!mg_source_need_sound (source, error))
    return FALSE;
  if (channel == source->state->settings.channel)
    return TRUE;
  other = g_steal_pointer (&source->sound);
  source->sound = mg_sound_open (other->path, channel, NULL, error);
  return source->sound != NULL;
}

gboolean
mg_source_complete (MgSource *source, const MgSettings *settings, MgStage last, const MgJob *job,
                    GError **error)
{
  MgStage first = mg_analysis_first_due (source->state, settings);
  MgState *state = NULL;

  if (first == MG_STAGE_SOUND && !need_channel (source, settings->channel, error))
    return FALSE;
  if (first > MG_STAGE_SOUND && MIN (first, last + 1) <= MG_STAGE_TARGETS
      && source->state->track == NULL)
    return mg_fail (
        error, MG_ERROR_INVALID, source->path, 0,
        _("this needs F0, and the file holds only targets. Give the recording or its F0 track."));

  state = mg_analysis_run (source->state, settings, first, last, source->sound, job, error);
  if (state == NULL)
    return FALSE;
  mg_state_unref (source->state);
  source->state = state;
  return TRUE;
}
