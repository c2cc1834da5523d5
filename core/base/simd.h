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

/* For loops too short for the compiler's own vectorising to pay. It may lie at any address. */
#define MG_LANES 8
typedef float MgLanes
    __attribute__ ((vector_size (sizeof (float) * MG_LANES), aligned (sizeof (float)), may_alias));

#define MG_LANES_AT(floats) (*(const MgLanes *) (floats))
#define MG_LANES_BITS(v) ((__typeof__ ((v) > 0)) (v))
#define MG_LANES_CHOOSE(where, a, b)                                                               \
  ((MgLanes) (((where) &MG_LANES_BITS (a)) | (~(where) &MG_LANES_BITS (b))))
#define MG_LANES_MIN(a, b) MG_LANES_CHOOSE ((a) < (b), a, b)
#define MG_LANES_MAX(a, b) MG_LANES_CHOOSE ((a) > (b), a, b)

typedef float MgHalfLanes __attribute__ ((vector_size (sizeof (float) * MG_LANES / 2)));

MG_INLINE float
mg_half_lanes_sum (MgHalfLanes half)
{
  half += __builtin_shufflevector (half, half, 2, 3, 2, 3);
  return half[0] + half[1];
}

#define MG_LANES_SUM(v)                                                                            \
  mg_half_lanes_sum (__builtin_shufflevector (v, v, 0, 1, 2, 3)                                    \
                     + __builtin_shufflevector (v, v, 4, 5, 6, 7))

/* Complex numbers, which lie in memory as pairs: real, imaginary. */
typedef struct
{
  MgLanes re;
  MgLanes im;
} MgComplexLanes;

MG_INLINE MgComplexLanes
mg_complex_lanes_load (const float *pairs)
{
  MgLanes low = MG_LANES_AT (pairs);
  MgLanes high = MG_LANES_AT (pairs + MG_LANES);

  return (MgComplexLanes){ __builtin_shufflevector (low, high, 0, 2, 4, 6, 8, 10, 12, 14),
                           __builtin_shufflevector (low, high, 1, 3, 5, 7, 9, 11, 13, 15) };
}

MG_INLINE void
mg_complex_lanes_store (MgComplexLanes z, float *pairs)
{
  *(MgLanes *) pairs = __builtin_shufflevector (z.re, z.im, 0, 8, 1, 9, 2, 10, 3, 11);
  *(MgLanes *) (pairs + MG_LANES) =
      __builtin_shufflevector (z.re, z.im, 4, 12, 5, 13, 6, 14, 7, 15);
}

MG_INLINE MgComplexLanes
mg_complex_lanes_reverse (MgComplexLanes z)
{
  return (MgComplexLanes){ __builtin_shufflevector (z.re, z.re, 7, 6, 5, 4, 3, 2, 1, 0),
                           __builtin_shufflevector (z.im, z.im, 7, 6, 5, 4, 3, 2, 1, 0) };
}

/* For sums that need double precision. */
#define MG_DOUBLE_LANES 4
typedef double MgDoubleLanes __attribute__ ((vector_size (sizeof (double) * MG_DOUBLE_LANES),
                                             aligned (sizeof (double)), may_alias));

#define MG_DOUBLE_LANES_SUM(v) (((v)[0] + (v)[2]) + ((v)[1] + (v)[3]))

/* @v where the comparison @where holds, and else 0. */
#define MG_DOUBLE_LANES_WHERE(where, v) ((MgDoubleLanes) ((where) &MG_LANES_BITS (v)))

MG_INLINE float
mg_dot (const float *a, const float *b, int length)
{
  MgLanes even = { 0 };
  MgLanes odd = { 0 };
  float rest = 0;
  int i = 0;

  for (; i + 2 * MG_LANES <= length; i += 2 * MG_LANES)
    {
      even += MG_LANES_AT (a + i) * MG_LANES_AT (b + i);
      odd += MG_LANES_AT (a + i + MG_LANES) * MG_LANES_AT (b + i + MG_LANES);
    }
  if (i + MG_LANES <= length)
    even += MG_LANES_AT (a + i) * MG_LANES_AT (b + i);
  for (int left = length % MG_LANES; left > 0; left--)
    rest += a[length - left] * b[length - left];
  even += odd;
  return MG_LANES_SUM (even) + rest;
}
