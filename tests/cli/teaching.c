#include "support/support.h"

#include <signal.h>
#include <unistd.h>

static double
rising (double time)
{
  return time > 0.2 && time < 1.8 ? 200 * exp2 ((time - 1) / 2) : 0;
}

static double
falling (double time)
{
  return time > 0.2 && time < 1.8 ? 110 * exp2 ((1 - time) / 3) : 0;
}

static double
rising_low (double time)
{
  return rising (time) * 110 / 200;
}

static void
imitate_lends_the_melody_at_the_own_key (void)
{
  g_autoptr (MgTrack) track = NULL;
  const char *out = NULL;

  write_wav ("model.wav", sing (rising, 2, 16000));
  write_wav ("attempt.wav", sing (falling, 2, 22050));
  out = cli ("imitate model.wav attempt.wav -o out.wav");
  g_assert_cmpfloat (g_ascii_strtod (out + strlen ("similarity\t"), NULL), <, 0.3);
  assert_contains (out, "\tAt the end, the voice falls where it should rise\n");

  track = praat_pitch ("out.wav", 60, 400);
  g_assert_cmpint (read_sound ("out.wav").length, ==, 44100);
  g_assert_cmpfloat (share_in_tune (track, rising_low, 1.5), >, 0.8);
  g_assert_cmpstr (cli ("imitate model.wav model.wav"), ==, "similarity\t1.00\n");
}

static void
imitate_refuses_what_it_cannot_do (void)
{
  write_wav ("model.wav", sing (rising, 2, 16000));
  write_wav ("attempt.wav", sing (falling, 2, 16000));
  write_wav ("silence.wav", (Wave){ keep (g_new0 (float, 16000)), 16000, 16000 });
  assert_contains (run_cli ("imitate model.wav silence.wav").err,
                   "silence.wav: there is too little voice");
  assert_contains (run_cli ("imitate model.wav attempt.wav -o silence.wav").err, "--force");
  assert_contains (run_cli ("imitate model.wav attempt.wav -o model.wav --force").err,
                   "never changes");
}

static void
lesson_refuses_what_it_cannot_do (void)
{
  write_wav ("a.wav", sing (phrase, 61, 8000));
  write_text ("old.html", "mine");
  assert_contains (run_cli ("lesson a.wav -o new.html").err, "Choose a shorter span");
  assert_contains (run_cli ("lesson a.wav -o a.wav --force").err, ".html");
  assert_contains (run_cli ("lesson a.wav --to 2 -o old.html").err, "--force");
  g_assert_false (exists ("new.html"));
  g_assert_cmpstr (read_text ("old.html"), ==, "mine");
}

/* The first line that the page logs as found. */
static const char *
open_in_chromium (const char *page)
{
  g_auto (GStrv) words = g_strsplit (
      "timeout 120 chromium --headless --disable-gpu --no-first-run --disable-background-networking "
      "--disable-component-update --disable-sync --disable-quic --disable-audio-output --user-data-dir=browser "
      "--autoplay-policy=no-user-gesture-required --enable-logging=stderr",
      " ", -1);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autoptr (GSubprocess) browser = NULL;
  g_autoptr (GDataInputStream) log = NULL;
  const char *line = NULL;

  /* Without the folders of the test's own, in whose long names its sockets would not fit. */
  g_strv_builder_add_many (builder, "env", "-i",
                           keep (g_strconcat ("PATH=", g_getenv ("PATH"), NULL)),
                           keep (g_strconcat ("HOME=", keep (g_get_current_dir ()), NULL)), NULL);
  g_strv_builder_addv (builder, (const char **) words);
  if (geteuid () == 0)
    g_strv_builder_add (builder, "--no-sandbox");
  g_strv_builder_add (builder, keep (g_canonicalize_filename (page, NULL)));
  g_strfreev (words);
  words = g_strv_builder_end (builder);
  browser = g_subprocess_newv ((const char *const *) words, G_SUBPROCESS_FLAGS_STDERR_PIPE, NULL);
  log = g_data_input_stream_new (g_subprocess_get_stderr_pipe (browser));
  while (line == NULL || strstr (line, "FOUND") == NULL)
    {
      line = keep (g_data_input_stream_read_line (log, NULL, NULL, NULL));
      g_assert_nonnull (line);
      g_test_message ("%s", line);
    }
  g_subprocess_send_signal (browser, SIGTERM);
  while (keep (g_data_input_stream_read_line (log, NULL, NULL, NULL)) != NULL)
    ;
  g_assert_true (g_subprocess_wait (browser, NULL, NULL));
  return line;
}

static void
lesson_plays_in_a_browser (void)
{
  const char *found = NULL;

  copy_file (SPEECH, "<img src=x>&amp;.wav");
  write_words ("<img src=x>&amp;.TextGrid");
  write_wav ("b.wav", sing (phrase, 2, 16000));
  cli ("lesson '<img src=x>&amp;.wav' b.wav --title '</title><script>' -o page.html");
  write_text ("probed.html", keep (g_strconcat (read_text ("page.html"), "<script>",
                                                read_text (g_test_get_filename (
                                                    G_TEST_DIST, "cli", "lesson-probe.js", NULL)),
                                                "</script>", NULL)));

  found = open_in_chromium ("probed.html");
  assert_contains (
      found, "\"fits\":true,\"heading\":\"<img src=x>&amp;\",\"words\":\"ʃi =1+1 <a> & \\\"b\\\",");
  assert_contains (found, "\"figures\":2,\"switched\":true,\"seconds\":\"7.1\",\"requests\":0");
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/teaching/imitate-lends-the-melody-at-the-own-key",
            imitate_lends_the_melody_at_the_own_key);
  add_test ("/teaching/imitate-refuses-what-it-cannot-do", imitate_refuses_what_it_cannot_do);
  add_test ("/teaching/lesson-refuses-what-it-cannot-do", lesson_refuses_what_it_cannot_do);
  add_test ("/teaching/lesson-plays-in-a-browser", lesson_plays_in_a_browser);
  return g_test_run ();
}
