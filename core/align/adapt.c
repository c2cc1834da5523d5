#include "align/adapt.h"

#include <gsl/gsl_linalg.h>

#define WIDTH MG_FRAME_WIDTH
#define N_TERMS (WIDTH + 1)

/* In frames: the weight of the belief that the map changes nothing, and that a kind needs no
 * correction. */
#define MAP_PRIOR 300.0
#define KIND_PRIOR 12.0F

typedef struct
{
  float sum[WIDTH];
  float count;
} Residue;

static double
get_term (const MgLink *link, int term)
{
  return term < WIDTH ? link->model[term] : 1;
}

static void
sum_frames (const MgLink *link, const MgSeries *cepstra, float *sum)
{
  for (int frame = link->frames.first; frame < link->frames.end; frame++)
    for (int k = 0; k < WIDTH; k++)
      sum[k] += mg_series_at (cepstra, frame)[k];
}

/* Ridge regression. @map has a row of terms for each value. */
static void
fit_map (const MgLink *links, int n_links, const MgSeries *cepstra, double map[WIDTH][N_TERMS])
{
  double products[N_TERMS][N_TERMS] = { 0 };
  gsl_matrix_view matrix = gsl_matrix_view_array (products[0], N_TERMS, N_TERMS);

  for (int i = 0; i < N_TERMS; i++)
    {
      products[i][i] = MAP_PRIOR;
      map[MIN (i, WIDTH - 1)][i] = i < WIDTH ? MAP_PRIOR : 0;
    }
  for (const MgLink *link = links; link < links + n_links; link++)
    {
      float sum[WIDTH] = { 0 };

      sum_frames (link, cepstra, sum);
      for (int i = 0; link->kind > 0 && i < N_TERMS; i++)
        {
          for (int j = 0; j < N_TERMS; j++)
            products[i][j] +=
                (link->frames.end - link->frames.first) * get_term (link, i) * get_term (link, j);
          for (int k = 0; k < WIDTH; k++)
            map[k][i] += sum[k] * get_term (link, i);
        }
    }
  gsl_linalg_cholesky_decomp1 (&matrix.matrix);
  for (int k = 0; k < WIDTH; k++)
    {
      gsl_vector_view row = gsl_vector_view_array (map[k], N_TERMS);

      gsl_linalg_cholesky_svx (&matrix.matrix, &row.vector);
    }
}

static void
apply_map (MgLink *link, double map[WIDTH][N_TERMS])
{
  for (int k = 0; k < WIDTH; k++)
    {
      double value = 0;

      for (int i = 0; i < N_TERMS; i++)
        value += map[k][i] * get_term (link, i);
      link->expected[k] = link->kind > 0 ? (float) value : link->model[k];
    }
}

void
mg_adapt (MgLink *links, int n_links, int n_kinds, const MgSeries *cepstra)
{
  g_autofree Residue *residues = g_new0 (Residue, n_kinds);
  double map[WIDTH][N_TERMS] = { 0 };

  fit_map (links, n_links, cepstra, map);
  for (MgLink *link = links; link < links + n_links; link++)
    {
      Residue *residue = &residues[link->kind];
      float count = (float) (link->frames.end - link->frames.first);

      apply_map (link, map);
      sum_frames (link, cepstra, residue->sum);
      residue->count += count;
      for (int k = 0; k < WIDTH; k++)
        residue->sum[k] -= count * link->expected[k];
    }
  for (MgLink *link = links; link < links + n_links; link++)
    for (int k = 0; k < WIDTH; k++)
      link->expected[k] += residues[link->kind].sum[k] / (residues[link->kind].count + KIND_PRIOR);
}
