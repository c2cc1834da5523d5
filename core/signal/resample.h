/* Sound at another rate, through libsoxr. */
#pragma once

#include "signal/sound.h"

#include <soxr.h>

/* For one channel of floats. @quality is one of libsoxr's recipes; @cause may be NULL. Any thread
 * may call it. Free the result with soxr_delete(). */
soxr_t mg_resampler_new (double from_rate, double to_rate, unsigned long quality,
                         soxr_error_t *cause);

/* Reads @length samples from sample @start, both counted at @rate. Beyond its ends the sound
 * holds its first and last value, so that a DC offset makes no step there. */
gboolean mg_resample_read (const MgSound *sound, int rate, gint64 start, gint64 length,
                           float *samples, GError **error);
