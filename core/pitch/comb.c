#include "pitch/comb.h"

#include "base/simd.h"
#include "base/units.h"
#include "pitch/comb-spectrum.h"

#include "signal/resample.h"

#define HOP (MG_COMB_RATE / 100)
#define BLOCK_FRAMES 2000

/* The contrast that noise reaches, and the share of the loud frames' weight that is voice. */
#define NOISE_CONTRAST 8.0F
#define VOICE_SHARE 0.15

typedef struct
{
  const MgSound *sound;
  MgSeries *comb;
} Analysis;

MG_VECTORISED static void
respond (const float *bins, float loudness, float *row)
{
  float responses[MG_N_COMBS];
  float least = G_MAXFLOAT;
  double place = 0;
  int best = 0;

  for (int comb = 0; comb < MG_N_COMBS; comb++)
    {
      responses[comb] = mg_dot (mg_comb_coefficients[comb], bins, MG_COMB_BINS);
      if (responses[comb] > responses[best])
        best = comb;
      least = MIN (least, responses[comb]);
    }
  place = best;
  if (best > 0 && best < MG_N_COMBS - 1)
    place += 0.5 * (responses[best + 1] - responses[best - 1])
             / (2 * responses[best] - responses[best - 1] - responses[best + 1] + 1e-9);
  row[MG_COMB_HZ] = (float) (MG_LOWEST_COMB * exp2 (place / MG_COMBS_PER_OCTAVE));
  row[MG_COMB_CONTRAST] = responses[best] - least;
  row[MG_COMB_WEIGHT] = loudness * MAX (0, row[MG_COMB_CONTRAST] - NOISE_CONTRAST);
}

static gboolean
filter_block (guint index, gpointer data, GError **error)
{
  const Analysis *analysis = data;
  int first = (int) index * BLOCK_FRAMES;
  int count = MIN (BLOCK_FRAMES, analysis->comb->length - first);
  g_autofree float *samples = g_new (float, count *HOP + MG_COMB_WINDOW);
  g_autoptr (MgFft) fft = mg_fft_new (MG_COMB_WINDOW, 1);
  float bins[MG_COMB_BINS];

  if (!mg_resample_read (analysis->sound, MG_COMB_RATE, (gint64) first * HOP - MG_COMB_WINDOW / 2,
                         count * HOP + MG_COMB_WINDOW, samples, error))
    return FALSE;
  for (int frame = 0; frame < count; frame++)
    respond (bins, mg_comb_spectrum (fft, samples + (gssize) frame * HOP, bins),
             mg_series_at (analysis->comb, first + frame));
  return TRUE;
}

MgSeries *
mg_comb_filter (const MgSound *sound, double duration, const MgJob *job, GError **error)
{
  int length = MAX (1, (int) ceil (MIN (duration, sound->duration) / MG_SERIES_STEP - 1e-6));
  g_autoptr (MgSeries) comb = mg_series_new (length, MG_COMB_COLUMNS);

  if (!mg_job_run_parts (job, (guint) (length + BLOCK_FRAMES - 1) / BLOCK_FRAMES, filter_block,
                         &(Analysis){ sound, comb }, error))
    return NULL;
  return g_steal_pointer (&comb);
}

double
mg_comb_threshold (const MgSeries *comb)
{
  return VOICE_SHARE * mg_series_quantile (comb, MG_COMB_WEIGHT, 0.95);
}

MgLattice *
mg_comb_to_lattice (const MgSeries *comb)
{
  MgLattice *lattice = mg_lattice_new (comb->length);
  double threshold = mg_comb_threshold (comb);

  for (int i = 0; i < comb->length; i++)
    if (mg_series_at (comb, i)[MG_COMB_WEIGHT] > threshold)
      lattice->frames[i] =
          (MgLatticeFrame){ .pitch = { mg_pitch_from_hz (mg_series_at (comb, i)[MG_COMB_HZ]) },
                            .voicing = G_MAXINT16 };
  return lattice;
}
