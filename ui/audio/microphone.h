/* An input stream, read from one thread. The audio callback only copies into a ring. */
#pragma once

#include "audio/host.h"

#include <gio/gio.h>

typedef struct MgMicrophone MgMicrophone;

/* Opens the named device or else the default. It is running when this returns, which can take a
 * while. */
MgMicrophone *mg_microphone_open (const char *device, GError **error);
void mg_microphone_free (MgMicrophone *microphone);

int mg_microphone_get_rate (const MgMicrophone *microphone);
const MgAudioDevice *mg_microphone_get_device (const MgMicrophone *microphone);

/* The number of places at which sound has been lost. */
guint mg_microphone_count_overflows (const MgMicrophone *microphone);

/* Takes what has come in, up to @room samples. Returns their number, or -1 if the device has gone.
 */
int mg_microphone_read (MgMicrophone *microphone, float *samples, int room);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgMicrophone, mg_microphone_free)
