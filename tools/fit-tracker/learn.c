#include "fit-tracker/learn.h"

#include "pitch/network.h"

#include <math.h>

#define BATCH 256
#define FIRST_RATE 0.004

/* Adds a layer's gradient, given that of its units; and finds that of its inputs, if wanted. */
MG_INLINE void
propagate (const float *weights, float *gradient, const float *inputs, int n_inputs,
           const float *errors, int n_units, float *input_errors)
{
  for (int j = 0; j < n_units; j++)
    gradient[j] += errors[j];
  for (ptrdiff_t i = 0; i < n_inputs; i++)
    {
      float *restrict row = gradient + (i + 1) * n_units;

      for (int j = 0; j < n_units; j++)
        row[j] += inputs[i] * errors[j];
      if (input_errors != NULL)
        input_errors[i] = inputs[i] > 0 ? mg_dot (weights + (i + 1) * n_units, errors, n_units) : 0;
    }
}

MG_VECTORISED static void
add_gradient (const float *weights, int n_inputs, const MgExample *example, float *gradient)
{
  int second = (n_inputs + 1) * MG_FIRST_UNITS;
  int last = second + (MG_FIRST_UNITS + 1) * MG_SECOND_UNITS;
  MgActivations units;
  MgActivations errors;
  float error = 1 / (1 + expf (-mg_network_run (weights, example->inputs, n_inputs, &units)))
                - (float) example->yes;

  propagate (weights + last, gradient + last, units.second, MG_SECOND_UNITS, &error, 1,
             errors.second);
  propagate (weights + second, gradient + second, units.first, MG_FIRST_UNITS, errors.second,
             MG_SECOND_UNITS, errors.first);
  propagate (weights, gradient, example->inputs, n_inputs, errors.first, MG_FIRST_UNITS, NULL);
}

void
mg_learn (float *weights, int n_inputs, const GArray *examples, int n_batches, double decay,
          GRand *random)
{
  int size = MG_NETWORK_SIZE (n_inputs);
  g_autofree float *gradient = g_new0 (float, size);
  g_autofree double *mean = g_new0 (double, size);
  g_autofree double *square = g_new0 (double, size);

  for (int i = 0; i < size; i++)
    {
      int fan_in = i < (n_inputs + 1) * MG_FIRST_UNITS ? n_inputs : MG_FIRST_UNITS;

      weights[i] = (float) (g_rand_double_range (random, -1, 1) * sqrt (3.0 / fan_in));
    }

  for (int batch = 1; batch <= n_batches; batch++)
    {
      double rate = FIRST_RATE * (1 + cos (G_PI * batch / n_batches)) / 2;
      double unbias = sqrt (1 - pow (0.999, batch)) / (1 - pow (0.9, batch));

      for (int i = 0; i < BATCH; i++)
        add_gradient (
            weights, n_inputs,
            &g_array_index (examples, MgExample, g_rand_int_range (random, 0, (int) examples->len)),
            gradient);
      for (int i = 0; i < size; i++)
        {
          mean[i] += 0.1 * (gradient[i] - mean[i]);
          square[i] += 0.001 * (gradient[i] * gradient[i] - square[i]);
          weights[i] -=
              (float) (rate * (unbias * mean[i] / (sqrt (square[i]) + 1e-6) + decay * weights[i]));
          gradient[i] = 0;
        }
    }
}
