#include "signal/spectrogram.h"

#include "base/simd.h"
#include "signal/fft.h"

/* The lengths of Hann windows, in seconds. */
#define WIDE_WINDOW 0.006
#define NARROW_WINDOW 0.04
#define INTENSITY_WINDOW 0.04

#define FINEST_LEVEL (-12)

/* Black is this many dB below the recording's peak, for a tone at EMPHASIS_FROM. */
#define BLACK (-12.0)
#define EMPHASIS_FROM 700.0

int
mg_tile_level (double seconds)
{
  return MAX (FINEST_LEVEL, (int) lround (log2 (seconds)));
}

MgSpan
mg_tile_span (MgTileId id)
{
  return (MgSpan){ ldexp ((double) id.index * MG_TILE_COLUMNS, id.level),
                   ldexp ((double) (id.index + 1) * MG_TILE_COLUMNS, id.level) };
}

gint64
mg_tile_index (int level, double time)
{
  return (gint64) floor (ldexp (time, -level) / MG_TILE_COLUMNS);
}

/* Without its mean. Returns the power. */
static double
apply_window (const float *samples, const float *window, int length, float *windowed)
{
  float mean = mg_dot (samples, window, length) / ((float) length / 2);

  for (int i = 0; i < length; i++)
    windowed[i] = (samples[i] - mean) * window[i];
  return mg_dot (windowed, windowed, length) / (0.375 * length);
}

/* Higher frequencies are raised by 6 dB an octave, since speech falls by about as much. */
static void
shade_column (MgTile *tile, int column, const MgFft *fft, int rate, double full_scale)
{
  for (int row = 0; row < MG_TILE_ROWS; row++)
    {
      double hz = tile->id.options.top * (MG_TILE_ROWS - row - 0.5) / MG_TILE_ROWS;
      gssize bin = lround (hz * fft->size / rate);
      double power = 0;
      double level = 0;

      if (bin < fft->size / 2)
        power = pow (fft->spectra[2 * bin], 2) + pow (fft->spectra[2 * bin + 1], 2);
      level =
          10
          * log10 (power * (0.2 + pow (hz / EMPHASIS_FROM, 2)) / (full_scale * full_scale) + 1e-20);

      tile->darkness[row][column] =
          (guint8) (255
                    * pow (mg_clamp (1 + (level - BLACK) / tile->id.options.dynamic_range, 0, 1),
                           1.5));
    }
}

static int
count_samples (const MgSound *sound, MgBandwidth band)
{
  return (int) ((band == MG_BAND_WIDE ? WIDE_WINDOW : NARROW_WINDOW) * sound->rate);
}

double
mg_spectrogram_measure (const MgSound *sound, MgBandwidth band, double time, double hz)
{
  int length = count_samples (sound, band);
  g_autofree float *samples = g_new0 (float, length);
  g_autofree float *window = g_new0 (float, length);
  double real = 0;
  double imaginary = 0;

  if (hz > sound->rate / 2.0
      || !mg_sound_read (sound, llround (time * sound->rate) - length / 2, length, samples, NULL))
    return NAN;
  mg_fft_hann (window, length);
  apply_window (samples, window, length, samples);
  for (int i = 0; i < length; i++)
    {
      real += samples[i] * cos (2 * G_PI * hz * i / sound->rate);
      imaginary += samples[i] * sin (2 * G_PI * hz * i / sound->rate);
    }
  return 20 * log10 (4 * hypot (real, imaginary) / length + 1e-10);
}

MgTile *
mg_tile_compute (const MgSound *sound, MgTileId id, double peak, GError **error)
{
  int long_length = (int) (INTENSITY_WINDOW * sound->rate);
  int length = count_samples (sound, id.options.band);
  g_autofree float *samples = g_new (float, long_length);
  g_autofree float *scratch = g_new (float, long_length);
  g_autofree float *long_window = g_new (float, long_length);
  g_autofree float *window = g_new (float, length);
  g_autoptr (MgFft) fft = mg_fft_new (1 << g_bit_storage ((gulong) long_length), 1);
  g_autofree MgTile *tile = g_new0 (MgTile, 1);

  tile->id = id;
  peak = MAX (peak, 1e-4);
  mg_fft_hann (long_window, long_length);
  mg_fft_hann (window, length);
  for (int column = 0; column < MG_TILE_COLUMNS; column++)
    {
      double time = mg_tile_span (id).start + ldexp (column + 0.5, id.level);

      if (!mg_sound_read (sound, llround (time * sound->rate) - long_length / 2, long_length,
                          samples, error))
        return NULL;
      tile->intensity[column] =
          (float) (10
                   * log10 (apply_window (samples, long_window, long_length, scratch)
                                / (peak * peak)
                            + 1e-12));
      if (id.options.band == MG_BAND_NONE)
        continue;
      apply_window (samples + (long_length - length) / 2, window, length, fft->signals);
      mg_fft_forward (fft);
      shade_column (tile, column, fft, sound->rate, peak * length / 4);
    }
  return g_steal_pointer (&tile);
}
