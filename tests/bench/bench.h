/* What the benchmarks share. They measure and print; nothing here passes or fails on time. */
#pragma once

#include "support/support.h"

double bench_now (void);

/* Of an array of float, in any order. */
double bench_quantile (GArray *values, double share);

/* Real speech at 44.1 kHz, repeated to this length. */
void bench_write_speech (const char *path, double duration);
