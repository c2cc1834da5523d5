#include "base/simd.h"
#include "melody/momel-stages.h"

#include <string.h>

/* hz = a·x² + b·x + c, with x counted from the window's centre. The reference program counts from
 * the start of the file, in single precision, and so loses its targets after a minute. */
typedef struct
{
  double a, b, c;
} Parabola;

/* Its frames are padded with unvoiced ones, up to a whole number of vectors. */
typedef struct
{
  MgDoubleLanes *hz;
  MgDoubleLanes *kept; /* 1 for the frames that count, else 0 */
  int n_vectors;
  int centre;
} Window;

static const MgDoubleLanes ones = { 1, 1, 1, 1 };
static const MgDoubleLanes ramp = { 0, 1, 2, 3 };

MG_INLINE gboolean
fit_parabola (const Window *window, Parabola *parabola)
{
  struct
  {
    MgDoubleLanes n, x1, x2, x3, x4, y, xy, xxy;
  } sums = { 0 };

  for (int i = 0; i < window->n_vectors; i++)
    {
      MgDoubleLanes x = (ramp + (double) (i * MG_DOUBLE_LANES - window->centre)) * window->kept[i];

      sums.n += window->kept[i];
      sums.x1 += x;
      sums.x2 += x * x;
      sums.x3 += x * x * x;
      sums.x4 += x * x * (x * x);
      sums.y += window->hz[i] * window->kept[i];
      sums.xy += x * window->hz[i];
      sums.xxy += x * x * window->hz[i];
    }

  double n = MG_DOUBLE_LANES_SUM (sums.n);
  double x1 = MG_DOUBLE_LANES_SUM (sums.x1);
  double x2 = MG_DOUBLE_LANES_SUM (sums.x2);
  double y = MG_DOUBLE_LANES_SUM (sums.y);

  if (n < 3)
    return FALSE;

  /* The normal equations, as covariances (times n) of x, x² and y. */
  double var_x = n * x2 - x1 * x1;
  double var_xx = n * MG_DOUBLE_LANES_SUM (sums.x4) - x2 * x2;
  double cov_x_xx = n * MG_DOUBLE_LANES_SUM (sums.x3) - x1 * x2;
  double cov_x_y = n * MG_DOUBLE_LANES_SUM (sums.xy) - x1 * y;
  double cov_xx_y = n * MG_DOUBLE_LANES_SUM (sums.xxy) - x2 * y;
  double determinant = var_x * var_xx - cov_x_xx * cov_x_xx;

  parabola->a = (cov_xx_y * var_x - cov_x_y * cov_x_xx) / determinant;
  parabola->b = (cov_x_y * var_xx - cov_xx_y * cov_x_xx) / determinant;
  parabola->c = (y - parabola->b * x1 - parabola->a * x2) / n;
  return TRUE;
}

/* Drops for good the frames that lie too far under the parabola. Returns how many of all the
 * window's voiced frames are low under this one. */
MG_INLINE int
drop_low_frames (const Window *window, Parabola parabola, double delta)
{
  MgDoubleLanes n_low = { 0 };

  for (int i = 0; i < window->n_vectors; i++)
    {
      MgDoubleLanes x = ramp + (double) (i * MG_DOUBLE_LANES - window->centre);
      MgDoubleLanes fitted = (parabola.a * x + parabola.b) * x + parabola.c;
      MgDoubleLanes low = MG_DOUBLE_LANES_WHERE (
          (window->hz[i] > 0) & (fitted > (1 + delta) * window->hz[i]), ones);

      window->kept[i] *= 1 - low;
      n_low += low;
    }
  return (int) MG_DOUBLE_LANES_SUM (n_low);
}

/* The microprosody filter: fit, drop what dips, and fit again while that finds more dips. */
MG_VECTORISED static gboolean
fit_from_above (const Window *window, double delta, Parabola *parabola)
{
  for (int i = 0; i < window->n_vectors; i++)
    window->kept[i] = MG_DOUBLE_LANES_WHERE (window->hz[i] > 0, ones);

  for (int n_low = 0; fit_parabola (window, parabola);)
    {
      int n_low_before = n_low;

      n_low = drop_low_frames (window, *parabola, delta);
      if (n_low <= n_low_before)
        return TRUE;
    }
  return FALSE;
}

static void
fill_window (Window *window, const MgStretch *stretch, int centre, int width)
{
  int first = MAX (0, centre - width / 2);
  int length = MIN (stretch->length, centre + width / 2 + 1) - first;

  window->centre = centre - first;
  window->n_vectors = (length + MG_DOUBLE_LANES - 1) / MG_DOUBLE_LANES;
  window->hz[window->n_vectors - 1] = (MgDoubleLanes){ 0 };
  memcpy (window->hz, stretch->hz + first, sizeof (double) * (gsize) length);
}

MgMomelPoint *
mg_momel_find_candidates (const MgStretch *stretch)
{
  const MgMomelOptions *options = stretch->options;
  int width = mg_stretch_frames (stretch, options->window);
  double reach = options->near_candidates ? width / 2.0 : width;
  g_autofree MgDoubleLanes *hz = g_new (MgDoubleLanes, width / MG_DOUBLE_LANES + 1);
  g_autofree MgDoubleLanes *kept = g_new (MgDoubleLanes, width / MG_DOUBLE_LANES + 1);
  Window window = { hz, kept };
  MgMomelPoint *candidates = g_new0 (MgMomelPoint, stretch->length);

  for (int i = 0; i < stretch->length; i++)
    {
      Parabola parabola;

      fill_window (&window, stretch, i, width);
      if (fit_from_above (&window, options->delta, &parabola) && parabola.a != 0)
        {
          double offset = -parabola.b / (2 * parabola.a);
          double height = parabola.c + parabola.b * offset / 2;

          if (fabs (offset) < reach && height > options->hz_min && height < options->hz_max)
            candidates[i] = (MgMomelPoint){ i + offset, height, 1 };
        }
    }
  return candidates;
}
