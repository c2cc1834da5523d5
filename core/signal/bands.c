#include "signal/bands.h"

#include "base/simd.h"
#include "signal/fft.h"
#include "signal/resample.h"

/* In samples. */
#define RATE 16000
#define HOP 160
#define WINDOW 400
#define SIZE 512
#define N_BINS (SIZE / 2 + 1)
#define BLOCK_FRAMES 1000

/* The mel bands span these, in hertz. */
#define LOWEST 100.0
#define HIGHEST 7000.0
/* By Traunmüller's formula. */
#define BARK_2 204.0
#define BARK_20 6408.0

/* In decibels. Levels are counted from SILENCE, so that none is negative. What lies DEPTH under the
 * loud frames is ignored, so that the silence of a synthesiser is like that of a room. */
#define SILENCE (-140.0F)
#define DEPTH 52.0
#define SPEECH_DEPTH 30.0

typedef struct
{
  const MgSound *sound;
  gint64 start;
  MgSeries *bands;
  float weights[MG_N_COLUMNS][N_BINS];
} Measuring;

static double
to_mel (double hz)
{
  return log (1 + hz / 700);
}

static void
fill_weights (Measuring *measuring)
{
  for (int bin = 0; bin < N_BINS; bin++)
    {
      double hz = (double) bin * RATE / SIZE;
      double place = (to_mel (hz) - to_mel (LOWEST)) / (to_mel (HIGHEST) - to_mel (LOWEST))
                     * (MG_N_MEL_BANDS + 1);
      double emphasis = 1 + pow (hz / 1000, 2);

      for (int band = 0; band < MG_N_MEL_BANDS; band++)
        measuring->weights[band][bin] = (float) (emphasis * MAX (0, 1 - fabs (place - band - 1)));
      measuring->weights[MG_COLUMN_LEVEL][bin] = (float) (hz > 50);
      measuring->weights[MG_COLUMN_BARK][bin] = (float) (hz >= BARK_2 && hz <= BARK_20);
      measuring->weights[MG_COLUMN_VOWEL][bin] = (float) (hz >= 300 && hz <= 2500);
    }
}

MG_VECTORISED static void
sum_bands (const Measuring *measuring, const float *spectrum, float *row)
{
  float power[N_BINS];

  for (gssize bin = 0; bin < N_BINS; bin++)
    power[bin] =
        (spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1])
        / (WINDOW * WINDOW);
  for (int column = 0; column < MG_N_COLUMNS; column++)
    row[column] = fmaxf (
        0, 10 * log10f (mg_dot (power, measuring->weights[column], N_BINS) + 1e-30F) - SILENCE);
}

static gboolean
measure_block (guint index, gpointer data, GError **error)
{
  const Measuring *measuring = data;
  int first = (int) index * BLOCK_FRAMES;
  int count = MIN (BLOCK_FRAMES, measuring->bands->length - first);
  g_autofree float *samples = g_new (float, count *HOP + WINDOW);
  g_autoptr (MgFft) fft = mg_fft_new (SIZE, 1);
  float window[WINDOW];

  if (!mg_resample_read (measuring->sound, RATE,
                         measuring->start + (gint64) first * HOP - WINDOW / 2, count * HOP + WINDOW,
                         samples, error))
    return FALSE;
  mg_fft_hann (window, WINDOW);
  for (int frame = 0; frame < count; frame++)
    {
      const float *own = samples + (gssize) frame * HOP;
      float offset = mg_dot (own, window, WINDOW) / (WINDOW / 2.0F);

      for (int i = 0; i < WINDOW; i++)
        fft->signals[i] = window[i] * (own[i] - offset);
      mg_fft_forward (fft);
      sum_bands (measuring, fft->spectra, mg_series_at (measuring->bands, first + frame));
    }
  return TRUE;
}

MgSeries *
mg_bands_measure (const MgSound *sound, MgSpan span, const MgJob *job, GError **error)
{
  double start = mg_clamp (span.start, 0, sound->duration);
  int length =
      MAX (1, (int) ceil ((mg_clamp (span.end, start, sound->duration) - start) / MG_SERIES_STEP
                          - 1e-6));
  g_autoptr (MgSeries) bands = mg_series_new (length, MG_N_COLUMNS);
  g_autofree Measuring *measuring = g_new (Measuring, 1);

  *measuring = (Measuring){ .sound = sound, .start = llround (start * RATE), .bands = bands };
  fill_weights (measuring);
  if (!mg_job_run_parts (job, (guint) (length + BLOCK_FRAMES - 1) / BLOCK_FRAMES, measure_block,
                         measuring, error))
    return NULL;
  return g_steal_pointer (&bands);
}

/* Scaling the frequencies moves the upper bands of the mel scale alike, and the lower ones less. */
MgSeries *
mg_bands_shift (const MgSeries *bands, double shift)
{
  MgSeries *shifted = mg_series_slice (bands, (MgFrames){ 0, bands->length });

  for (int band = 0; band < MG_N_MEL_BANDS; band++)
    {
      double place = mg_clamp (band + shift * MIN (1, 2.0 * (band + 2) / MG_N_MEL_BANDS), 0,
                               MG_N_MEL_BANDS - 1);
      int lower = MIN ((int) place, MG_N_MEL_BANDS - 2);

      for (int i = 0; i < bands->length; i++)
        {
          const float *pair = mg_series_at (bands, i) + lower;

          mg_series_at (shifted, i)[band] =
              (float) (pair[0] + (place - lower) * (pair[1] - pair[0]));
        }
    }
  return shifted;
}

static void
transform (const MgSeries *bands, double floor, MgSeries *cepstra)
{
  float cosines[MG_N_MFCC][MG_N_MEL_BANDS];
  float raised[MG_N_MEL_BANDS];

  for (int k = 0; k < MG_N_MFCC; k++)
    for (int band = 0; band < MG_N_MEL_BANDS; band++)
      cosines[k][band] = (float) cos (G_PI * k * (band + 0.5) / MG_N_MEL_BANDS);
  for (int i = 0; i < bands->length; i++)
    {
      for (int band = 0; band < MG_N_MEL_BANDS; band++)
        raised[band] = (float) log1p (pow (10, (mg_series_at (bands, i)[band] - floor) / 10));
      for (int k = 0; k < MG_N_MFCC; k++)
        mg_series_at (cepstra, i)[k] = mg_dot (raised, cosines[k], MG_N_MEL_BANDS);
    }
}

static void
add_slopes (MgSeries *cepstra)
{
  for (int i = 0; i < cepstra->length; i++)
    for (int reach = 1; reach <= 2; reach++)
      for (int k = 0; k < MG_N_MFCC; k++)
        mg_series_at (cepstra, i)[MG_N_MFCC + k] +=
            (float) reach
            * (mg_series_at (cepstra, MIN (i + reach, cepstra->length - 1))[k]
               - mg_series_at (cepstra, MAX (i - reach, 0))[k]);
}

static void
standardise (MgSeries *cepstra, int column, const MgSeries *bands, double least_level)
{
  double count = 0;
  double sum = 0;
  double squares = 0;
  double deviation = 0;

  for (int i = 0; i < cepstra->length; i++)
    if (mg_series_at (bands, i)[MG_COLUMN_LEVEL] >= least_level)
      {
        count++;
        sum += mg_series_at (cepstra, i)[column];
        squares += pow (mg_series_at (cepstra, i)[column], 2);
      }
  deviation = sqrt (MAX (squares / count - pow (sum / count, 2), 1));
  for (int i = 0; i < cepstra->length; i++)
    mg_series_at (cepstra, i)[column] =
        (float) ((mg_series_at (cepstra, i)[column] - sum / count) / deviation);
}

MgSeries *
mg_bands_to_mfcc (const MgSeries *bands)
{
  MgSeries *cepstra = mg_series_new (bands->length, 2 * MG_N_MFCC);
  double loud = mg_series_quantile (bands, MG_COLUMN_LEVEL, 0.95);

  transform (bands, loud - DEPTH, cepstra);
  add_slopes (cepstra);
  for (int column = 0; column < cepstra->width; column++)
    standardise (cepstra, column, bands, loud - SPEECH_DEPTH);
  return cepstra;
}
