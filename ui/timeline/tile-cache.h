/* Tiles of the spectrogram, computed in the background as they come into sight. */
#pragma once

#include "timeline/lane.h"

typedef struct
{
  MgLane *lane;     /* repainted when tiles arrive */
  GPtrArray *tiles; /* of MgTile, the oldest first */
  MgTask *computing;
} MgTileCache;

/* Forgets all, as when the sound has changed. */
void mg_tile_cache_clear (MgTileCache *cache);

/* What there is to draw now: other levels, as a stand-in, and then the right one in time order. */
GPtrArray *mg_tile_cache_fetch (MgTileCache *cache, MgBandwidth band, int level, MgSpan span);
