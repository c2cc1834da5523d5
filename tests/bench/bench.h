/* What the benchmarks share. They measure and print; nothing here passes or fails on time. */
#pragma once

#include "support/support.h"

double bench_now (void);

/* Of an array of float, in any order. */
double bench_quantile (GArray *values, double share);

/* Real speech at 44.1 kHz, repeated to this length. */
void bench_write_speech (const char *path, double duration);

/* For a Praat script: the plugin's first step, from "sound" to "first" and "second". */
#define BENCH_TWO_PASSES                                                                           \
  "first = To Pitch: 0.01, 60, 750\n"                                                              \
  "q1 = Get quantile: 0, 0, 0.25, \"Hertz\"\n"                                                     \
  "low = if q1 = undefined then 60 else 10 * floor (0.075 * q1) fi\n"                              \
  "selectObject: sound\n"                                                                          \
  "second = To Pitch: 0.01, low, 4 * low\n"
