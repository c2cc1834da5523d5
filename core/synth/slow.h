/* Speech at two thirds of its speed and the same pitch, by pitch-synchronous overlap-add: after
 * each period comes a blend of it with the next, and then that one. */
#pragma once

#include <glib.h>

typedef struct
{
  gboolean (*read) (gpointer data, float *samples, int length, GError **error);
  double (*get_pitch) (gpointer data); /* of what is being read now; 0 if it is unvoiced */
  gpointer data;
} MgSlowSource;

typedef struct MgSlow MgSlow;

/* @rate is in hertz. The source is called from mg_slow_read(), on its thread. */
MgSlow *mg_slow_new (MgSlowSource source, int rate);
void mg_slow_free (MgSlow *slow);
/* While it is not active, the source passes through as it is. */
void mg_slow_set_active (MgSlow *slow, gboolean active);
gboolean mg_slow_read (MgSlow *slow, float *samples, int length, GError **error);

/* Whether all that it holds of the source is silence. */
gboolean mg_slow_is_drained (const MgSlow *slow);
