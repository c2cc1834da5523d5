/* One recording from the microphone. A thread runs it, while another watches and stops it. */
#pragma once

#include "audio/host.h"
#include "pitch/track.h"

#include <gio/gio.h>

typedef struct MgTake MgTake;

typedef struct
{
  MgTrack *track; /* of the last seconds; NULL until sound has come */
  double seconds;
  double peak;       /* of the newest sound, from 0 to 1 */
  double clipped_at; /* the last time, or 0 */
  guint n_overflows; /* places at which sound was lost */
  MgAudioDevice device;
} MgTakeStatus;

/* @device is as in mg_audio_host_acquire(). */
MgTake *mg_take_new (const char *device);
void mg_take_free (MgTake *take);

/* Records into a new file in @folder, until it is stopped or the microphone goes. */
gboolean mg_take_run (MgTake *take, const char *folder, GError **error);
void mg_take_stop (MgTake *take, gboolean keep);

/* The caller gets a reference to the track. */
MgTakeStatus mg_take_poll (MgTake *take);

/* After the run, even one that failed: the file, or NULL if nothing was kept. */
const char *mg_take_get_path (const MgTake *take);
