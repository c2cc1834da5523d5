#include "fit-aligner/estimate.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_eigen.h>
#include <gsl/gsl_linalg.h>

#define N_TERMS (MG_FRAME_WIDTH + 1)

/* Added to each variance within the kinds, so that nothing rests on a small difference. */
#define RIDGE 0.05

/* In frames: the weight of the belief that a kind needs no correction. */
#define KIND_PRIOR 100

G_DEFINE_AUTOPTR_CLEANUP_FUNC (gsl_matrix, gsl_matrix_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (gsl_vector, gsl_vector_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (gsl_eigen_gensymmv_workspace, gsl_eigen_gensymmv_free)

typedef struct
{
  double mean[MG_CONTEXT_WIDTH];
  double count;
} Class;

static void
add_to_class (Class *class, const float *context)
{
  class->count++;
  for (int k = 0; k < MG_CONTEXT_WIDTH; k++)
    class->mean[k] += (context[k] - class->mean[k]) / class->count;
}

static void
add_scatter (gsl_matrix *scatter, const float *context, const Class *class, double weight)
{
  double deviation[MG_CONTEXT_WIDTH];
  gsl_vector_view view = gsl_vector_view_array (deviation, MG_CONTEXT_WIDTH);

  for (int k = 0; k < MG_CONTEXT_WIDTH; k++)
    deviation[k] = context[k] - class->mean[k];
  gsl_blas_dsyr (CblasLower, weight, &view.vector, scatter);
}

/* Linear discriminant analysis, scaled so that the variance within a kind is 1. */
static void
fit_projection (const MgAlignedFrame *frames, guint n_frames, MgAcousticModel *model)
{
  g_autofree Class *classes = g_new0 (Class, model->n_english);
  g_autoptr (gsl_matrix) within = gsl_matrix_calloc (MG_CONTEXT_WIDTH, MG_CONTEXT_WIDTH);
  g_autoptr (gsl_matrix) total = gsl_matrix_calloc (MG_CONTEXT_WIDTH, MG_CONTEXT_WIDTH);
  g_autoptr (gsl_matrix) axes = gsl_matrix_alloc (MG_CONTEXT_WIDTH, MG_CONTEXT_WIDTH);
  g_autoptr (gsl_vector) ratios = gsl_vector_alloc (MG_CONTEXT_WIDTH);
  g_autoptr (gsl_vector) product = gsl_vector_alloc (MG_CONTEXT_WIDTH);
  g_autoptr (gsl_matrix) factor = gsl_matrix_alloc (MG_CONTEXT_WIDTH, MG_CONTEXT_WIDTH);
  g_autoptr (gsl_eigen_gensymmv_workspace) workspace = gsl_eigen_gensymmv_alloc (MG_CONTEXT_WIDTH);
  Class all = { 0 };

  for (guint i = 0; i < n_frames; i++)
    {
      add_to_class (&classes[frames[i].kind], frames[i].context);
      add_to_class (&all, frames[i].context);
    }
  for (guint i = 0; i < n_frames; i++)
    {
      add_scatter (within, frames[i].context, &classes[frames[i].kind], 1.0 / n_frames);
      add_scatter (total, frames[i].context, &all, 1.0 / n_frames);
    }
  gsl_matrix_add_diagonal (within, RIDGE);
  gsl_matrix_memcpy (factor, within);
  gsl_eigen_gensymmv (total, factor, ratios, axes, workspace);
  gsl_eigen_gensymmv_sort (ratios, axes, GSL_EIGEN_SORT_VAL_DESC);
  for (gsize k = 0; k < MG_FRAME_WIDTH; k++)
    {
      gsl_vector_view axis = gsl_matrix_column (axes, k);
      double variance = 0;

      gsl_blas_dsymv (CblasLower, 1, within, &axis.vector, 0, product);
      gsl_blas_ddot (&axis.vector, product, &variance);
      for (gsize i = 0; i < MG_CONTEXT_WIDTH; i++)
        model->projection[k][i] = (float) (gsl_vector_get (&axis.vector, i) / sqrt (variance));
    }
}

static double
get_term (const MgAlignedFrame *frame, int term)
{
  return term < MG_FRAME_WIDTH ? frame->synthetic[term] : 1;
}

/* Least squares. */
static void
fit_map (const MgAlignedFrame *frames, guint n_frames, MgAcousticModel *model)
{
  double products[N_TERMS][N_TERMS] = { 0 };
  double map[MG_FRAME_WIDTH][N_TERMS] = { 0 };
  gsl_matrix_view matrix = gsl_matrix_view_array (products[0], N_TERMS, N_TERMS);

  for (const MgAlignedFrame *frame = frames; frame < frames + n_frames; frame++)
    {
      float projected[MG_FRAME_WIDTH];

      mg_acoustic_project (model, frame->context, projected);
      for (int i = 0; frame->kind > 0 && i < N_TERMS; i++)
        {
          for (int j = 0; j < N_TERMS; j++)
            products[i][j] += get_term (frame, i) * get_term (frame, j);
          for (int k = 0; k < MG_FRAME_WIDTH; k++)
            map[k][i] += projected[k] * get_term (frame, i);
        }
    }
  gsl_linalg_cholesky_decomp1 (&matrix.matrix);
  for (int k = 0; k < MG_FRAME_WIDTH; k++)
    {
      gsl_vector_view row = gsl_vector_view_array (map[k], N_TERMS);

      gsl_linalg_cholesky_svx (&matrix.matrix, &row.vector);
      for (int i = 0; i < N_TERMS; i++)
        model->map[k][i] = (float) map[k][i];
    }
}

static void
fit_offsets (const MgAlignedFrame *frames, guint n_frames, const MgAcousticModel *model,
             MgCorrection *corrections)
{
  g_autofree Class *residues = g_new0 (Class, model->n_english);

  for (const MgAlignedFrame *frame = frames; frame < frames + n_frames; frame++)
    {
      float residue[MG_CONTEXT_WIDTH] = { 0 };
      float predicted[MG_FRAME_WIDTH];

      mg_acoustic_project (model, frame->context, residue);
      mg_acoustic_predict (model, frame->synthetic, NULL, predicted);
      for (int k = 0; k < MG_FRAME_WIDTH; k++)
        residue[k] -= predicted[k];
      add_to_class (&residues[frame->kind], residue);
    }
  for (int i = 1; i < model->n_english; i++)
    for (int k = 0; k < MG_FRAME_WIDTH; k++)
      corrections[i].offset[k] =
          (float) (residues[i].mean[k] * residues[i].count / (residues[i].count + KIND_PRIOR));
}

void
mg_estimate_model (const GArray *frames, MgAcousticModel *model, MgCorrection *corrections)
{
  const MgAlignedFrame *all = (const MgAlignedFrame *) frames->data;

  fit_projection (all, frames->len, model);
  fit_map (all, frames->len, model);
  fit_offsets (all, frames->len, model, corrections);
}
