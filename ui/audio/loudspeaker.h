/* An output stream, fed block by block from one thread. The audio callback only copies from a
 * ring: it takes no lock and allocates nothing. */
#pragma once

#include "audio/host.h"
#include "playback/playback.h"

#define MG_LOUDSPEAKER_BLOCK 256

/* What a block of sound is, so that the cursor can show what is being heard. */
typedef struct
{
  MgPlace place;
  guint serial; /* of the request to play; 0 for the silence between them */
} MgBlockTag;

typedef struct MgLoudspeaker MgLoudspeaker;

/* Opens the named device or else the default, at its own rate. This can take a while. */
MgLoudspeaker *mg_loudspeaker_open (const char *device, GError **error);
void mg_loudspeaker_free (MgLoudspeaker *loudspeaker);
double mg_loudspeaker_get_rate (const MgLoudspeaker *loudspeaker);
const MgAudioDevice *mg_loudspeaker_get_device (const MgLoudspeaker *loudspeaker);

/* The seconds from feeding a block to hearing it, at most. */
double mg_loudspeaker_get_delay (const MgLoudspeaker *loudspeaker);

/* The number of gaps that sound has had since this was last called. */
guint mg_loudspeaker_take_underruns (MgLoudspeaker *loudspeaker);

/* Only a little is queued, so that a switch or an edit is soon heard. */
gboolean mg_loudspeaker_is_hungry (const MgLoudspeaker *loudspeaker);
void mg_loudspeaker_feed (MgLoudspeaker *loudspeaker, const float *block, MgBlockTag tag);

/* Starts the stream if it is not running. FALSE if the device has gone. */
gboolean mg_loudspeaker_keep_running (MgLoudspeaker *loudspeaker);

/* Drops what is queued. */
void mg_loudspeaker_rest (MgLoudspeaker *loudspeaker);

/* The block that is leaving the loudspeaker now. */
MgBlockTag mg_loudspeaker_get_heard (const MgLoudspeaker *loudspeaker);

/* On the monotonic clock: when the first block since the last rest went to PortAudio, or 0. */
gint64 mg_loudspeaker_get_first_delivery (const MgLoudspeaker *loudspeaker);
