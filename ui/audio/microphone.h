/* The default input, read from one thread. The audio callback only copies into a ring. */
#pragma once

#include <gio/gio.h>

typedef struct MgMicrophone MgMicrophone;

/* It is running when this returns, which can take a while. */
MgMicrophone *mg_microphone_open (GError **error);
void mg_microphone_free (MgMicrophone *microphone);

int mg_microphone_get_rate (const MgMicrophone *microphone);

/* Takes what has come in, up to @room samples. Returns their number, or -1 if the device has gone.
 */
int mg_microphone_read (MgMicrophone *microphone, float *samples, int room);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgMicrophone, mg_microphone_free)
