/* PortAudio itself: started when first needed, stopped when last released, and kept quiet. Its
 * calls are not thread-safe, so those that open, start, stop or close are made under one lock.
 *
 * It looks for devices only when it starts. So whoever holds it idle asks mg_audio_host_is_wanted()
 * now and then, and lets go. */
#pragma once

#include <glib.h>
#include <portaudio.h>
#include <stdbool.h>

typedef enum
{
  MG_AUDIO_OUTPUT,
  MG_AUDIO_INPUT,
} MgAudioDirection;

typedef struct
{
  PaDeviceIndex index;
  const char *name;   /* interned */
  bool is_substitute; /* the default device, since the chosen one is missing */
} MgAudioDevice;

/* Call this once, before any thread is started. */
void mg_audio_host_silence (void);

/* Finds the device called @name, or the default one if that is NULL or empty. If this succeeds, the
 * caller holds PortAudio until it releases it. This can take a while. */
PaError mg_audio_host_acquire (const char *name, MgAudioDirection direction, MgAudioDevice *device);
void mg_audio_host_release (void);

/* Whether someone is waiting for PortAudio to stop, so that it looks for devices again. */
gboolean mg_audio_host_is_wanted (void);

/* Keeps other threads out of PortAudio, until the result is freed. */
GMutexLocker *mg_audio_host_lock (void);

/* Appends the names of those that are there now, to be freed. This can take a while. */
void mg_audio_host_list (GPtrArray *outputs, GPtrArray *inputs);
