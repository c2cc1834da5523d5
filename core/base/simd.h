/* Inner loops that should use the widest vectors that the processor has. */
#pragma once

#include "config.h"

/* Compiles a function twice, and has the loader pick the one that this processor can run. */
#ifdef HAVE_TARGET_CLONES
#define MG_VECTORISED __attribute__ ((target_clones ("arch=x86-64-v3", "default")))
#else
#define MG_VECTORISED
#endif

/* For the helpers of such a function, which must be compiled into each of its versions. */
#define MG_INLINE static inline __attribute__ ((always_inline))

MG_INLINE float
mg_dot (const float *a, const float *b, int length)
{
  float sum = 0;

#pragma omp simd reduction(+ : sum)
  for (int i = 0; i < length; i++)
    sum += a[i] * b[i];
  return sum;
}
