/* Limiting how often each client may ask, by a token bucket. */
#pragma once

#include <glib.h>

typedef struct
{
  double burst; /* how many at once */
  double per_second;
} MgRate;

typedef struct MgThrottle MgThrottle;

MgThrottle *mg_throttle_new (MgRate rate);
void mg_throttle_free (MgThrottle *throttle);

/* Counts the request if it is allowed. @now is on the monotonic clock. */
gboolean mg_throttle_allows (MgThrottle *throttle, const char *client, gint64 now);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgThrottle, mg_throttle_free)
