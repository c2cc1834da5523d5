#include "listening/logistic.h"

#include "base/units.h"

#define MOST_ITERATIONS 100

/* The steps from the first to the last that have a success, or a failure. */
static MgSpan
find_reach (const MgStepTally *tallies, guint count, gboolean of_successes)
{
  MgSpan reach = { INFINITY, -INFINITY };

  for (const MgStepTally *tally = tallies; tally < tallies + count; tally++)
    if (of_successes ? tally->successes > 0 : tally->successes < tally->count)
      reach = mg_span_union (reach, (MgSpan){ tally->step, tally->step });
  return reach;
}

/* Newton's method, on steps that are scaled to lie from -1 to 1. */
static MgLogistic
maximise (const MgStepTally *tallies, guint count, MgSpan steps)
{
  double unit = mg_span_length (steps) / 2;
  double intercept = 0;
  double slope = 0;

  for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++)
    {
      double weights[3] = { 0 }; /* times 1, x and x² */
      double misses[2] = { 0 };
      double determinant = 0;

      for (const MgStepTally *tally = tallies; tally < tallies + count; tally++)
        {
          double x = (tally->step - mg_span_middle (steps)) / unit;
          double share = 1 / (1 + exp (-intercept - slope * x));

          for (int power = 0; power < 3; power++)
            weights[power] += tally->count * share * (1 - share) * pow (x, power);
          for (int power = 0; power < 2; power++)
            misses[power] += (tally->successes - tally->count * share) * pow (x, power);
        }
      if (fabs (misses[0]) + fabs (misses[1]) < 1e-9)
        break;
      determinant = weights[0] * weights[2] - weights[1] * weights[1];
      intercept += (weights[2] * misses[0] - weights[1] * misses[1]) / determinant;
      slope += (weights[0] * misses[1] - weights[1] * misses[0]) / determinant;
    }
  if (!(fabs (slope) > 1e-9 && isfinite (slope)))
    return (MgLogistic){ NAN, NAN };
  return (MgLogistic){ mg_span_middle (steps) - unit * intercept / slope, slope / unit };
}

MgLogistic
mg_logistic_fit (const MgStepTally *tallies, guint count)
{
  MgSpan successes = find_reach (tallies, count, TRUE);
  MgSpan failures = find_reach (tallies, count, FALSE);
  MgSpan steps = mg_span_union (successes, failures);

  if (isinf (successes.start) || isinf (failures.start) || mg_span_is_empty (steps))
    return (MgLogistic){ NAN, NAN };
  if (failures.end <= successes.start)
    return (MgLogistic){ (failures.end + successes.start) / 2, INFINITY };
  if (successes.end <= failures.start)
    return (MgLogistic){ (successes.end + failures.start) / 2, -INFINITY };
  return maximise (tallies, count, steps);
}

double
mg_logistic_at (MgLogistic curve, double step)
{
  return step == curve.boundary ? 0.5 : 1 / (1 + exp (-curve.slope * (step - curve.boundary)));
}
