/* What phones, browsers and cameras record, and compressed files with odd lengths. */
#include "support/support.h"

#include <glib/gstdio.h>
#include <unistd.h>

#define VIDEO "-f lavfi -i color=s=32x32:r=25:d=3"

static void
convert (const char *options, const char *path)
{
  Outcome outcome = run ("ffmpeg -nostdin -v error -y %s %s", options, path);

  g_assert_cmpstr (outcome.err, ==, "");
}

static void
write_phrase (void)
{
  write_wav ("phrase.wav", sing (phrase, 2, 48000));
}

/* When the level first reaches a fifth of its greatest. */
static double
find_onset (const char *path)
{
  g_autoptr (MgSound) sound = open_sound (path);
  float *samples = keep (g_new (float, sound->length));
  float peak = 0;
  gint64 first = 0;

  g_assert_true (mg_sound_read (sound, 0, sound->length, samples, NULL));
  for (gint64 i = 0; i < sound->length; i++)
    peak = MAX (peak, fabsf (samples[i]));
  while (fabsf (samples[first]) < peak / 5)
    first++;
  g_assert_cmpstr (sound->warning, ==, NULL);
  return (double) first / sound->rate;
}

static void
join (const char *path, const char *joined)
{
  g_autofree char *bytes = NULL;
  g_autoptr (GString) twice = g_string_new (NULL);
  gsize size = 0;

  g_assert_true (g_file_get_contents (path, &bytes, &size, NULL));
  g_string_append_len (g_string_append_len (twice, bytes, (gssize) size), bytes, (gssize) size);
  write_bytes (joined, twice->str, twice->len);
}

static void
times_agree_with_the_original (void)
{
  const char *const forms[][2] = {
    { "", "a.m4a" },    { "-codec:a alac", "b.m4a" }, { "-live 1", "a.webm" },
    { "", "a.wv" },     { VIDEO, "a.mp4" },           { VIDEO, "a.mov" },
    { VIDEO, "a.mkv" }, { "-f mp4", "misnamed.wav" }, { "-codec:a aac -f 3gp", "a.3gp" },
  };

  write_phrase ();
  for (gsize i = 0; i < G_N_ELEMENTS (forms); i++)
    {
      g_autoptr (MgSource) source = NULL;

      convert (keep (g_strconcat ("-i phrase.wav ", forms[i][0], NULL)), forms[i][1]);
      assert_near (find_onset (forms[i][1]), find_onset ("phrase.wav"), MG_FRAME_STEP);
      source = analyse (forms[i][1]);
      g_assert_cmpfloat (share_in_tune (source->state->track, phrase, 0.3), >=, 0.97);
    }
}

static void
sound_that_starts_late_keeps_the_videos_times (void)
{
  write_phrase ();
  convert (VIDEO " -itsoffset 0.7 -i phrase.wav", "a.mp4");
  assert_near (find_onset ("a.mp4"), find_onset ("phrase.wav") + 0.7, MG_FRAME_STEP);
}

static void
compressed_file_is_read_to_its_end (void)
{
  const char *const forms[][2] = {
    { "-q:a 2 -write_xing 0", "guessed.mp3" },
    { "-b:a 64k", "stated.mp3" },
    { "", "a.ogg" },
    { "", "a.opus" },
    { "", "a.flac" },
    { "-seekable 0", "piped.flac" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (forms); i++)
    {
      g_autoptr (MgSound) single = NULL;
      g_autoptr (MgSound) joined = NULL;

      convert (keep (g_strconcat ("-i " SPEECH " -ar 48000 ", forms[i][0], NULL)), forms[i][1]);
      join (forms[i][1], "joined");
      single = open_sound (forms[i][1]);
      joined = open_sound ("joined");
      g_test_message ("%s", forms[i][1]);
      assert_near (single->duration, 7.1, 0.06);
      assert_near (joined->duration, 14.2, joined->warning != NULL ? 0.5 : 0.15);
      g_assert_cmpstr (single->warning, ==, NULL);
      g_assert_true ((joined->warning != NULL) == g_str_has_suffix (forms[i][1], ".flac"));
    }
}

/* Its first frames are the smallest, so libsndfile expects far too much. */
static void
mp3_that_starts_in_silence_is_not_called_truncated (void)
{
  g_autoptr (MgSound) sound = NULL;

  convert ("-i " SPEECH " -af adelay=1000 -ar 44100 -q:a 2 -write_xing 0", "a.mp3");
  sound = open_sound ("a.mp3");
  assert_near (sound->duration, 8.1, 0.06);
  g_assert_cmpstr (sound->warning, ==, NULL);
}

static void
name_stays_a_name_and_playlists_are_not_followed (void)
{
  const char *const names[] = { "concat:a.m4a|a.m4a", "-i.m4a", "pipe:0", "a%03d; $(b).m4a" };

  write_phrase ();
  convert ("-i phrase.wav", "a.m4a");
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (MgSound) sound = NULL;

      copy_file ("a.m4a", names[i]);
      sound = open_sound (names[i]);
      assert_near (sound->duration, 2, 0.03);
    }
  write_text ("list.m4a", "ffconcat version 1.0\nfile a.m4a\n");
  assert_contains (run_cli ("pitch list.m4a").err, "list.m4a: cannot be read as sound");
}

static void
what_is_wrong_is_named (void)
{
  GStatBuf status;

  write_phrase ();
  convert (VIDEO, "mute.mp4");
  assert_contains (run_cli ("pitch mute.mp4").err, "no track of sound");
  convert ("-i phrase.wav -map 0 -map 0", "two.mp4");
  assert_contains (run_cli ("pitch two.mp4").err, "several tracks");

  convert ("-i phrase.wav", "cut.m4a");
  g_assert_no_errno (truncate ("cut.m4a", 3000));
  assert_contains (run_cli ("pitch cut.m4a").err, "its index is missing");
  convert ("-i phrase.wav -movflags faststart", "cut.m4a");
  g_assert_no_errno (g_stat ("cut.m4a", &status));
  g_assert_no_errno (truncate ("cut.m4a", status.st_size * 2 / 3));
  assert_contains (run_cli ("pitch cut.m4a").err, "cut.m4a is truncated");

  write_text (
      "a.sph",
      keep (g_strdup_printf (
          "%-2000s",
          "NIST_1A\n   1024\nchannel_count -i 1\nsample_rate -i 16000\nsample_n_bytes -i 2\n"
          "sample_coding -s26 pcm,embedded-shorten-v2.00\nend_head\n")));
  assert_contains (run_cli ("pitch a.sph").err, "coded as “pcm,embedded-shorten-v2.00”");
}

static void
without_ffmpeg_it_says_how_to_get_it (void)
{
  Outcome outcome;

  write_phrase ();
  convert ("-i phrase.wav", "a.m4a");
  outcome = run ("env PATH=/nowhere '%s' pitch a.m4a", g_getenv ("MG_TEST_CLI"));
  g_assert_cmpint (outcome.status, ==, 1);
  assert_contains (outcome.err, "apt install ffmpeg");

  convert ("-i " SPEECH, "a.ogg");
  join ("a.ogg", "b.ogg");
  outcome = run ("env PATH=/nowhere '%s' pitch b.ogg", g_getenv ("MG_TEST_CLI"));
  assert_contains (outcome.err, "Only the first 7.10 s of b.ogg");
}

static void
document_of_a_sound_that_was_read_short_gets_the_rest (void)
{
  Wave whole = read_sound (SPEECH);
  g_autoptr (MgDocument) document = NULL;
  g_autoptr (MgState) state = NULL;
  g_autoptr (MgSource) reopened = NULL;
  MgTarget corrected;

  write_wav ("a.wav", (Wave){ whole.samples, 3 * whole.rate, whole.rate });
  document = open_document ("a.wav");
  mg_document_move_targets (document, CHOICE (2), 0, 3);
  state = mg_state_copy (mg_document_get_state (document));
  corrected = state->targets->at[2];
  write_wav ("a.wav", whole);
  state->links.sound_fingerprint = mg_fingerprint_file ("a.wav");
  write_document (state, "a.melograph");

  assert_contains (run_cli ("analyse a.wav").err, "had only its first 3.00 s");
  reopened = mg_source_open ("a.melograph", NULL);
  assert_near (reopened->state->duration, 7.1, 0.01);
  g_assert_cmpfloat (reopened->state->targets->at[reopened->state->targets->len - 1].time, >, 6);
  assert_near (mg_targets_find (reopened->state->targets, corrected.time)->hz, corrected.hz, 1e-6);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/phones/times-agree-with-the-original", times_agree_with_the_original);
  add_test ("/phones/sound-that-starts-late-keeps-the-videos-times",
            sound_that_starts_late_keeps_the_videos_times);
  add_test ("/phones/compressed-file-is-read-to-its-end", compressed_file_is_read_to_its_end);
  add_test ("/phones/mp3-that-starts-in-silence-is-not-called-truncated",
            mp3_that_starts_in_silence_is_not_called_truncated);
  add_test ("/phones/name-stays-a-name-and-playlists-are-not-followed",
            name_stays_a_name_and_playlists_are_not_followed);
  add_test ("/phones/what-is-wrong-is-named", what_is_wrong_is_named);
  add_test ("/phones/without-ffmpeg-it-says-how-to-get-it", without_ffmpeg_it_says_how_to_get_it);
  add_test ("/phones/document-of-a-sound-that-was-read-short-gets-the-rest",
            document_of_a_sound_that_was_read_short_gets_the_rest);
  return g_test_run ();
}
