#include "base/estimate.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

MgEstimate
mg_estimate_mean (const double *values, guint count)
{
  double mean = NAN;
  double reach = NAN;

  if (count > 0)
    mean = gsl_stats_mean (values, 1, count);
  if (count > 1)
    reach = gsl_cdf_tdist_Qinv (MG_ESTIMATE_TAIL, count - 1) * gsl_stats_sd (values, 1, count)
            / sqrt (count);
  return (MgEstimate){ mean, mean - reach, mean + reach };
}
