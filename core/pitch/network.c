#include "pitch/network.h"

#include "base/simd.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#define VECTORS (MG_UNITS / MG_LANES)

/* The sums of this many rows fit in the processor's registers. */
#define ROWS_AT_ONCE 3

int
mg_network_count_weights (const MgNetworkShape *shape)
{
  int n_rows = 1 + shape->n_inputs + 1;

  for (int layer = 0; layer < shape->n_layers; layer++)
    n_rows += 1 + MG_UNITS * mg_network_count_taps (shape, layer);
  return n_rows * MG_UNITS + 1;
}

int
mg_network_measure_reach (const MgNetworkShape *shape)
{
  int reach = 0;

  for (int layer = 0; layer < shape->n_layers; layer++)
    reach += shape->dilations[layer];
  return reach;
}

MG_INLINE void
add_rows (float *sums, const MgMatrix *left, ptrdiff_t first, ptrdiff_t n_rows, const float *right)
{
  const float *factors = left->values + first * left->row_step;
  MgLanes *outputs = (MgLanes *) (sums + first * MG_UNITS);
  MgLanes totals[ROWS_AT_ONCE * VECTORS];

#pragma GCC unroll 12
  for (ptrdiff_t i = 0; i < n_rows * VECTORS; i++)
    totals[i] = outputs[i];
  for (int column = 0; column < left->n_columns; column++)
    {
#pragma GCC unroll 12
      for (ptrdiff_t i = 0; i < n_rows * VECTORS; i++)
        totals[i] +=
            factors[i / VECTORS * left->row_step] * MG_LANES_AT (right + i % VECTORS * MG_LANES);
      factors += left->column_step;
      right += MG_UNITS;
    }
#pragma GCC unroll 12
  for (ptrdiff_t i = 0; i < n_rows * VECTORS; i++)
    outputs[i] = totals[i];
}

MG_VECTORISED void
mg_matrix_add_product (float *sums, MgMatrix left, const float *right)
{
  int row = 0;

  for (; row + ROWS_AT_ONCE <= left.n_rows; row += ROWS_AT_ONCE)
    add_rows (sums, &left, row, ROWS_AT_ONCE, right);
  for (; row < left.n_rows; row++)
    add_rows (sums, &left, row, 1, right);
}

/* The units of one layer. The next layer's biases are added to the sums on the way. */
MG_VECTORISED static void
rectify (float *restrict sums, ptrdiff_t n_rows, const float *restrict biases,
         float *restrict units)
{
  for (ptrdiff_t row = 0; row < n_rows; row++)
    for (ptrdiff_t i = 0; i < MG_UNITS; i++)
      {
        units[row * MG_UNITS + i] = MAX (sums[row * MG_UNITS + i], 0);
        sums[row * MG_UNITS + i] += biases[i];
      }
}

/* Rows beyond the ends count as 0. */
static void
add_tap (float *sums, const float *units, int n_rows, ptrdiff_t shift, const float *weights)
{
  int n_inside = n_rows - abs ((int) shift);

  if (n_inside > 0)
    mg_matrix_add_product (
        sums + MAX (-shift, 0) * MG_UNITS,
        (MgMatrix){ units + MAX (shift, 0) * MG_UNITS, n_inside, MG_UNITS, MG_UNITS, 1 }, weights);
}

MG_VECTORISED static void
find_odds (const float *units, ptrdiff_t n_rows, const float *weights, float *odds)
{
  for (ptrdiff_t row = 0; row < n_rows; row++)
    odds[row] = weights[MG_UNITS] + mg_dot (weights, units + row * MG_UNITS, MG_UNITS);
}

void
mg_network_run (const MgNetworkShape *shape, const float *weights, const float *inputs, int n_rows,
                float *odds, float *trace)
{
  gsize size = (gsize) n_rows * MG_UNITS;
  g_autofree float *sums = g_new (float, 2 * size);
  float *units = trace != NULL ? trace : sums + size;

  for (gsize at = 0; at < size; at += MG_UNITS)
    memcpy (sums + at, weights, sizeof (float) * MG_UNITS);
  mg_matrix_add_product (sums, (MgMatrix){ inputs, n_rows, shape->n_inputs, shape->n_inputs, 1 },
                         weights + MG_UNITS);
  weights += (ptrdiff_t) (1 + shape->n_inputs) * MG_UNITS;

  for (int layer = 0; layer < shape->n_layers; layer++)
    {
      ptrdiff_t n_taps = mg_network_count_taps (shape, layer);

      rectify (sums, n_rows, weights, units);
      for (ptrdiff_t tap = 0; tap < n_taps; tap++)
        add_tap (sums, units, n_rows, (tap - n_taps / 2) * shape->dilations[layer],
                 weights + (1 + tap * MG_UNITS) * MG_UNITS);
      weights += (1 + n_taps * MG_UNITS) * MG_UNITS;
      if (trace != NULL)
        units += size;
    }
  rectify (sums, n_rows, weights, units);
  find_odds (units, n_rows, weights, odds);
}
