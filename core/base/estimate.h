#pragma once

#include <glib.h>

/* With its 95% interval. What cannot be computed is NaN. */
typedef struct
{
  double value;
  double low;
  double high;
} MgEstimate;

/* What that interval leaves out on each side. */
#define MG_ESTIMATE_TAIL 0.025

/* By Student's t. */
MgEstimate mg_estimate_mean (const double *values, guint count);
