#include "base/quantile.h"

#include <math.h>
#include <string.h>

/* Positive floats are in the order of their bits, so three passes of a radix sort do it. */
void
mg_sort_floats (GArray *values)
{
  enum
  {
    BITS = 11,
    N_BUCKETS = 1 << BITS
  };
  g_autofree guint32 *keys = g_memdup2 (values->data, sizeof (float) * values->len);
  g_autofree guint32 *buffer = g_new (guint32, values->len);

  for (int shift = 0; shift < 32 && values->len > 0; shift += BITS)
    {
      guint starts[N_BUCKETS + 1] = { 0 };

      for (guint i = 0; i < values->len; i++)
        starts[(keys[i] >> shift & (N_BUCKETS - 1)) + 1]++;
      for (int bucket = 1; bucket < N_BUCKETS; bucket++)
        starts[bucket] += starts[bucket - 1];
      for (guint i = 0; i < values->len; i++)
        buffer[starts[keys[i] >> shift & (N_BUCKETS - 1)]++] = keys[i];
      memcpy (keys, buffer, sizeof (float) * values->len);
      memcpy (values->data, buffer, sizeof (float) * values->len);
    }
}

double
mg_quantile (const GArray *sorted, double share)
{
  g_return_val_if_fail (share >= 0 && share <= 1, 0);

  if (sorted->len == 0)
    return 0;
  return g_array_index (sorted, float, (guint) lround (share * (sorted->len - 1)));
}
