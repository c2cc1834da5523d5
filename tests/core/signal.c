#include "signal/peaks.h"
#include "signal/resample.h"
#include "support/support.h"

static void
sound_is_silent_beyond_its_ends (void)
{
  float samples[] = { 0.25F, 0.5F, -0.5F };
  float expected[] = { 0, 0, 0.25F, 0.5F, -0.5F, 0 };
  float found[6];
  g_autoptr (MgSound) sound = NULL;

  write_sound ("a.wav", (Wave){ samples, 3, 8000 }, 1, SF_FORMAT_WAV | SF_FORMAT_FLOAT);
  sound = open_sound ("a.wav");
  g_assert_true (mg_sound_read (sound, -2, 6, found, NULL));
  g_assert_cmpmem (found, sizeof found, expected, sizeof expected);
}

static void
seeking_is_exact_in_compressed_sound (void)
{
  const int formats[] = { SF_FORMAT_OGG | SF_FORMAT_VORBIS,
                          SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III,
                          SF_FORMAT_FLAC | SF_FORMAT_PCM_16 };

  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    {
      g_autoptr (MgSound) sound = NULL;
      float part[500];
      Wave whole;

      write_sound ("a", sing (phrase, 2, 16000), 1, formats[i]);
      whole = read_sound ("a");
      sound = open_sound ("a");
      g_assert_null (sound->warning);
      g_assert_cmpint (sound->length, ==, whole.length);
      for (int start = 27000; start > 0; start -= 6100)
        {
          g_assert_true (mg_sound_read (sound, start, G_N_ELEMENTS (part), part, NULL));
          for (gsize j = 0; j < G_N_ELEMENTS (part); j++)
            assert_near (part[j], whole.samples[start + j], 1e-6);
        }
    }
}

static void
peaks_are_the_extremes_of_any_span (void)
{
  Wave wave = { keep (g_new0 (float, 8000 * 40L)), 8000 * 40, 8000 };
  g_autoptr (GRand) random = g_rand_new_with_seed (2);
  g_autoptr (MgSound) sound = NULL;
  g_autoptr (MgPeaks) peaks = NULL;

  add_noise (wave, 0.9);
  write_sound ("a.wav", wave, 1, SF_FORMAT_WAV | SF_FORMAT_FLOAT);
  sound = open_sound ("a.wav");
  peaks = mg_peaks_new (sound);
  g_assert_cmpfloat (mg_peaks_get (peaks, MG_SPAN_ALL).low, >,
                     mg_peaks_get (peaks, MG_SPAN_ALL).high);
  g_assert_true (mg_peaks_fill (peaks, sound, NULL, NULL));

  for (int trial = 0; trial < 200; trial++)
    {
      int first = 16 * g_rand_int_range (random, 0, 19999);
      int end = MIN (wave.length, first + (16 << trial % 15));
      MgPeak peak = mg_peaks_get (peaks, (MgSpan){ (first + 0.5) / 8000, (end - 0.5) / 8000 });
      MgPeak expected = { 1, -1 };

      for (int i = first; i < end; i++)
        expected =
            (MgPeak){ MIN (expected.low, wave.samples[i]), MAX (expected.high, wave.samples[i]) };
      g_assert_cmpmem (&peak, sizeof peak, &expected, sizeof expected);
    }
}

static void
resampling_keeps_time_at_any_rate (void)
{
  const int rates[] = { 4000, 8000, 11025, 22050, 44100, 48000, 96000 };

  for (gsize r = 0; r < G_N_ELEMENTS (rates); r++)
    {
      Wave wave = { keep (g_new (float, rates[r])), rates[r], rates[r] };
      g_autoptr (MgSound) sound = NULL;
      float samples[400];

      for (int i = 0; i < wave.length; i++)
        wave.samples[i] = (float) (0.5 * sin (2 * G_PI * 300 * i / wave.rate));
      write_wav ("a.wav", wave);
      sound = open_sound ("a.wav");
      g_assert_true (mg_resample_read (sound, 8000, 3333, G_N_ELEMENTS (samples), samples, NULL));
      for (int i = 0; i < (int) G_N_ELEMENTS (samples); i++)
        assert_near (samples[i], 0.5 * sin (2 * G_PI * 300 * (3333 + i) / 8000), 0.01);
    }
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/signal/sound-is-silent-beyond-its-ends", sound_is_silent_beyond_its_ends);
  add_test ("/signal/seeking-is-exact-in-compressed-sound", seeking_is_exact_in_compressed_sound);
  add_test ("/signal/peaks-are-the-extremes-of-any-span", peaks_are_the_extremes_of_any_span);
  add_test ("/signal/resampling-keeps-time-at-any-rate", resampling_keeps_time_at_any_rate);
  return g_test_run ();
}
