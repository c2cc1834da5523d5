#include "timeline/tile-cache.h"

/* About 12 MB. */
#define MOST_TILES 300

typedef struct
{
  MgSound *sound;
  double peak;
  GArray *wanted; /* of MgTileId */
  GPtrArray *tiles;
} Order;

void
mg_tile_cache_clear (MgTileCache *cache)
{
  mg_task_cancel (&cache->computing);
  g_clear_pointer (&cache->tiles, g_ptr_array_unref);
}

static void
forget (MgLane *lane)
{
  mg_tile_cache_clear (g_object_get_data (G_OBJECT (lane), "tile-cache"));
}

/* Shades are relative to the greatest peak, which is known only once all has been read. */
static void
follow_sound (MgLane *lane, MgWaveform *waveform)
{
  if (!mg_waveform_is_reading (waveform))
    forget (lane);
  mg_lane_repaint (lane);
}

void
mg_tile_cache_attach (MgTileCache *cache, MgLane *lane)
{
  cache->lane = lane;
  g_object_set_data (G_OBJECT (lane), "tile-cache", cache);
  mg_listen (mg_lane_get_session (lane)->waveform, "grew", follow_sound, lane);
  mg_listen (mg_lane_get_session (lane), "opened", forget, lane);
}

static gboolean
compute (gpointer data, const MgJob *job, GError **error)
{
  Order *order = data;

  for (guint i = 0; i < order->wanted->len; i++)
    {
      MgTile *tile = mg_tile_compute (order->sound, g_array_index (order->wanted, MgTileId, i),
                                      order->peak, error);

      if (tile == NULL)
        return FALSE;
      g_ptr_array_add (order->tiles, tile);
      if (!mg_job_advance (job, 0, error))
        return FALSE;
    }
  return TRUE;
}

/* A failure to read has been reported already, by the reading of the peaks. */
static void
deliver (gpointer owner, gpointer data, const GError *error)
{
  MgTileCache *cache = owner;

  g_ptr_array_extend_and_steal (cache->tiles, g_steal_pointer (&((Order *) data)->tiles));
  if (cache->tiles->len > MOST_TILES)
    g_ptr_array_remove_range (cache->tiles, 0, cache->tiles->len - MOST_TILES);
  if (error == NULL)
    mg_lane_repaint (cache->lane);
}

static void
free_order (gpointer data)
{
  Order *order = data;

  mg_sound_unref (order->sound);
  g_array_unref (order->wanted);
  g_clear_pointer (&order->tiles, g_ptr_array_unref);
  g_free (order);
}

static void
place_order (MgTileCache *cache, GArray *wanted)
{
  static const MgTaskKind kind = { compute, deliver, free_order };
  MgSession *session = mg_lane_get_session (cache->lane);
  MgPeak all = mg_peaks_get (mg_waveform_get_peaks (session->waveform), MG_SPAN_ALL);
  Order order = { mg_sound_ref (session->sound), all.high > all.low ? (all.high - all.low) / 2 : 1,
                  g_array_ref (wanted), g_ptr_array_new_with_free_func (g_free) };

  mg_task_start (&cache->computing, &kind, cache, g_memdup2 (&order, sizeof order));
}

static gboolean
look_alike (MgSpectrogramOptions a, MgSpectrogramOptions b)
{
  return a.band == b.band && a.top == b.top && a.dynamic_range == b.dynamic_range;
}

static MgTile *
find (const MgTileCache *cache, MgTileId id)
{
  for (guint i = 0; i < cache->tiles->len; i++)
    {
      MgTile *tile = cache->tiles->pdata[i];

      if (look_alike (tile->id.options, id.options) && tile->id.level == id.level
          && tile->id.index == id.index)
        return tile;
    }
  return NULL;
}

GPtrArray *
mg_tile_cache_fetch (MgTileCache *cache, MgSpectrogramOptions options, int level, MgSpan span)
{
  g_autoptr (GArray) missing = g_array_new (FALSE, FALSE, sizeof (MgTileId));
  GPtrArray *found = g_ptr_array_new ();

  if (cache->tiles == NULL)
    cache->tiles = g_ptr_array_new_with_free_func (g_free);
  for (MgTileId id = { options, level, mg_tile_index (level, span.start) };
       id.index <= mg_tile_index (level, span.end); id.index++)
    if (find (cache, id) != NULL)
      g_ptr_array_add (found, find (cache, id));
    else
      g_array_append_val (missing, id);

  for (guint i = 0; missing->len > 0 && i < cache->tiles->len; i++)
    {
      const MgTile *tile = cache->tiles->pdata[i];

      if (look_alike (tile->id.options, options) && abs (tile->id.level - level) == 1
          && mg_tile_span (tile->id).end > span.start && mg_tile_span (tile->id).start < span.end)
        g_ptr_array_insert (found, 0, (gpointer) tile);
    }
  if (missing->len > 0 && cache->computing == NULL)
    place_order (cache, missing);
  return found;
}
