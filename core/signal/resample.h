/* Sound at another rate. */
#pragma once

#include "signal/sound.h"

/* Reads @length samples from sample @start, both counted at @rate. Beyond its ends the sound
 * holds its first and last value, so that a DC offset makes no step there. */
gboolean mg_resample_read (const MgSound *sound, int rate, gint64 start, gint64 length,
                           float *samples, GError **error);
