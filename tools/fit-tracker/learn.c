#include "fit-tracker/learn.h"

#include "base/job.h"
#include "base/simd.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A batch is shared out in parts, each with a gradient of its own. */
#define N_PARTS 4
#define EXAMPLES_PER_PART 6

#define FIRST_RATE 0.004
#define WARMING_BATCHES 300
#define DECAY 0.1F

#define SQUARE ((ptrdiff_t) MG_UNITS * MG_UNITS)
#define LAYER_SIZE ((ptrdiff_t) MG_EXAMPLE_ROWS * MG_UNITS)

typedef struct
{
  GRand *random;
  MgExample example;
  float *gradient;
  float trace[(MG_MOST_LAYERS + 1) * LAYER_SIZE];
  float errors[LAYER_SIZE];      /* the gradient of the sums */
  float unit_errors[LAYER_SIZE]; /* that of one layer's units */
} Part;

typedef struct
{
  const MgNetworkShape *shape;
  MgDrawFunc draw;
  gconstpointer data;
  int n_weights;
  float *weights;
  float *transposed; /* the same, but for the matrix of each tap */
  Part parts[N_PARTS];
} Learning;

/* Where a layer's biases are; or, after the last layer, the weights of the output. */
static ptrdiff_t
locate_layer (const MgNetworkShape *shape, int layer)
{
  MgNetworkShape before = *shape;

  before.n_layers = layer;
  return mg_network_count_weights (&before) - MG_UNITS - 1;
}

MG_VECTORISED static void
add_bias_gradient (float *restrict gradient, const float *restrict errors, ptrdiff_t n_rows)
{
  for (ptrdiff_t row = 0; row < n_rows; row++)
    for (int i = 0; i < MG_UNITS; i++)
      gradient[i] += errors[row * MG_UNITS + i];
}

MG_VECTORISED static void
pass_rectifiers (Part *part, const float *units)
{
  for (int i = 0; i < part->example.n_rows * MG_UNITS; i++)
    part->errors[i] += part->unit_errors[i] * (float) (units[i] > 0);
  memset (part->unit_errors, 0, sizeof part->unit_errors);
}

static void
propagate_output (const Learning *learning, Part *part, const float *odds, const float *units)
{
  ptrdiff_t at = locate_layer (learning->shape, learning->shape->n_layers);

  memset (part->errors, 0, sizeof part->errors);
  for (ptrdiff_t row = 0; row < part->example.n_rows; row++)
    if (part->example.answers[row] >= 0)
      {
        float error = 1 / (1 + expf (-CLAMP (odds[row], -20, 20))) - part->example.answers[row];

        for (int i = 0; i < MG_UNITS; i++)
          {
            part->gradient[at + i] += error * units[row * MG_UNITS + i];
            part->unit_errors[row * MG_UNITS + i] = error * learning->weights[at + i];
          }
        part->gradient[at + MG_UNITS] += error;
      }
  pass_rectifiers (part, units);
}

static void
propagate_layer (const Learning *learning, Part *part, int layer, const float *units)
{
  int n_taps = mg_network_count_taps (learning->shape, layer);
  ptrdiff_t at = locate_layer (learning->shape, layer);

  add_bias_gradient (part->gradient + at, part->errors, part->example.n_rows);
  at += MG_UNITS;
  for (int tap = 0; tap < n_taps; tap++, at += SQUARE)
    {
      int shift = (tap - n_taps / 2) * learning->shape->dilations[layer];
      int n_inside = part->example.n_rows - abs (shift);
      ptrdiff_t from = (ptrdiff_t) MAX (shift, 0) * MG_UNITS;
      const float *errors = part->errors + (ptrdiff_t) MAX (-shift, 0) * MG_UNITS;

      mg_matrix_add_product (part->gradient + at,
                             (MgMatrix){ units + from, MG_UNITS, n_inside, 1, MG_UNITS }, errors);
      mg_matrix_add_product (part->unit_errors + from,
                             (MgMatrix){ errors, n_inside, MG_UNITS, MG_UNITS, 1 },
                             learning->transposed + at);
    }
  pass_rectifiers (part, units);
}

/* By backpropagation. */
static gboolean
find_gradient (guint index, gpointer data, G_GNUC_UNUSED GError **error)
{
  Learning *learning = data;
  const MgNetworkShape *shape = learning->shape;
  Part *part = &learning->parts[index];
  MgExample *example = &part->example;

  memset (part->gradient, 0, sizeof (float) * (gsize) learning->n_weights);
  for (int n = 0; n < EXAMPLES_PER_PART; n++)
    {
      float odds[MG_EXAMPLE_ROWS];
      ptrdiff_t size = 0;

      learning->draw (learning->data, part->random, example);
      size = (ptrdiff_t) example->n_rows * MG_UNITS;
      mg_network_run (shape, learning->weights, example->inputs, example->n_rows, odds,
                      part->trace);
      propagate_output (learning, part, odds, part->trace + shape->n_layers * size);
      for (int layer = shape->n_layers - 1; layer >= 0; layer--)
        propagate_layer (learning, part, layer, part->trace + layer * size);
      add_bias_gradient (part->gradient, part->errors, example->n_rows);
      mg_matrix_add_product (
          part->gradient + MG_UNITS,
          (MgMatrix){ example->inputs, shape->n_inputs, example->n_rows, 1, shape->n_inputs },
          part->errors);
    }
  return TRUE;
}

static void
transpose_taps (const Learning *learning)
{
  for (int layer = 0; layer < learning->shape->n_layers; layer++)
    for (ptrdiff_t tap = 0; tap < mg_network_count_taps (learning->shape, layer); tap++)
      {
        ptrdiff_t at = locate_layer (learning->shape, layer) + MG_UNITS + tap * SQUARE;

        for (ptrdiff_t i = 0; i < SQUARE; i++)
          learning->transposed[at + i] =
              learning->weights[at + i % MG_UNITS * MG_UNITS + i / MG_UNITS];
      }
}

/* The running means of a weight's gradient, and of its square. */
typedef struct
{
  float mean;
  float square;
} Moments;

static void
step (const Learning *learning, Moments *moments, int batch, int n_batches)
{
  float rate = (float) (FIRST_RATE * MIN (1, (double) batch / WARMING_BATCHES)
                        * (1 + cos (G_PI * batch / n_batches)) / 2);
  float unbias = (float) (sqrt (1 - pow (0.99, batch)) / (1 - pow (0.9, batch)));

  for (int i = 0; i < learning->n_weights; i++)
    {
      float gradient = 0;

      for (int part = 0; part < N_PARTS; part++)
        gradient += learning->parts[part].gradient[i];
      moments[i].mean += 0.1F * (gradient + 1e-12F - moments[i].mean);
      moments[i].square += 0.01F * (gradient * gradient + 1e-12F - moments[i].square);
      learning->weights[i] -= rate
                              * (unbias * moments[i].mean / (sqrtf (moments[i].square) + 1e-3F)
                                 + DECAY * learning->weights[i]);
    }
}

float *
mg_learn (const MgNetworkShape *shape, MgDrawFunc draw, gconstpointer data, int n_batches)
{
  int n_weights = mg_network_count_weights (shape);
  g_autofree Learning *learning = g_new0 (Learning, 1);
  g_autofree float *transposed = g_new0 (float, n_weights);
  g_autofree Moments *moments = g_new0 (Moments, n_weights);
  float *weights = g_new0 (float, n_weights);

  *learning = (Learning){ shape, draw, data, n_weights, weights, transposed };
  for (guint i = 0; i < N_PARTS; i++)
    {
      learning->parts[i].random = g_rand_new_with_seed (i);
      learning->parts[i].gradient = g_new0 (float, n_weights);
      learning->parts[i].example.inputs = g_new0 (float, (gsize) shape->n_inputs *MG_EXAMPLE_ROWS);
    }
  for (int i = 0; i < n_weights; i++)
    weights[i] = (float) g_rand_double_range (learning->parts[0].random, -1, 1)
                 * (i < locate_layer (shape, 0) ? 0.25F : 0.1F);

  for (int batch = 1; batch <= n_batches; batch++)
    {
      transpose_taps (learning);
      mg_job_run_parts (NULL, N_PARTS, find_gradient, learning, NULL);
      step (learning, moments, batch, n_batches);
    }
  for (int i = 0; i < N_PARTS; i++)
    {
      g_rand_free (learning->parts[i].random);
      g_free (learning->parts[i].gradient);
      g_free (learning->parts[i].example.inputs);
    }
  return weights;
}
