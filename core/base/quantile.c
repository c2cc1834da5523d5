#include "base/quantile.h"

#include <math.h>

static int
compare (gconstpointer a, gconstpointer b)
{
  float x = *(const float *) a;
  float y = *(const float *) b;

  return (x > y) - (x < y);
}

void
mg_sort_floats (GArray *values)
{
  g_array_sort (values, compare);
}

double
mg_quantile (const GArray *sorted, double share)
{
  if (sorted->len == 0)
    return 0;
  return g_array_index (sorted, float, (guint) lround (share * (sorted->len - 1)));
}
