#include "signal/fft.h"

#include <fftw3.h>
#include <string.h>

typedef struct MgFftPlans
{
  int size;
  int batch;
  fftwf_plan forward;
  fftwf_plan inverse;
} MgFftPlans;

/* FFTW's planner is not thread-safe, but its plans are: each is made once and kept. */
G_LOCK_DEFINE_STATIC (planner);
static GSList *known_plans;

static MgFftPlans *
make_plans (const MgFft *fft)
{
  MgFftPlans *plans = g_new (MgFftPlans, 1);
  fftwf_complex *spectra = (fftwf_complex *) fft->spectra;
  int bins = fft->bin_stride / 2;

  /* FFTW_MEASURE would choose by the clock, and the last bit of a result with it. */
  plans->size = fft->size;
  plans->batch = fft->batch;
  plans->forward = fftwf_plan_many_dft_r2c (1, &fft->size, fft->batch, fft->signals, NULL, 1,
                                            fft->size, spectra, NULL, 1, bins, FFTW_ESTIMATE);
  plans->inverse = fftwf_plan_many_dft_c2r (1, &fft->size, fft->batch, spectra, NULL, 1, bins,
                                            fft->signals, NULL, 1, fft->size, FFTW_ESTIMATE);
  return plans;
}

static const MgFftPlans *
find_plans (const MgFft *fft)
{
  MgFftPlans *found = NULL;

  G_LOCK (planner);
  for (GSList *link = known_plans; link != NULL && found == NULL; link = link->next)
    {
      MgFftPlans *plans = link->data;

      if (plans->size == fft->size && plans->batch == fft->batch)
        found = plans;
    }
  if (found == NULL)
    {
      found = make_plans (fft);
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

MgFft *
mg_fft_new (int size, int batch)
{
  g_return_val_if_fail (size > 0 && batch > 0, NULL);

  MgFft *fft = g_new (MgFft, 1);

  fft->size = size;
  fft->batch = batch;
  fft->bin_stride = size + 16; /* room for the last bin, keeping each spectrum aligned */
  fft->signals = allocate (batch, size);
  fft->spectra = allocate (batch, fft->bin_stride);
  fft->plans = find_plans (fft);
  return fft;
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
  fftwf_execute_dft_r2c (fft->plans->forward, fft->signals, (fftwf_complex *) fft->spectra);
}

void
mg_fft_inverse (MgFft *fft)
{
  fftwf_execute_dft_c2r (fft->plans->inverse, (fftwf_complex *) fft->spectra, fft->signals);
}
