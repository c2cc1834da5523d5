/* Lesson pages, in a browser as narrow as a phone. */
#include "document/variants.h"
#include "support/browser.h"

#include <glib/gstdio.h>

static void
enter_as_student (Browser *browser)
{
  browser_open (browser, "page.html");
  browser_run (browser, "%s",
               read_text (g_test_get_filename (G_TEST_DIST, "cli", "student.js", NULL)));
  browser_run (browser, "ready");
}

static Browser *
open_lesson (const char *arguments)
{
  Browser *browser = browser_start ();

  cli ("lesson %s -o page.html --force", arguments);
  enter_as_student (browser);
  return browser;
}

static void
write_sentence (const char *name, double key, const char *tune)
{
  say_sentence (keep (g_strconcat (name, ".wav", NULL)), key, tune);
  write_sentence_words (keep (g_strconcat (name, ".TextGrid", NULL)));
}

/* What is playing once @code has run, also written to heard.wav. */
static Wave
overhear (Browser *browser, const char *code)
{
  char *next = (char *) browser_run (browser, "%s; overhear()", code);
  Wave wave = { keep (g_new (float, strlen (next))), 0, (int) g_ascii_strtod (next, &next) };

  while (*next != '\0')
    wave.samples[wave.length++] = (float) g_ascii_strtod (next, &next);
  write_wav ("heard.wav", wave);
  return wave;
}

static double
measure_heard (MgSpan span)
{
  g_autoptr (MgTrack) track = praat_pitch ("heard.wav", 60, 400);
  g_autoptr (MgTrack) part = mg_track_slice (track, mg_track_frames (track, span));

  return mg_track_median (part);
}

static void
refuses_what_it_cannot_do (void)
{
  write_wav ("a.wav", sing (phrase, 61, 8000));
  write_text ("old.html", "mine");
  write_text ("notes.csv", "name,heading\na,b\n");
  assert_contains (run_cli ("lesson a.wav -o new.html").err, "Choose a shorter span");
  assert_contains (run_cli ("lesson a.wav --from 70 -o new.html").err, "ends at 61");
  assert_contains (run_cli ("lesson a.wav -o a.wav --force").err, ".html");
  assert_contains (run_cli ("lesson a.wav --to 2 -o old.html").err, "--force");
  assert_contains (run_cli ("lesson a.wav --to 2 --notes notes.csv -o new.html").err,
                   "file, title and note");
  g_assert_false (exists ("new.html"));
  g_assert_cmpstr (read_text ("old.html"), ==, "mine");

  write_text ("notes.csv", "file,title\nb.wav,B\n");
  assert_contains (run_cli ("lesson a.wav --to 2 --notes notes.csv -o new.html").err, "“b.wav”");
}

static void
ten_sentences_stay_under_three_megabytes (void)
{
  GStatBuf status;

  g_assert_cmpint (run ("ffmpeg -v error -i %s -ar 48000 -c:a pcm_s24le a.wav", SPEECH).status, ==,
                   0);
  cli ("lesson a.wav a.wav a.wav a.wav a.wav a.wav a.wav a.wav a.wav a.wav -o page.html");
  g_assert_no_errno (g_stat ("page.html", &status));
  g_assert_cmpint (status.st_size, <, 3000000);
}

static void
texts_stay_text_and_fit_a_phone (void)
{
  Browser *browser = NULL;

  copy_file (SPEECH, "a.wav");
  write_words ("a.TextGrid");
  write_wav ("<img src=x>&amp;.wav", sing (phrase, 2, 16000));
  write_sentence ("c", 100, FALL);
  write_text ("notes.csv", "file,title,note\nc.wav,</script><b>,<!-- 100%s\n");
  browser = open_lesson (
      "a.wav '<img src=x>&amp;.wav' c.wav --title '</title><script>' --intro '<i>' --notes notes.csv");
  g_assert_cmpstr (
      browser_run (browser, "texts('h1, h2, .note')"), ==,
      "</title><script>|<i>|ʃi =1+1 <a> & \"b\",\nc|<img src=x>&amp;|</script><b>|<!-- 100%s");
  g_assert_cmpstr (
      browser_run (browser,
                   "until(() => find('.tone')).then(() => document.documentElement.scrollWidth)"),
      ==, "360");
  g_assert_cmpstr (
      browser_run (
          browser,
          "countOverlaps('section:first-of-type .tone') + countOverlaps('section:last-of-type .word')"),
      ==, "0");
  g_assert_cmpstr (browser_run (browser, "performance.getEntriesByType('resource').length"), ==,
                   "0");
  browser_quit (browser);
}

/* The variant is level at the top of the range, and its first second lasts two. */
static double
write_variant (void)
{
  g_autoptr (MgDocument) document = open_document (SENTENCE);
  g_autoptr (MgVariant) variant = mg_variant_new ("high", "T", (MgSpan){ 0, 2.99 });

  mg_variant_take_rhythm (variant, mg_rhythm_stretch (NULL, (MgSpan){ 0, 1 }, 2));
  mg_document_keep_variant (document, variant);
  write_document (mg_document_get_state (document), "a.melograph");
  return mg_tone_estimate (MG_TONE_TOP, 0, mg_document_get_state (document)->voice);
}

static void
variants_are_heard_with_or_without_the_engine (void)
{
  static const char *const calls[] = { "a.melograph", "a.melograph --play-only" };
  double top = write_variant ();

  for (gsize i = 0; i < G_N_ELEMENTS (calls); i++)
    {
      Browser *browser = open_lesson (calls[i]);
      Wave heard = overhear (browser, "press('high'); var cursorShown = !find('.cursor').hidden");

      assert_near ((double) heard.length / heard.rate, 3.99, 0.02);
      assert_in_tune (measure_heard ((MgSpan){ 2.6, 3.6 }), top, 0.5);
      g_assert_cmpstr (browser_run (browser, "cursorShown"), ==, "true");
      g_assert_cmpstr (browser_run (browser, "!!find('.record')"), ==, i == 0 ? "true" : "false");
      browser_quit (browser);
    }
}

static void
word_is_played_slowly_and_in_a_loop (void)
{
  Browser *browser = NULL;
  Wave heard;

  write_sentence ("a", 100, "0 0");
  browser = open_lesson ("a.wav --from 1");
  heard = overhear (browser, "press('disposed')");
  assert_near ((double) heard.length / heard.rate, 0.6, 0.01);
  heard = overhear (browser, "player.stop(); press('Slow'); press('disposed')");
  assert_near ((double) heard.length / heard.rate, 0.9, 0.01);
  assert_in_tune (measure_heard (MG_SPAN_ALL), 100, 0.5);
  g_assert_cmpstr (browser_run (browser, "press('Loop'); press('man'); player.playing.source.loop"),
                   ==, "true");
  browser_quit (browser);
}

static void
changed_targets_are_heard (void)
{
  Browser *browser = NULL;

  write_sentence ("a", 100, "0 0");
  browser = open_lesson ("a.wav --key 100 --range 1");
  browser_run (browser, "until(() => find('.handle'))");
  overhear (
      browser,
      "for (const handle of document.querySelectorAll('.handle')) { handle.focus(); type('t'); }");
  assert_in_tune (measure_heard ((MgSpan){ 1.5, 2.6 }), 100 * G_SQRT2, 0.3);
  overhear (
      browser,
      "for (const handle of document.querySelectorAll('.handle')) { handle.focus(); for (let i = 0; i < 4; i++) type('ArrowDown'); } player.stop(); type('Enter')");
  assert_in_tune (measure_heard ((MgSpan){ 1.5, 2.6 }), mg_transpose (100, 4), 0.3);
  browser_quit (browser);
}

/* The similarity's line is left out, and so are the times. */
static const char *
list_remarks (const char *printed)
{
  g_autoptr (GRegex) times = g_regex_new ("\n[^\t]+\t[^\t]+\t", 0, 0, NULL);
  char *joined =
      keep (g_regex_replace_literal (times, strchr (printed, '\n'), -1, 0, "|", 0, NULL));

  return g_strchomp (joined + 1);
}

/* The reader ends with a rise. Silence ends the file, whose last block the browser goes on
 * repeating. */
static void
microphone_gets_the_remarks_of_the_command (void)
{
  Browser *browser = NULL;
  const char *printed = NULL;

  write_sentence ("a", 130, FALL);
  g_assert_cmpint (
      run ("ffmpeg -v error -i %s -af adelay=500,apad=pad_dur=1 -ar 48000 microphone.wav", SENTENCE)
          .status,
      ==, 0);
  printed = cli ("imitate a.wav microphone.wav");
  assert_contains (printed, "(“man”)");
  browser = open_lesson ("a.wav");
  g_assert_cmpstr (browser_run (browser, "imitate(5).then(() => texts('.remark'))"), ==,
                   list_remarks (printed));
  assert_near (g_ascii_strtod (browser_run (browser, "texts('.similarity').match(/\\d+/)"), NULL)
                   / 100,
               g_ascii_strtod (printed + strlen ("similarity"), NULL), 0.1);
  g_assert_cmpstr (browser_run (browser, "find('.curve.attempt').getBBox().width > 200"), ==,
                   "true");

  overhear (browser, "press('Mine, Put Right')");
  g_assert_cmpfloat (
      mg_semitones (measure_heard ((MgSpan){ 2.4, 2.6 }), measure_heard ((MgSpan){ 1.3, 1.9 })), <,
      -3);
  g_assert_cmpstr (browser_run (browser, "walkAway()"), ==, "");
  browser_quit (browser);
}

static void
file_stands_in_for_a_withheld_microphone (void)
{
  Browser *browser = NULL;
  gsize size = 0;
  char *sound = NULL;

  write_sentence ("a", 100, FALL);
  g_assert_true (g_file_get_contents ("a.wav", &sound, &size, NULL));
  browser = open_lesson ("a.wav");
  assert_contains (browser_run (browser, "imitate(0).then(() => texts('.warning'))"), "sound file");
  g_assert_cmpstr (browser_run (browser, "choose(new File(['no sound'], 'a.wav'), '.warning')"), ==,
                   "The browser cannot read that file as a sound. Try WAV or MP3.");
  g_assert_cmpstr (browser_run (browser,
                                "choose(new File([fromBase64('%s')], 'a.wav'), '.similarity')",
                                (char *) keep (g_base64_encode (keep (sound), size))),
                   ==, "Similarity 100%");
  browser_quit (browser);
}

static void
scores_outlast_a_reload_and_reach_the_teacher (void)
{
  Browser *browser = NULL;

  write_sentence ("a", 100, RISE);
  browser = open_lesson ("a.wav --title Week");
  g_assert_null (
      strstr (browser_run (browser, "press('Exercises'); document.body.innerText"), "young"));
  assert_contains (browser_run (browser, "press('It Rises'); texts('.card [role=status]')"),
                   "Right.");
  browser_run (
      browser,
      "press('Next'); find(`.choices button:nth-child(${2 - LESSON.questions[1].answer})`).click()");

  enter_as_student (browser);
  write_text ("zoe.csv", browser_run (browser, "saveScores('=Zoë, \"Z\"')"));
  assert_contains (cli ("scores zoe.csv"), "\n\"'=Zoë, \"\"Z\"\"\",\"Week\",2,4,,,1.00,,0.00\n");
  browser_quit (browser);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/lesson/refuses-what-it-cannot-do", refuses_what_it_cannot_do);
  add_test ("/lesson/ten-sentences-stay-under-three-megabytes",
            ten_sentences_stay_under_three_megabytes);
  add_test ("/lesson/texts-stay-text-and-fit-a-phone", texts_stay_text_and_fit_a_phone);
  add_test ("/lesson/variants-are-heard-with-or-without-the-engine",
            variants_are_heard_with_or_without_the_engine);
  add_test ("/lesson/word-is-played-slowly-and-in-a-loop", word_is_played_slowly_and_in_a_loop);
  add_test ("/lesson/changed-targets-are-heard", changed_targets_are_heard);
  add_test ("/lesson/microphone-gets-the-remarks-of-the-command",
            microphone_gets_the_remarks_of_the_command);
  add_test ("/lesson/file-stands-in-for-a-withheld-microphone",
            file_stands_in_for_a_withheld_microphone);
  add_test ("/lesson/scores-outlast-a-reload-and-reach-the-teacher",
            scores_outlast_a_reload_and_reach_the_teacher);
  return g_test_run ();
}
