/* Sound files as people really have them. */
#include "support/support.h"

#include <glib/gstdio.h>
#include <unistd.h>

#define WAV_16 (SF_FORMAT_WAV | SF_FORMAT_PCM_16)

static void
assert_phrase (const char *path)
{
  g_autoptr (MgSource) source = analyse (path);

  g_assert_cmpfloat (share_in_tune (source->state->track, phrase, 0.3), >=, 0.97);
}

static void
any_format_depth_and_rate_is_read (void)
{
  const struct
  {
    int format;
    int rate;
  } kinds[] = {
    { SF_FORMAT_WAV | SF_FORMAT_PCM_U8, 11025 },  { SF_FORMAT_WAV | SF_FORMAT_PCM_24, 96000 },
    { SF_FORMAT_WAVEX | SF_FORMAT_FLOAT, 48000 }, { SF_FORMAT_WAV | SF_FORMAT_ULAW, 8000 },
    { SF_FORMAT_WAV | SF_FORMAT_GSM610, 8000 },   { SF_FORMAT_AIFF | SF_FORMAT_PCM_16, 22050 },
    { SF_FORMAT_FLAC | SF_FORMAT_PCM_24, 44100 }, { SF_FORMAT_NIST | SF_FORMAT_PCM_16, 16000 },
    { SF_FORMAT_RF64 | SF_FORMAT_PCM_32, 4000 },  { SF_FORMAT_OGG | SF_FORMAT_OPUS, 24000 },
    { SF_FORMAT_OGG | SF_FORMAT_VORBIS, 16000 },  { SF_FORMAT_W64 | SF_FORMAT_DOUBLE, 12345 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      write_sound ("é à #2 (copy).WAV", sing (phrase, 2, kinds[i].rate), 1, kinds[i].format);
      assert_phrase ("é à #2 (copy).WAV");
    }
}

static MgSound *
write_stereo (float left, float right)
{
  Wave mono = sing (phrase, 2, 16000);
  Wave stereo = { keep (g_new (float, 2L * mono.length)), mono.length, mono.rate };

  for (gssize i = 0; i < mono.length; i++)
    {
      stereo.samples[2 * i] = left * mono.samples[i];
      stereo.samples[2 * i + 1] = right * mono.samples[i];
    }
  write_sound ("a.wav", stereo, 2, WAV_16);
  assert_phrase ("a.wav");
  return open_sound ("a.wav");
}

static void
channel_with_the_speech_is_chosen (void)
{
  g_autoptr (MgSound) alike = write_stereo (1, 0.9F);
  g_autoptr (MgSound) inverted = write_stereo (1, -1);
  g_autoptr (MgSound) right_only = write_stereo (0, 1);

  g_assert_cmpint (alike->channel, ==, MG_CHANNEL_MIX);
  g_assert_cmpint (inverted->channel, ==, 1);
  g_assert_cmpint (right_only->channel, ==, 2);
  g_assert_cmpstr (cli ("momel a.wav --channel 1"), ==, "");
  assert_contains (run_cli ("pitch a.wav --channel 3").err, "a.wav: there is no channel 3");
}

static void
offset_quietness_and_non_numbers_do_no_harm (void)
{
  const struct
  {
    float gain;
    float offset;
  } levels[] = { { 0.5F, 0.3F }, { 0.001F, 0 }, { 30000, 0 } };

  for (gsize i = 0; i < G_N_ELEMENTS (levels); i++)
    {
      Wave wave = sing (phrase, 2, 16000);

      for (int j = 0; j < wave.length; j++)
        wave.samples[j] = levels[i].gain * wave.samples[j] + levels[i].offset;
      wave.samples[100] = levels[i].offset == 0 ? NAN : wave.samples[100];
      write_sound ("a.wav", wave, 1, SF_FORMAT_WAV | SF_FORMAT_FLOAT);
      assert_phrase ("a.wav");
    }
}

static void
patch (const char *path, long position, guint32 value)
{
  FILE *file = fopen (path, "r+b");

  value = GUINT32_TO_LE (value);
  g_assert_no_errno (fseek (file, position, SEEK_SET));
  g_assert_cmpuint (fwrite (&value, sizeof value, 1, file), ==, 1);
  g_assert_no_errno (fclose (file));
}

static void
wrong_length_in_the_header_loses_nothing (void)
{
  const guint32 claims[] = { 0, 9000, 0x7ffff000, 0xffffffff };

  for (gsize i = 0; i < G_N_ELEMENTS (claims); i++)
    {
      g_autoptr (MgSound) sound = NULL;

      write_wav ("a.wav", sing (phrase, 2, 16000));
      patch ("a.wav", 40, claims[i]);
      sound = open_sound ("a.wav");
      g_assert_cmpint (sound->length, ==, 32000);
      g_assert_true ((sound->warning != NULL) == (claims[i] < 64000));
      assert_phrase ("a.wav");
    }
}

static void
metadata_after_the_sound_is_not_sound (void)
{
  g_autoptr (MgSound) sound = NULL;

  write_wav ("a.wav", sing (phrase, 2, 16000));
  patch ("a.wav", 64044, 'L' | 'I' << 8 | 'S' << 16 | 'T' << 24);
  patch ("a.wav", 64048, 4);
  patch ("a.wav", 64052, 'I' | 'N' << 8 | 'F' << 16 | 'O' << 24);
  sound = open_sound ("a.wav");
  g_assert_cmpint (sound->length, ==, 32000);
  g_assert_null (sound->warning);
}

static void
truncated_file_opens_and_says_so (void)
{
  const int formats[] = { WAV_16,
                          SF_FORMAT_AIFF | SF_FORMAT_PCM_16,
                          SF_FORMAT_FLAC | SF_FORMAT_PCM_16,
                          SF_FORMAT_OGG | SF_FORMAT_VORBIS,
                          SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III,
                          SF_FORMAT_W64 | SF_FORMAT_PCM_16,
                          SF_FORMAT_AU | SF_FORMAT_PCM_16 };

  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    {
      g_autoptr (MgSound) sound = NULL;
      GStatBuf status;

      write_sound ("a.wav", read_sound (SPEECH), 1, formats[i]);
      g_assert_no_errno (g_stat ("a.wav", &status));
      g_assert_no_errno (truncate ("a.wav", status.st_size * 2 / 3));
      sound = open_sound ("a.wav");
      assert_near (sound->duration, 7.1 * 2 / 3, 1.2);
      g_assert_nonnull (sound->warning);
      assert_contains (sound->warning, "a.wav is truncated");
    }
}

static void
twenty_milliseconds_give_no_targets (void)
{
  Wave wave = sing (phrase, 2, 16000);

  for (int length = 1; length <= 320; length += 319)
    {
      write_wav ("a.wav", (Wave){ wave.samples + 8000, length, wave.rate });
      g_assert_cmpstr (cli ("momel a.wav"), ==, "");
      cli ("synth a.wav --version intsint --force -o b.wav");
      g_assert_cmpint (read_sound ("b.wav").length, ==, length);
    }
}

static void
assert_refused (const char *cause)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (mg_sound_open ("a.wav", MG_CHANNEL_AUTO, NULL, &error));
  assert_contains (error->message, "a.wav: ");
  assert_contains (error->message, cause);
}

static void
broken_sound_is_refused_with_its_cause (void)
{
  Wave blip = { keep (g_new0 (float, 650)), 10, 16000 };

  assert_refused ("No such file");
  write_text ("a.wav", "");
  assert_refused ("empty");
  write_text ("a.wav", "hello\n");
  assert_refused ("cannot be read as sound");
  write_sound ("a.wav", blip, 65, WAV_16);
  assert_refused ("65 channels");
  write_wav ("a.wav", (Wave){ blip.samples, 10, 3000 });
  assert_refused ("3000 Hz");

  /* A sparse file of 13 hours. */
  write_wav ("a.wav", (Wave){ blip.samples, 10, 4000 });
  patch ("a.wav", 40, 0);
  g_assert_no_errno (truncate ("a.wav", 13L * 3600 * 4000 * 2));
  assert_refused ("12 hours");
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/sounds/any-format-depth-and-rate-is-read", any_format_depth_and_rate_is_read);
  add_test ("/sounds/channel-with-the-speech-is-chosen", channel_with_the_speech_is_chosen);
  add_test ("/sounds/offset-quietness-and-non-numbers-do-no-harm",
            offset_quietness_and_non_numbers_do_no_harm);
  add_test ("/sounds/wrong-length-in-the-header-loses-nothing",
            wrong_length_in_the_header_loses_nothing);
  add_test ("/sounds/metadata-after-the-sound-is-not-sound", metadata_after_the_sound_is_not_sound);
  add_test ("/sounds/truncated-file-opens-and-says-so", truncated_file_opens_and_says_so);
  add_test ("/sounds/twenty-milliseconds-give-no-targets", twenty_milliseconds_give_no_targets);
  add_test ("/sounds/broken-sound-is-refused-with-its-cause",
            broken_sound_is_refused_with_its_cause);
  return g_test_run ();
}
