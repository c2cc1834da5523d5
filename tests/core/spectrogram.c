#include "signal/spectrogram.h"

#include "support/support.h"

#define RATE 16000

static MgTile *
compute (Wave wave, MgBandwidth band)
{
  g_autoptr (MgSound) sound = NULL;

  write_wav ("a.wav", wave);
  sound = open_sound ("a.wav");
  return keep (
      mg_tile_compute (sound, (MgTileId){ mg_spectrogram_defaults (band), -8, 0 }, 0.5, NULL));
}

static int
darkness_at (const MgTile *tile, double hz, int column)
{
  return tile->darkness[(int) (MG_TILE_ROWS * (1 - hz / MG_SPECTROGRAM_TOP))][column];
}

static void
sine_is_at_its_frequency_and_level (void)
{
  Wave wave = { keep (g_new (float, RATE)), RATE, RATE };
  const MgTile *tile = NULL;

  for (int i = 0; i < RATE; i++)
    wave.samples[i] = (float) ((i < RATE / 2 ? 0.5 : 0.05) * sin (2 * G_PI * 2000 * i / RATE));
  tile = compute (wave, MG_BAND_WIDE);
  g_assert_cmpint (darkness_at (tile, 2000, 64), >, 200);
  g_assert_cmpint (darkness_at (tile, 1000, 64), <, 50);
  g_assert_cmpint (darkness_at (tile, 3000, 64), <, 50);
  assert_near (tile->intensity[64] - tile->intensity[192], 20, 0.1);
}

static void
only_the_narrow_band_parts_harmonics (void)
{
  Wave wave = { keep (g_new0 (float, RATE)), RATE, RATE };
  const MgTile *narrow = NULL;
  const MgTile *wide = NULL;

  /* Pulses at 128 Hz, one in the middle of every other column. */
  for (int i = 0; i < RATE; i += RATE / 128)
    wave.samples[i] = 0.5F;
  narrow = compute (wave, MG_BAND_NARROW);
  wide = compute (wave, MG_BAND_WIDE);
  g_assert_cmpint (darkness_at (narrow, 1280, 128) - darkness_at (narrow, 1344, 128), >, 50);
  g_assert_cmpint (abs (darkness_at (wide, 1280, 128) - darkness_at (wide, 1344, 128)), <, 15);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/spectrogram/sine-is-at-its-frequency-and-level", sine_is_at_its_frequency_and_level);
  add_test ("/spectrogram/only-the-narrow-band-parts-harmonics",
            only_the_narrow_band_parts_harmonics);
  return g_test_run ();
}
