#include "pitch/mains-hum.h"

#include "base/quantile.h"
#include "base/simd.h"
#include "base/units.h"
#include "pitch/features.h"
#include "signal/fft.h"

#include <complex.h>
#include <string.h>

/* In samples. The window parts lines that are 50 Hz apart, and fits into a stop's closure. */
#define HOP 160
#define HOPS_PER_WINDOW 3
#define WINDOW 480 /* so many hops */
#define STEP ((double) HOP / MG_FEATURES_RATE)
#define LEAST_WINDOWS 40

/* The pauses' spectrum is the mean of a batch of transforms. Lines are sought in these bins. */
#define FFT_SIZE 512
#define BATCH 8
#define FIRST_BIN 3
#define LAST_BIN 80

/* Quantiles of the windows' power. */
#define QUIET 0.1
#define LOUD 0.97

/* Against the power of the loud windows. */
#define LOUDEST_PAUSE 0.25
#define FAINTEST_HUM 2e-4
#define FAINTEST_LINE 5e-5 /* of a hum that has a stronger one */
#define DIGITAL_SILENCE 1e-8

/* A line's amplitude and phase are averaged over about this many seconds. */
#define SMOOTHING 0.5

/* The search ends when this many of the pauses' peaks have turned out to be no lines. */
#define MOST_FAILURES 3

/* The sound, cut into overlapping windows. */
typedef struct
{
  const float *samples;
  int length; /* in windows */
  float shape[WINDOW];
  float *powers;
  double quiet;
  double loud;
} Windows;

/* A line as each window has it: its amplitude and phase, against a steady tone of @hz. */
typedef struct
{
  double hz;
  double complex *measured;
  double complex *smooth;
  double *weights;
} Line;

static void
clear_windows (Windows *windows)
{
  g_free (windows->powers);
}

static void
clear_line (Line *line)
{
  g_free (line->measured);
  g_free (line->smooth);
  g_free (line->weights);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Windows, clear_windows)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Line, clear_line)

MG_VECTORISED static float
correlate (const float *samples, const float *others)
{
  return mg_dot (samples, others, WINDOW);
}

static gboolean
is_silent (const Windows *windows, int index)
{
  return windows->powers[index] <= DIGITAL_SILENCE * windows->loud;
}

static Windows
cut_windows (const float *samples, int length)
{
  Windows windows = { samples, MAX (0, length / HOP - HOPS_PER_WINDOW + 1) };
  g_autoptr (GArray) sorted = g_array_new (FALSE, FALSE, sizeof (float));
  guint n_silent = 0;

  mg_fft_hann (windows.shape, WINDOW);
  windows.powers = g_new0 (float, windows.length + 1);
  for (ptrdiff_t i = 0; i < windows.length; i++)
    windows.powers[i] = correlate (samples + i * HOP, samples + i * HOP) / WINDOW;
  g_array_append_vals (sorted, windows.powers, (guint) windows.length);
  mg_sort_floats (sorted);
  windows.loud = mg_quantile (sorted, LOUD);
  for (int i = 0; i < windows.length; i++)
    n_silent += (guint) is_silent (&windows, i);
  windows.quiet = mg_quantile (g_array_remove_range (sorted, 0, n_silent), QUIET);
  return windows;
}

static gboolean
is_pause (const Windows *windows, int index)
{
  return windows->powers[index] <= windows->quiet && !is_silent (windows, index);
}

/* In each bin, the power of a line that would give it. Two pauses share each complex transform:
 * the sum of their powers is the mean of those at its positive and negative frequency. */
static void
measure_pause_spectrum (const Windows *windows, double *spectrum)
{
  g_autoptr (MgFft) fft = mg_fft_new_complex (FFT_SIZE, BATCH / 2);
  g_autofree int *pauses = g_new0 (int, windows->length);
  int n_pauses = 0;

  for (int i = 0; i < windows->length; i++)
    if (is_pause (windows, i))
      pauses[n_pauses++] = i;
  for (ptrdiff_t n = 0; n < BATCH; n++)
    for (ptrdiff_t i = 0, pause = pauses[n_pauses * (2 * n + 1) / BATCH / 2]; i < WINDOW; i++)
      fft->signals[2 * (n / 2 * FFT_SIZE + i) + n % 2] =
          windows->shape[i] * windows->samples[pause * HOP + i];
  mg_fft_forward (fft);
  for (ptrdiff_t n = 0; n < BATCH / 2; n++)
    for (ptrdiff_t bin = 0; bin <= LAST_BIN + 1; bin++)
      {
        const float *at = fft->spectra + n * fft->bin_stride + 2 * bin;
        const float *mirror =
            fft->spectra + n * fft->bin_stride + 2 * ((FFT_SIZE - bin) % FFT_SIZE);
        double power = (mg_dot (at, at, 2) + mg_dot (mirror, mirror, 2)) / 2;

        spectrum[bin] += power * 8 / WINDOW / WINDOW / BATCH;
      }
}

/* The highest peak of @spectrum under @ceiling, or 0. */
static int
find_peak (const double *spectrum, double ceiling)
{
  int peak = 0;

  for (int bin = FIRST_BIN; bin <= LAST_BIN; bin++)
    if (spectrum[bin] > spectrum[bin - 1] && spectrum[bin] >= spectrum[bin + 1]
        && spectrum[bin] < ceiling && (peak == 0 || spectrum[bin] > spectrum[peak]))
      peak = bin;
  return peak;
}

static double complex
turn (double cycles)
{
  return cexp (2 * G_PI * I * cycles);
}

static double
square (double complex value)
{
  return creal (value) * creal (value) + cimag (value) * cimag (value);
}

static Line
demodulate (const Windows *windows, double hz)
{
  Line line = { hz, g_new0 (double complex, windows->length),
                g_new0 (double complex, windows->length), g_new0 (double, windows->length) };
  double complex per_sample = turn (-hz / MG_FEATURES_RATE);
  double complex per_hop = turn (-hz * STEP);
  double complex phase = 1;
  float cosines[WINDOW];
  float sines[WINDOW];

  for (int i = 0; i < WINDOW; i++, phase *= per_sample)
    {
      cosines[i] = windows->shape[i] * (float) creal (phase);
      sines[i] = windows->shape[i] * (float) cimag (phase);
    }
  phase = 4.0 / WINDOW;
  for (ptrdiff_t i = 0; i < windows->length; i++, phase *= per_hop)
    line.measured[i] = phase
                       * (correlate (windows->samples + i * HOP, cosines)
                          + I * correlate (windows->samples + i * HOP, sines));
  return line;
}

/* From the advance of the phase between neighbouring windows, the quiet ones above all. */
static double
find_frequency (const Windows *windows, double roughly)
{
  g_auto (Line) line = demodulate (windows, roughly);
  double complex advance = 0;

  for (int i = 1; i < windows->length; i++)
    advance += line.measured[i] * conj (line.measured[i - 1])
               / pow (windows->powers[i] + windows->powers[i - 1] + windows->quiet, 3);
  return roughly + carg (advance) / (2 * G_PI * STEP);
}

/* A window counts for much if it is quiet, and if the line holds still in it. */
static void
weigh (const Windows *windows, const Line *line)
{
  const double complex *at = line->measured;

  for (int i = 2; i + 2 < windows->length; i++)
    if (!is_silent (windows, i - 2) && !is_silent (windows, i + 2) && !is_silent (windows, i))
      line->weights[i] = 1
                         / (square (at[i + 1] - at[i - 1]) + square (at[i + 2] - at[i - 2])
                            + 0.01 * MAX (windows->powers[i], windows->quiet));
}

/* How far the frequency is from the one at which the phases agree from pause to pause. */
static double
find_offset (const Windows *windows, const Line *line)
{
  const double furthest = 0.6;
  double stride = 0.15 / (windows->length * STEP);
  double best = 0;
  double most = 0;

  for (int n = -(int) (furthest / stride); n * stride <= furthest; n++)
    {
      double complex per_hop = turn (-n * stride * STEP);
      double complex sum = 0;

      for (int i = windows->length - 1; i >= 0; i--)
        sum = sum * per_hop + line->weights[i] * line->measured[i];
      if (square (sum) > most)
        best = n * stride;
      most = MAX (most, square (sum));
    }
  return best;
}

/* A weighted mean that fades with distance, in one pass each way. */
static void
smooth (const Windows *windows, const Line *line)
{
  double fading = exp (-STEP / SMOOTHING);
  g_autofree double *totals = g_new0 (double, windows->length);

  for (int direction = -1; direction <= 1; direction += 2)
    {
      double complex sum = 0;
      double total = 0;

      for (int n = 0; n < windows->length; n++)
        {
          int i = direction > 0 ? n : windows->length - 1 - n;

          sum = fading * sum + line->weights[i] * line->measured[i];
          total = fading * total + line->weights[i];
          line->smooth[i] += sum;
          totals[i] += total;
        }
    }
  for (int i = 0; i < windows->length; i++)
    line->smooth[i] /= MAX (totals[i], G_MINDOUBLE);
}

static Line
follow_line (const Windows *windows, double hz)
{
  g_auto (Line) rough = demodulate (windows, hz);
  Line line;

  weigh (windows, &rough);
  line = demodulate (windows, hz + find_offset (windows, &rough));
  weigh (windows, &line);
  smooth (windows, &line);
  return line;
}

/* 0 unless it holds still in the pauses. */
static double
measure_amplitude (const Windows *windows, const Line *line)
{
  double amplitude = 0;
  int n_pauses = 0;
  int n_still = 0;

  for (int i = 0; i < windows->length; i++)
    if (is_pause (windows, i))
      {
        n_pauses++;
        n_still += cabs (line->measured[i] - line->smooth[i]) < 0.4 * cabs (line->smooth[i]);
        amplitude += cabs (line->smooth[i]);
      }
  return n_still < 0.7 * n_pauses ? 0 : amplitude / n_pauses;
}

/* Hum keeps its level, and is never really gone. What covers it is out of phase with it, whereas a
 * note that swells stays in phase. */
static gboolean
is_held_note (const Windows *windows, const Line *line, double amplitude)
{
  int n_level = 0;
  int n_gone = 0;
  int n_swollen = 0;

  for (int i = 0; i < windows->length; i++)
    {
      n_level += fabs (log2 (cabs (line->smooth[i]) / amplitude)) < 0.7;
      n_gone += !is_silent (windows, i) && cabs (line->measured[i]) < 0.4 * amplitude;
      n_swollen += cabs (line->measured[i]) > 2 * amplitude
                   && fabs (carg (line->measured[i] * conj (line->smooth[i]))) < 0.15;
    }
  return n_level < 0.8 * windows->length || n_gone > 0.12 * windows->length
         || n_swollen > 0.15 * windows->length;
}

MgMainsHum
mg_mains_hum_find (const float *samples, int length)
{
  g_auto (Windows) windows = cut_windows (samples, length);
  double spectrum[LAST_BIN + 2] = { 0 };
  double faintest = FAINTEST_LINE * windows.loud;
  MgMainsHum hum = { 0 };
  int n_failures = 0;

  if (windows.length < LEAST_WINDOWS || windows.quiet <= FAINTEST_HUM * windows.loud
      || windows.quiet > LOUDEST_PAUSE * windows.loud)
    return hum;
  measure_pause_spectrum (&windows, spectrum);
  for (int bin = find_peak (spectrum, G_MAXDOUBLE);
       bin > 0 && spectrum[bin] > faintest && n_failures < MOST_FAILURES
       && hum.n_lines < MG_MOST_HUM_LINES;
       bin = find_peak (spectrum, spectrum[bin]))
    {
      g_auto (Line) line = follow_line (
          &windows, find_frequency (&windows, (double) bin * MG_FEATURES_RATE / FFT_SIZE));
      double amplitude = measure_amplitude (&windows, &line);
      gboolean is_note = amplitude > 0 && is_held_note (&windows, &line, amplitude);

      /* The weaker lines would be its harmonics. */
      if (is_note && hum.n_lines == 0)
        break;
      if (!is_note
          && amplitude * amplitude / 2 > (hum.n_lines > 0 ? faintest : FAINTEST_HUM * windows.loud))
        hum.lines[hum.n_lines++] = (MgHumLine){ line.hz, amplitude };
      else
        n_failures++;
    }
  return hum;
}

/* Where the line was not heard alone, a voice must not be taken for it: hence @most. */
static void
subtract (float *samples, int length, const Windows *windows, const Line *line, double most)
{
  double complex per_sample = turn (line->hz / MG_FEATURES_RATE);

  for (int start = 0; start < length; start += HOP)
    {
      int index = CLAMP (start / HOP - HOPS_PER_WINDOW / 2, 0, windows->length - 1);
      double complex tone = line->smooth[index] * turn (line->hz * start / MG_FEATURES_RATE);

      tone *= MIN (1, most / MAX (cabs (tone), G_MINDOUBLE));
      for (int i = start; i < MIN (start + HOP, length) && !is_silent (windows, index);
           i++, tone *= per_sample)
        samples[i] -= (float) creal (tone);
    }
}

void
mg_mains_hum_remove (float *samples, int length, const MgMainsHum *hum)
{
  for (int i = 0; i < hum->n_lines && length >= WINDOW; i++)
    {
      g_auto (Windows) windows = cut_windows (samples, length);
      g_auto (Line) line = follow_line (&windows, hum->lines[i].hz);

      subtract (samples, length, &windows, &line, 1.5 * hum->lines[i].amplitude);
    }
}
