/* An output stream, fed block by block from one thread. The audio callback only copies from a
 * ring: it takes no lock and allocates nothing. */
#pragma once

#include "audio/host.h"
#include "playback/playback.h"

#define MG_SPEAKER_BLOCK 256

/* What a block of sound is, so that the cursor can show what is being heard. */
typedef struct
{
  MgPlace place;
  guint serial; /* of the request to play; 0 for the silence between them */
} MgBlockTag;

typedef struct MgSpeaker MgSpeaker;

/* Opens the named device or else the default, at its own rate. This can take a while. */
MgSpeaker *mg_speaker_open (const char *device, GError **error);
void mg_speaker_free (MgSpeaker *speaker);
double mg_speaker_get_rate (const MgSpeaker *speaker);
const MgAudioDevice *mg_speaker_get_device (const MgSpeaker *speaker);

/* The seconds from feeding a block to hearing it, at most. */
double mg_speaker_get_delay (const MgSpeaker *speaker);

/* The number of gaps that sound has had since this was last called. */
guint mg_speaker_take_underruns (MgSpeaker *speaker);

/* Only a little is queued, so that a switch or an edit is soon heard. */
gboolean mg_speaker_is_hungry (const MgSpeaker *speaker);
void mg_speaker_feed (MgSpeaker *speaker, const float *block, MgBlockTag tag);

/* Starts the stream if it is not running. FALSE if the device has gone. */
gboolean mg_speaker_keep_running (MgSpeaker *speaker);

/* Drops what is queued. */
void mg_speaker_rest (MgSpeaker *speaker);

/* The block that is leaving the loudspeaker now. */
MgBlockTag mg_speaker_get_heard (const MgSpeaker *speaker);

/* On the monotonic clock: when the first block since the last rest went to PortAudio, or 0. */
gint64 mg_speaker_get_first_delivery (const MgSpeaker *speaker);
