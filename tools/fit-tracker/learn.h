/* Fitting a network of pitch/network.h to answers of yes and no. */
#pragma once

#include "pitch/network.h"

#define MG_EXAMPLE_ROWS 192

/* A stretch of rows. */
typedef struct
{
  int n_rows;
  float *inputs;
  float answers[MG_EXAMPLE_ROWS]; /* 1 or 0; negative: not known */
} MgExample;

/* Fills @example with one drawn at random. Several threads call it at once. */
typedef void (*MgDrawFunc) (gconstpointer data, GRand *random, MgExample *example);

/* Minimises the cross-entropy, by AdamW with a falling rate. The result does not depend on the
 * number of threads. Free it with g_free(). */
float *mg_learn (const MgNetworkShape *shape, MgDrawFunc draw, gconstpointer data, int n_batches);
