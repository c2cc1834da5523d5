#include "pitch/features.h"

#include "base/simd.h"
#include "signal/fft.h"

#include <string.h>

#define HOP MG_FEATURES_HOP
#define WINDOW 384
#define FFT_SIZE 512
#define N_BINS (FFT_SIZE / 2 + 1)
#define BATCH 8
#define MIN_LAG 7
#define MAX_LAG 168

/* Sound takes about a millisecond from the larynx to a microphone. */
#define TRAVEL 10

/* The first bin of each band, and the end of the last. */
static const int band_edges[MG_N_BANDS + 1] = { 0, 16, 32, 48, 72, 104, 144, 192, 240 };

#define LOW_BINS 72

/* The magnitude spectra of a batch of frames, after those of the frames just before it. */
typedef struct
{
  float at[MG_FEATURES_CONTEXT + BATCH][N_BINS];
} Spectra;

typedef struct
{
  float window[WINDOW];
  float tilt[N_BINS];
  float lag_gain[MAX_LAG + 2];
} Tables;

static const Tables *
get_tables (void)
{
  static Tables tables;
  static gsize filled;

  if (g_once_init_enter (&filled))
    {
      mg_fft_hann (tables.window, WINDOW);
      for (int bin = 0; bin < N_BINS; bin++)
        tables.tilt[bin] = 1 / (1 + powf ((float) bin * MG_FEATURES_RATE / FFT_SIZE / 1200, 3));
      for (int lag = 0; lag < MAX_LAG + 2; lag++)
        tables.lag_gain[lag] = mg_dot (tables.window, tables.window, WINDOW)
                               / mg_dot (tables.window, tables.window + lag, WINDOW - lag);
      g_once_init_leave (&filled, 1);
    }
  return &tables;
}

MG_VECTORISED void
mg_frame_features_remove_rumble (float *samples, int length)
{
  const float pole = 0.98F;
  const float trace = 1e-12F; /* keeps silence out of the denormals, which are slow */
  float previous = samples[0];
  float first = 0;
  float second = 0;

  for (int i = 0; i < length; i++)
    {
      float next = pole * first + (samples[i] - previous + trace);

      second = pole * second + (next - first + trace);
      first = next;
      previous = samples[i];
      samples[i] = second;
    }
}

/* A symmetric low-pass at about 1 kHz. */
MG_VECTORISED static void
keep_low_band (const float *restrict samples, int length, float *restrict low)
{
  static const float taps[] = { 0.25F, 0.2100F, 0.1194F, 0.0375F, 0, -0.0066F, -0.0036F };
  const int reach = G_N_ELEMENTS (taps) - 1;

  for (int i = reach; i < length - reach; i++)
    {
      float sum = taps[0] * samples[i];

      for (int j = 1; j <= reach; j++)
        sum += taps[j] * (samples[i - j] + samples[i + j]);
      low[i] = sum;
    }
}

/* The magnitude spectra of two frames, from the spectrum of the complex signal that has them as its
 * real and imaginary parts. Theirs are its symmetric and antisymmetric parts. */
MG_INLINE void
separate_magnitudes (const float *both, float *restrict first, float *restrict second)
{
  first[0] = both[0] * both[0] * 4;
  second[0] = both[1] * both[1] * 4;
  for (ptrdiff_t bin = 1; bin < N_BINS; bin += MG_LANES)
    {
      MgComplexLanes at = mg_complex_lanes_load (both + 2 * bin);
      MgComplexLanes mirror = mg_complex_lanes_reverse (
          mg_complex_lanes_load (both + 2 * (FFT_SIZE - bin - MG_LANES + 1)));
      MgComplexLanes sum = { at.re + mirror.re, at.im + mirror.im };
      MgComplexLanes difference = { at.re - mirror.re, at.im - mirror.im };

      *(MgLanes *) (first + bin) = sum.re * sum.re + difference.im * difference.im;
      *(MgLanes *) (second + bin) = sum.im * sum.im + difference.re * difference.re;
    }
  for (ptrdiff_t bin = 0; bin < N_BINS; bin++)
    {
      first[bin] = sqrtf (first[bin]) / 2;
      second[bin] = sqrtf (second[bin]) / 2;
    }
}

/* Two tilted magnitude spectra as one complex signal, with their negative frequencies. */
MG_INLINE void
join_magnitudes (const float *first, const float *second, const float *tilt, float *both)
{
  both[0] = tilt[0] * first[0];
  both[1] = tilt[0] * second[0];
  for (ptrdiff_t bin = 1; bin < N_BINS; bin += MG_LANES)
    {
      MgComplexLanes at = { MG_LANES_AT (tilt + bin) * MG_LANES_AT (first + bin),
                            MG_LANES_AT (tilt + bin) * MG_LANES_AT (second + bin) };

      mg_complex_lanes_store (at, both + 2 * bin);
      mg_complex_lanes_store (mg_complex_lanes_reverse (at),
                              both + 2 * (FFT_SIZE - bin - MG_LANES + 1));
    }
}

/* Autocorrelation from the magnitude spectrum rather than the power: a formant then counts for
 * less, and the row of harmonics for more. Two frames share each complex transform. A magnitude
 * spectrum is real and even, so its forward transform is also its inverse. */
MG_VECTORISED static void
autocorrelate (MgFft *fft, const Tables *tables, const float *centre, Spectra *spectra)
{
  memcpy (spectra->at, spectra->at + BATCH, sizeof spectra->at[0] * MG_FEATURES_CONTEXT);
  for (ptrdiff_t frame = 0; frame < BATCH; frame += 2)
    {
      float *restrict signal = fft->signals + frame * FFT_SIZE;
      const float *samples = centre + frame * HOP - WINDOW / 2;

      for (ptrdiff_t i = 0; i < WINDOW; i++)
        {
          signal[2 * i] = tables->window[i] * samples[i];
          signal[2 * i + 1] = tables->window[i] * samples[HOP + i];
        }
      memset (signal + (ptrdiff_t) 2 * WINDOW, 0, sizeof (float) * 2 * (FFT_SIZE - WINDOW));
    }
  mg_fft_forward (fft);
  for (ptrdiff_t frame = 0; frame < BATCH; frame += 2)
    {
      float *first = spectra->at[MG_FEATURES_CONTEXT + frame];
      float *second = spectra->at[MG_FEATURES_CONTEXT + frame + 1];

      separate_magnitudes (fft->spectra + frame / 2 * fft->bin_stride, first, second);
      join_magnitudes (first, second, tables->tilt, fft->signals + frame * FFT_SIZE);
    }
  mg_fft_forward (fft);
}

typedef struct
{
  float position;
  float height;
} Vertex;

/* Of the parabola through three values, the middle one at @position. */
MG_INLINE Vertex
find_vertex (int position, float before, float at, float after)
{
  float offset = 0.5F * (before - after) / MIN (before - 2 * at + after, -1e-20F);

  offset = MIN (MAX (offset, -1), 1);
  return (Vertex){ (float) position + offset, at + 0.25F * (after - before) * offset };
}

/* The sums behind the correlation of the stretches just before and after a frame's centre, at a lag
 * and a sample to each side. The long window blurs a moving F0; this does not. There is a lane for
 * each candidate in the low band, and then for each in the wide one. */
typedef struct
{
  MgLanes products[3];
  MgLanes energies[3]; /* of the later stretch */
  MgLanes energy_before;
} Matches;

G_STATIC_ASSERT (MG_LANES == 2 * MG_N_CANDIDATES);

MG_INLINE void
match_periods (const float *centre, int lag, Matches *matches, int lane)
{
  int width = MAX (96, (lag * 3 / 2 + MG_LANES - 1) / MG_LANES * MG_LANES);
  const float *a = centre - (lag + width) / 2;
  const float *b = a + lag;
  MgLanes sums[5] = { 0 };
  float energy = 0;

  for (int i = 0; i < width; i += MG_LANES)
    {
      sums[0] += MG_LANES_AT (a + i) * MG_LANES_AT (b + i - 1);
      sums[1] += MG_LANES_AT (a + i) * MG_LANES_AT (b + i);
      sums[2] += MG_LANES_AT (a + i) * MG_LANES_AT (b + i + 1);
      sums[3] += MG_LANES_AT (a + i) * MG_LANES_AT (a + i);
      sums[4] += MG_LANES_AT (b + i) * MG_LANES_AT (b + i);
    }
  energy = MG_LANES_SUM (sums[4]);
  matches->products[0][lane] = MG_LANES_SUM (sums[0]);
  matches->products[1][lane] = MG_LANES_SUM (sums[1]);
  matches->products[2][lane] = MG_LANES_SUM (sums[2]);
  matches->energy_before[lane] = MG_LANES_SUM (sums[3]);
  matches->energies[0][lane] = fabsf (energy + b[-1] * b[-1] - b[width - 1] * b[width - 1]);
  matches->energies[1][lane] = energy;
  matches->energies[2][lane] = fabsf (energy - b[0] * b[0] + b[width] * b[width]);
}

/* Each lane's best correlation, and how far from its lag that is. Doing all at once hides the time
 * that divisions and roots take. */
MG_INLINE void
finish_matches (const Matches *matches, float *restrict offsets, float *restrict heights)
{
#pragma omp simd
  for (int i = 0; i < MG_LANES; i++)
    {
      Vertex best =
          find_vertex (0, matches->products[0][i] / sqrtf (matches->energies[0][i] + 1e-20F),
                       matches->products[1][i] / sqrtf (matches->energies[1][i] + 1e-20F),
                       matches->products[2][i] / sqrtf (matches->energies[2][i] + 1e-20F));

      offsets[i] = best.position;
      heights[i] = MIN (MAX (best.height / sqrtf (matches->energy_before[i] + 1e-20F), -1), 1.1F);
    }
}

/* Returns how many it found, the highest first. Noise has peaks at random, so this avoids branches.
 */
MG_INLINE int
find_peaks (const float *r, Vertex *best)
{
  /* A key is a peak's height with its lag in the lowest bits. */
  guint32 keys[MAX_LAG + 8] = { 0 };
  int count = 0;

  for (int lag = MIN_LAG; lag <= MAX_LAG; lag++)
    {
      float height = r[lag]
                     + 0.125F * (r[lag + 1] - r[lag - 1]) * (r[lag + 1] - r[lag - 1])
                           / MAX (2 * r[lag] - r[lag - 1] - r[lag + 1], 1e-9F);
      guint32 key = (guint32) (gint32) (MIN (MAX (height, 0), 2) * 65536) << 8 | (guint32) lag;

      keys[lag] = ((r[lag] > r[lag - 1]) & (r[lag] >= r[lag + 1]) & (r[lag] > 0)) ? key : 0;
    }
  for (guint32 above = G_MAXUINT32; count < MG_N_CANDIDATES; count++)
    {
      guint32 highest = 0;
      int lag = 0;

      for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
        highest = MAX (highest, keys[i] & -(guint32) (keys[i] < above));
      if (highest == 0)
        break;
      above = highest;
      lag = (int) (highest & 0xff);
      best[count] = find_vertex (lag, r[lag - 1], r[lag], r[lag + 1]);
    }
  return count;
}

MG_INLINE float
look_up (const float *r, float lag)
{
  return lag < MAX_LAG ? MAX (r[(int) lag], r[(int) lag + 1]) : 0;
}

/* @autocorrelation is every other float. */
MG_VECTORISED static void
find_candidates (const float *autocorrelation, const Tables *tables, const float *wide,
                 const float *low, MgCandidate *candidates)
{
  float scale = autocorrelation[0] > 1e-6F ? 1 / autocorrelation[0] : 0;
  Vertex peaks[MG_N_CANDIDATES];
  float r[MAX_LAG + 2];
  Matches matches = { 0 };
  float offsets[MG_LANES];
  float heights[MG_LANES];
  int count = 0;

  for (ptrdiff_t lag = 0; lag < MAX_LAG + 2; lag++)
    r[lag] = autocorrelation[2 * lag] * tables->lag_gain[lag] * scale;
  count = find_peaks (r, peaks);

  for (int i = 0; i < count; i++)
    {
      match_periods (low, (int) lrintf (peaks[i].position), &matches, i);
      match_periods (wide, (int) lrintf (peaks[i].position), &matches, MG_N_CANDIDATES + i);
    }
  finish_matches (&matches, offsets, heights);

  memset (candidates, 0, sizeof *candidates * MG_N_CANDIDATES);
  for (int i = 0; i < count; i++)
    {
      float period = peaks[i].position;
      Vertex local = { rintf (period) + offsets[i], heights[i] };
      float refined = local.height > 0.35F ? (period + local.position) / 2 : period;

      candidates[i] = (MgCandidate){
        .octave = log2f (MG_FEATURES_RATE / refined),
        .height = peaks[i].height,
        .at_half = look_up (r, period / 2),
        .at_third = look_up (r, period / 3),
        .at_double = look_up (r, period * 2),
        .low_match = local.height,
        .wide_match = heights[MG_N_CANDIDATES + i],
        .drift = fabsf (local.position - period),
      };
    }
}

MG_INLINE float
to_bels (float power)
{
  return 0.30103F * log2f (power + 1e-16F);
}

MG_INLINE float
measure_onset (const float *spectrum, const float *earlier, int first, int end)
{
  MgLanes risen = { 0 };
  MgLanes all = { 0 };

  for (int bin = first; bin < end; bin += MG_LANES)
    {
      risen +=
          MG_LANES_MAX (MG_LANES_AT (spectrum + bin) - MG_LANES_AT (earlier + bin), (MgLanes){ 0 });
      all += MG_LANES_AT (spectrum + bin);
    }
  return MG_LANES_SUM (risen) / (MG_LANES_SUM (all) + 1e-10F);
}

MG_VECTORISED static void
measure_spectrum (const float *spectrum, const float *earlier, MgFrameFeatures *features)
{
  for (int band = 0; band < MG_N_BANDS; band++)
    {
      const float *first = spectrum + band_edges[band];

      features->bands[band] = to_bels (
          mg_dot (first, first, band_edges[band + 1] - band_edges[band]) / (WINDOW * WINDOW));
    }
  features->low_onset = measure_onset (spectrum, earlier, 0, LOW_BINS);
  features->high_onset = measure_onset (spectrum, earlier, LOW_BINS, band_edges[MG_N_BANDS]);
  features->likeness =
      mg_dot (spectrum, earlier, LOW_BINS)
      / (sqrtf (mg_dot (spectrum, spectrum, LOW_BINS)) * sqrtf (mg_dot (earlier, earlier, LOW_BINS))
         + 1e-16F);
}

MG_VECTORISED static void
measure_levels (const float *wide, const float *low, MgFrameFeatures *features)
{
  const int half = HOP * 4 / 5;
  const float gain = 1e6F; /* keeps the fourth powers out of the denormals */
  float *levels = features->levels;
  MgLanes fourths = { 0 };
  MgLanes sums[MG_N_LEVELS] = { 0 };

  for (int i = -half; i < half; i += MG_LANES)
    {
      MgLanes bass = (MG_LANES_AT (low + i - 6) + MG_LANES_AT (low + i - 2)
                      + MG_LANES_AT (low + i + 2) + MG_LANES_AT (low + i + 6))
                     / 4;
      MgLanes middle = MG_LANES_AT (wide + i) - MG_LANES_AT (low + i);
      MgLanes high = (MG_LANES_AT (wide + i - 2) + MG_LANES_AT (wide + i + 2)
                      - 4 * (MG_LANES_AT (wide + i - 1) + MG_LANES_AT (wide + i + 1))
                      + 6 * MG_LANES_AT (wide + i))
                     / 16;

      sums[MG_LEVEL_BASS] += bass * bass;
      sums[MG_LEVEL_MIDDLE] += middle * middle;
      sums[MG_LEVEL_HIGH] += high * high;
      middle = gain * middle * middle + 1e-12F;
      fourths += middle * middle;
    }
  for (int i = 0; i < MG_N_LEVELS; i++)
    levels[i] = MG_LANES_SUM (sums[i]) / 2;
  levels[MG_LEVEL_LOW_BEFORE] = mg_dot (low - half, low - half, half);
  levels[MG_LEVEL_LOW_AFTER] = mg_dot (low, low, half);
  levels[MG_LEVEL_LOW] = (levels[MG_LEVEL_LOW_BEFORE] + levels[MG_LEVEL_LOW_AFTER]) / 2;
  for (int i = 0; i < MG_N_LEVELS; i++)
    levels[i] = to_bels (levels[i] / (float) half);
  features->kurtosis =
      to_bels (MG_LANES_SUM (fourths) / (float) (2 * half)) - 2 * (levels[MG_LEVEL_MIDDLE] + 6);
}

void
mg_frame_features_measure (const float *samples, int n_frames, MgFrameFeatures *features)
{
  int length = mg_frame_features_count_samples (n_frames);
  g_autofree float *low = g_new0 (float, length);
  g_autoptr (MgFft) fft = mg_fft_new_complex (FFT_SIZE, BATCH / 2);
  const Tables *tables = get_tables ();
  Spectra spectra = { 0 };

  keep_low_band (samples, length, low);
  for (ptrdiff_t frame = 0; frame < n_frames; frame++)
    {
      ptrdiff_t centre = MG_FEATURES_MARGIN + TRAVEL + frame * HOP;

      if (frame % BATCH == 0)
        autocorrelate (fft, tables, samples + centre, &spectra);
      find_candidates (fft->spectra + frame % BATCH / 2 * fft->bin_stride + frame % 2, tables,
                       samples + centre, low + centre, features[frame].candidates);
      measure_levels (samples + centre, low + centre, &features[frame]);
      measure_spectrum (spectra.at[MG_FEATURES_CONTEXT + frame % BATCH], spectra.at[frame % BATCH],
                        &features[frame]);
    }
}
