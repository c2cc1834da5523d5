#include "serve/throttle.h"

/* With more than this, all are forgotten, so that the memory is bounded. */
#define MOST_CLIENTS 100000

typedef struct
{
  double tokens;
  gint64 time;
} Bucket;

struct MgThrottle
{
  MgRate rate;
  GHashTable *buckets;
};

MgThrottle *
mg_throttle_new (MgRate rate)
{
  MgThrottle throttle = { rate, g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free) };

  return g_memdup2 (&throttle, sizeof throttle);
}

void
mg_throttle_free (MgThrottle *throttle)
{
  g_hash_table_unref (throttle->buckets);
  g_free (throttle);
}

gboolean
mg_throttle_allows (MgThrottle *throttle, const char *client, gint64 now)
{
  Bucket *bucket = g_hash_table_lookup (throttle->buckets, client);

  if (bucket == NULL)
    {
      if (g_hash_table_size (throttle->buckets) == MOST_CLIENTS)
        g_hash_table_remove_all (throttle->buckets);
      bucket = g_memdup2 (&(Bucket){ throttle->rate.burst, now }, sizeof (Bucket));
      g_hash_table_insert (throttle->buckets, g_strdup (client), bucket);
    }
  bucket->tokens = MIN (
      throttle->rate.burst,
      bucket->tokens + throttle->rate.per_second * (double) (now - bucket->time) / G_USEC_PER_SEC);
  bucket->time = now;
  if (bucket->tokens < 1)
    return FALSE;
  bucket->tokens--;
  return TRUE;
}
