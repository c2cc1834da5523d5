/* Short names for drawing at random. */
#pragma once

#include <glib.h>
#include <math.h>

static inline gboolean
mg_happens (GRand *random, double probability)
{
  return g_rand_double (random) < probability;
}

static inline double
mg_between (GRand *random, double least, double most)
{
  return g_rand_double_range (random, least, most);
}

/* Evenly on a logarithmic scale. */
static inline double
mg_log_between (GRand *random, double least, double most)
{
  return exp (mg_between (random, log (least), log (most)));
}

/* As a factor of amplitude. */
static inline double
mg_decibels_between (GRand *random, double least, double most)
{
  return pow (10, mg_between (random, least, most) / 20);
}
