/* A small neural network over a sequence of rows: a temporal convolutional network with residual
 * layers of rectified units. For each row it gives the log odds of "yes". */
#pragma once

#include <glib.h>

#define MG_UNITS 32
#define MG_MOST_LAYERS 8

typedef struct
{
  int n_inputs;
  int n_layers; /* after the one that takes the inputs */

  /* Each layer sees a row and those this far before and after it; with 0, only the row. */
  int dilations[MG_MOST_LAYERS];
} MgNetworkShape;

static inline int
mg_network_count_taps (const MgNetworkShape *shape, int layer)
{
  return shape->dilations[layer] > 0 ? 3 : 1;
}

/* The weights are one array of rows of MG_UNITS. Each layer has its biases, and then a row for each
 * input of each tap. A row for the output follows, and one last number, its bias. */
int mg_network_count_weights (const MgNetworkShape *shape);

/* How many rows on each side have a say in a row's result. */
int mg_network_measure_reach (const MgNetworkShape *shape);

/* Fills @odds for @n_rows rows of inputs. @trace is NULL, or receives the units of each row for
 * each layer in turn, with the first: n_layers + 1 in all. */
void mg_network_run (const MgNetworkShape *shape, const float *weights, const float *inputs,
                     int n_rows, float *odds, float *trace);

/* A matrix, which may be a part of another or its transpose. */
typedef struct
{
  const float *values;
  int n_rows;
  int n_columns;
  int row_step;
  int column_step;
} MgMatrix;

/* Adds the product of @left and @right to @sums. The rows of both of those have MG_UNITS numbers.
 */
void mg_matrix_add_product (float *sums, MgMatrix left, const float *right);
