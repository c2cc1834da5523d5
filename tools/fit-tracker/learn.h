/* Fitting a network of pitch/network.h to answers of yes and no. */
#pragma once

#include <glib.h>

typedef struct
{
  const float *inputs;
  gboolean yes;
} MgExample;

/* Minimises the cross-entropy over an array of MgExample, by AdamW with a falling rate. */
void mg_learn (float *weights, int n_inputs, const GArray *examples, int n_batches, double decay,
               GRand *random);
