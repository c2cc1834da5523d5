/* A small neural network: two layers of rectified units, and one output, the log odds of "yes". */
#pragma once

#include "base/simd.h"

#include <stddef.h>

#define MG_FIRST_UNITS 32
#define MG_SECOND_UNITS 16

/* The weights are one array: for each layer, its biases and then a row for each of its inputs. */
#define MG_NETWORK_SIZE(n_inputs)                                                                  \
  (((n_inputs) + 1) * MG_FIRST_UNITS + (MG_FIRST_UNITS + 1) * MG_SECOND_UNITS + MG_SECOND_UNITS + 1)

typedef struct
{
  float first[MG_FIRST_UNITS];
  float second[MG_SECOND_UNITS];
} MgActivations;

/* Returns the weights of the next layer. Even and odd inputs are summed apart, so that each sum
 * need not wait for the one before. */
MG_INLINE const float *
mg_network_layer (const float *weights, const float *inputs, int n_inputs, float *units,
                  int n_units)
{
  MgLanes sums[2][MG_FIRST_UNITS / MG_LANES] = { 0 };
  const float *row = weights + n_units;

  for (int i = 0; i < n_inputs; i += 2)
    {
#pragma GCC unroll 2
      for (int half = 0; half < 2; half++, row += n_units)
#pragma GCC unroll 4
        for (ptrdiff_t j = 0; j < n_units / MG_LANES; j++)
          sums[half][j] += inputs[i + half] * MG_LANES_AT (row + j * MG_LANES);
    }

#pragma GCC unroll 4
  for (ptrdiff_t j = 0; j < n_units / MG_LANES; j++)
    {
      MgLanes sum = sums[0][j] + sums[1][j] + MG_LANES_AT (weights + j * MG_LANES);

      *(MgLanes *) (units + j * MG_LANES) = MG_LANES_MAX (sum, (MgLanes){ 0 });
    }
  return row;
}

/* @n_inputs must be even. */
MG_INLINE float
mg_network_run (const float *weights, const float *inputs, int n_inputs, MgActivations *units)
{
  weights = mg_network_layer (weights, inputs, n_inputs, units->first, MG_FIRST_UNITS);
  weights =
      mg_network_layer (weights, units->first, MG_FIRST_UNITS, units->second, MG_SECOND_UNITS);
  return weights[0] + mg_dot (weights + 1, units->second, MG_SECOND_UNITS);
}
