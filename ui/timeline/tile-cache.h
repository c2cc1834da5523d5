/* Tiles of the spectrogram, computed in the background as they come into sight. */
#pragma once

#include "timeline/lane.h"

typedef struct
{
  MgLane *lane;     /* repainted when tiles arrive */
  GPtrArray *tiles; /* of MgTile, the oldest first */
  MgTask *computing;
} MgTileCache;

/* For a cache that is part of @lane. From now on it follows the sound. */
void mg_tile_cache_attach (MgTileCache *cache, MgLane *lane);

/* Forgets all. */
void mg_tile_cache_clear (MgTileCache *cache);

/* What there is to draw now: other levels, as a stand-in, and then the right one in time order. */
GPtrArray *mg_tile_cache_fetch (MgTileCache *cache, MgSpectrogramOptions options, int level,
                                MgSpan span);
