/* PortAudio itself: started when first needed, stopped when last released, and kept quiet. Its
 * calls are not thread-safe, so those that open, start, stop or close are made under one lock. */
#pragma once

#include <glib.h>
#include <portaudio.h>

/* Call this once, before any thread is started. */
void mg_audio_host_silence (void);

/* PortAudio looks for devices only when it starts, so release it to have it look again. */
PaError mg_audio_host_acquire (void);
void mg_audio_host_release (void);

GMutexLocker *mg_audio_host_lock (void);

/* Appends their names, to be freed. This can take a while. */
void mg_audio_host_list_outputs (GPtrArray *names);

/* The default one if there is none of that name. Call it under the lock. */
PaDeviceIndex mg_audio_host_find_output (const char *name);
