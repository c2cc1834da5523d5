#include "base/simd.h"
#include "melody/momel-stages.h"

/* hz = a·x² + b·x + c, with x counted from the window's centre. The reference program counts from
 * the start of the file, in single precision, and so loses its targets after a minute. */
typedef struct
{
  double a, b, c;
} Parabola;

typedef struct
{
  const double *hz;
  double *kept; /* 1 for the frames that count, else 0 */
  int length;
  int centre;
} Window;

MG_INLINE gboolean
fit_parabola (const Window *window, Parabola *parabola)
{
  /* NOLINTNEXTLINE(readability-isolate-declaration) */
  double n = 0, x1 = 0, x2 = 0, x3 = 0, x4 = 0, y = 0, xy = 0, xxy = 0;

#pragma omp simd reduction(+ : n, x1, x2, x3, x4, y, xy, xxy)
  for (int i = 0; i < window->length; i++)
    {
      double x = (i - window->centre) * window->kept[i];

      n += window->kept[i];
      x1 += x;
      x2 += x * x;
      x3 += x * x * x;
      x4 += x * x * x * x;
      y += window->hz[i] * window->kept[i];
      xy += x * window->hz[i];
      xxy += x * x * window->hz[i];
    }
  if (n < 3)
    return FALSE;

  /* The normal equations, as covariances (times n) of x, x² and y. */
  double var_x = n * x2 - x1 * x1;
  double var_xx = n * x4 - x2 * x2;
  double cov_x_xx = n * x3 - x1 * x2;
  double cov_x_y = n * xy - x1 * y;
  double cov_xx_y = n * xxy - x2 * y;
  double determinant = var_x * var_xx - cov_x_xx * cov_x_xx;

  parabola->a = (cov_xx_y * var_x - cov_x_y * cov_x_xx) / determinant;
  parabola->b = (cov_x_y * var_xx - cov_xx_y * cov_x_xx) / determinant;
  parabola->c = (y - parabola->b * x1 - parabola->a * x2) / n;
  return TRUE;
}

/* Drops for good the frames that lie too far under the parabola. Returns how many of all the
 * window's frames are unvoiced or low under this one. */
MG_INLINE int
drop_low_frames (const Window *window, const Parabola *parabola, double delta)
{
  double n_low = 0;

#pragma omp simd reduction(+ : n_low)
  for (int i = 0; i < window->length; i++)
    {
      double x = i - window->centre;
      double fitted = (parabola->a * x + parabola->b) * x + parabola->c;
      double low = window->hz[i] == 0 || fitted > (1 + delta) * window->hz[i] ? 1 : 0;

      window->kept[i] *= 1 - low;
      n_low += low;
    }
  return (int) n_low;
}

/* The microprosody filter: fit, drop what dips, and fit again while that finds more dips. */
MG_VECTORISED static gboolean
fit_from_above (const Window *window, double delta, Parabola *parabola)
{
  for (int i = 0; i < window->length; i++)
    window->kept[i] = window->hz[i] > 0 ? 1 : 0;

  for (int n_low = 0; fit_parabola (window, parabola);)
    {
      int n_low_before = n_low;

      n_low = drop_low_frames (window, parabola, delta);
      if (n_low <= n_low_before)
        return TRUE;
    }
  return FALSE;
}

MgMomelPoint *
mg_momel_find_candidates (const MgStretch *stretch)
{
  const MgMomelOptions *options = stretch->options;
  int width = mg_stretch_frames (stretch, options->window);
  double reach = options->near_candidates ? width / 2.0 : width;
  g_autofree double *kept = g_new (double, width + 1);
  MgMomelPoint *candidates = g_new0 (MgMomelPoint, stretch->length);

  for (int i = 0; i < stretch->length; i++)
    {
      int first = MAX (0, i - width / 2);
      Window window = { stretch->hz + first, kept, MIN (stretch->length, i + width / 2 + 1) - first,
                        i - first };
      Parabola parabola;

      if (fit_from_above (&window, options->delta, &parabola) && parabola.a != 0)
        {
          double offset = -parabola.b / (2 * parabola.a);
          double hz = parabola.c + parabola.b * offset / 2;

          if (fabs (offset) < reach && hz > options->hz_min && hz < options->hz_max)
            candidates[i] = (MgMomelPoint){ i + offset, hz, 1 };
        }
    }
  return candidates;
}
