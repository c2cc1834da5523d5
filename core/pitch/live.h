/* F0 of sound that is still coming in. The tracker is run again on the last seconds each time, so
 * the newest frames may still change. */
#pragma once

#include "pitch/track.h"

/* How much of the past is kept, in seconds. */
#define MG_LIVE_SECONDS 6

typedef struct MgLive MgLive;

/* @rate is in hertz. Use the result on one thread at a time. */
MgLive *mg_live_new (int rate);
void mg_live_free (MgLive *live);
void mg_live_append (MgLive *live, const float *samples, int length);

/* It ends 20 ms before the sound does. Times count from the first sample of all. Unref the
 * result. */
MgTrack *mg_live_track (const MgLive *live);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgLive, mg_live_free)
