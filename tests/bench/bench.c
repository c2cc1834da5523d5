#include "bench/bench.h"

#include "signal/encoder.h"
#include "signal/resample.h"

#define RATE 44100

double
bench_now (void)
{
  return (double) g_get_monotonic_time () / G_USEC_PER_SEC;
}

double
bench_quantile (GArray *values, double share)
{
  mg_sort_floats (values);
  return mg_quantile (values, share);
}

void
bench_write_speech (const char *path, double duration)
{
  g_autoptr (MgSound) speech = open_sound (SPEECH);
  g_autoptr (MgEncoder) encoder = mg_encoder_begin (path, RATE, 16, MG_WRITE_REPLACE, NULL);
  gint64 length = (gint64) (speech->duration * RATE);
  g_autofree float *samples = g_new (float, length);

  g_assert_true (mg_resample_read (speech, RATE, 0, length, samples, NULL));
  for (gint64 left = (gint64) (duration * RATE); left > 0; left -= length)
    g_assert_true (mg_encoder_append (encoder, samples, MIN (left, length), NULL));
  g_assert_true (mg_encoder_commit (encoder, NULL));
}
