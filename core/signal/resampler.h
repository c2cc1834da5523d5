/* libsoxr's resampler, for a stream. */
#pragma once

#include <soxr.h>

/* For one channel of floats. @quality is one of libsoxr's recipes; @cause may be NULL. Any thread
 * may call it. Free the result with soxr_delete(). */
soxr_t mg_resampler_new (double from_rate, double to_rate, unsigned long quality,
                         soxr_error_t *cause);
