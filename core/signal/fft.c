#include "signal/fft.h"

#include <fftw3.h>
#include <string.h>

typedef struct MgFftPlans
{
  int size;
  int batch;
  gboolean is_complex;
  fftwf_plan forward;
  fftwf_plan inverse; /* NULL if the signals are complex */
} MgFftPlans;

/* FFTW's planner is not thread-safe, but its plans are: each is made once and kept. */
G_LOCK_DEFINE_STATIC (planner);
static GSList *known_plans;

/* FFTW_MEASURE would choose by the clock, and the last bit of a result with it. */
static MgFftPlans *
make_plans (const MgFft *fft, gboolean is_complex)
{
  MgFftPlans plans = { fft->size, fft->batch, is_complex };
  fftwf_complex *spectra = (fftwf_complex *) fft->spectra;
  int bins = fft->bin_stride / 2;

  if (is_complex)
    plans.forward =
        fftwf_plan_many_dft (1, &fft->size, fft->batch, (fftwf_complex *) fft->signals, NULL, 1,
                             fft->size, spectra, NULL, 1, bins, FFTW_FORWARD, FFTW_ESTIMATE);
  else
    {
      plans.forward = fftwf_plan_many_dft_r2c (1, &fft->size, fft->batch, fft->signals, NULL, 1,
                                               fft->size, spectra, NULL, 1, bins, FFTW_ESTIMATE);
      plans.inverse = fftwf_plan_many_dft_c2r (1, &fft->size, fft->batch, spectra, NULL, 1, bins,
                                               fft->signals, NULL, 1, fft->size, FFTW_ESTIMATE);
    }
  return g_memdup2 (&plans, sizeof plans);
}

static const MgFftPlans *
find_plans (const MgFft *fft, gboolean is_complex)
{
  MgFftPlans *found = NULL;

  G_LOCK (planner);
  for (GSList *link = known_plans; link != NULL && found == NULL; link = link->next)
    {
      MgFftPlans *plans = link->data;

      if (plans->size == fft->size && plans->batch == fft->batch && plans->is_complex == is_complex)
        found = plans;
    }
  if (found == NULL)
    {
      found = make_plans (fft, is_complex);
      known_plans = g_slist_prepend (known_plans, found);
    }
  G_UNLOCK (planner);
  return found;
}

static float *
allocate (int rows, int columns)
{
  return g_aligned_alloc0 ((gsize) rows, sizeof (float) * (gsize) columns, 64);
}

static MgFft *
make_fft (int size, int batch, gboolean is_complex)
{
  g_return_val_if_fail (size > 0 && batch > 0, NULL);

  MgFft *fft = g_new (MgFft, 1);
  int floats = is_complex ? 2 * size : size;

  fft->size = size;
  fft->batch = batch;
  fft->bin_stride = floats + 16; /* room for the last bin, keeping each spectrum aligned */
  fft->signals = allocate (batch, floats);
  fft->spectra = allocate (batch, fft->bin_stride);
  fft->plans = find_plans (fft, is_complex);
  return fft;
}

MgFft *
mg_fft_new (int size, int batch)
{
  return make_fft (size, batch, FALSE);
}

MgFft *
mg_fft_new_complex (int size, int batch)
{
  return make_fft (size, batch, TRUE);
}

void
mg_fft_free (MgFft *fft)
{
  g_aligned_free (fft->signals);
  g_aligned_free (fft->spectra);
  g_free (fft);
}

void
mg_fft_forward (MgFft *fft)
{
  fftwf_complex *spectra = (fftwf_complex *) fft->spectra;

  if (fft->plans->is_complex)
    fftwf_execute_dft (fft->plans->forward, (fftwf_complex *) fft->signals, spectra);
  else
    fftwf_execute_dft_r2c (fft->plans->forward, fft->signals, spectra);
}

void
mg_fft_inverse (MgFft *fft)
{
  g_return_if_fail (!fft->plans->is_complex);

  fftwf_execute_dft_c2r (fft->plans->inverse, (fftwf_complex *) fft->spectra, fft->signals);
}
