/* The test desktop's microphone hears what is played in its room. */
#include "document/variants.h"
#include "robot.h"

#include <glib/gstdio.h>
#include <signal.h>

#define ATTEMPT 0xc01c28
#define RIGHT 0x009e73
#define MARKED 0xc0449a
#define DOT 0xffd43b
#define MOMEL 0x0072b2
#define INTSINT 0xd55e00

/* The only one, which is moved out of the way of the next test. */
static Wave
fetch_take (void)
{
  g_assert_cmpint (run ("sh -c 'mv $MG_DESKTOP/Melograph/take-*.wav take.wav'").status, ==, 0);
  return read_sound ("take.wav");
}

static void
spoken_attempt_is_overlaid (void)
{
  open_speech ("a.wav");
  write_faster ("a.wav", "attempt.wav", 1.25);
  g_assert_cmpint (find_colour (ATTEMPT).x, <, 0);
  activate ("record-attempt");
  enter_window ("^Record$");
  await (*run ("pactl list short source-outputs").out != '\0');
  g_assert_cmpint (run ("paplay --latency-msec=20 attempt.wav").status, ==, 0);
  press ("Return");
  await (!has_window ("^Record$"));
  await (find_colour (ATTEMPT).x >= 0);
  g_assert_cmpint (fetch_take ().length, >, 5L * 44100);

  start_listening ();
  activate ("play-imitation::lent");
  g_assert_cmpfloat (rms (finish_listening (1).samples, 48000), >, 0.01);
  quit_editor ();
}

static void
example_is_presented_layer_by_layer (void)
{
  Point dot;

  start_editor (NULL);
  activate ("open-example");
  await (is_enabled ("present") && shows_notice (INFO_TINT));
  press ("F5");
  enter_window ("^Presentation$");
  await (!shows_notice (INFO_TINT));
  press ("Right");
  await (find_colour (MOMEL).x < 0 && find_colour (INTSINT).x < 0);
  press ("Right Right");
  await (find_colour (MOMEL).x >= 0 && find_colour (INTSINT).x < 0);
  press ("q 2");
  await ((dot = find_colour (DOT)).x >= 0);
  await (find_colour (DOT).x > dot.x + 50);
  press ("Escape");
  await (!has_window ("^Presentation$"));
  quit_editor ();
}

static void
typed_tune_is_heard_and_kept (void)
{
  g_autoptr (MgState) state = NULL;
  g_autoptr (MgTrack) heard = NULL;

  open_speech ("a.wav");
  start_listening ();
  press ("y");
  enter ("T");
  write_wav ("heard.wav", finish_listening (1.5));
  activate ("keep-variant::high");
  state = save ("a.melograph");
  heard = praat_pitch ("heard.wav", 60, 400);
  assert_in_tune (mg_track_median (heard), mg_tone_estimate (MG_TONE_TOP, 0, state->voice), 0.3);
  g_assert_cmpstr (mg_variants_get (state, 0)->name, ==, "high");
  assert_same_targets (state->targets, state->automatic);
  quit_editor ();
}

static void
exercise_marks_differences_and_changes_nothing (void)
{
  open_speech ("a.wav");
  press ("F6");
  enter_window ("^Exercise$");
  await (find_colour (DOT).x >= 0);
  press ("t t t");
  g_assert_cmpint (find_colour (MARKED).x, <, 0);
  press ("Return");
  await (find_colour (MARKED).x >= 0);
  press ("Escape");
  await (!has_window ("^Exercise$"));
  g_assert_false (is_enabled ("undo"));
  quit_editor ();
}

static void
exercise_by_ear_is_heard_and_answered (void)
{
  g_autoptr (MgTrack) heard = NULL;

  g_assert_no_errno (g_mkdir ("week", 0700));
  say_sentence ("week/a.wav", 150, RISE);
  start_editor ("week");
  await (is_enabled ("save"));
  start_listening ();
  press ("shift+F6");
  enter_window ("by Ear");
  write_wav ("heard.wav", finish_listening (2));
  heard = praat_pitch ("heard.wav", 60, 400);
  assert_in_tune (mg_track_median (heard), 150, 1);
  g_assert_cmpint (find_colour (RIGHT).x, <, 0);
  press ("1");
  await (find_colour (RIGHT).x >= 0);
  press ("Return");
  await (find_colour (RIGHT).x < 0);
  press ("Escape");
  await (!has_window ("by Ear"));
  quit_editor ();
}

static void
scores_of_a_class_are_saved (void)
{
  copy_file (g_test_get_filename (G_TEST_DIST, "fixtures", "5", "scores.csv", NULL), "class/z.csv");
  start_editor (NULL);
  activate (
      keep (g_strconcat ("open-scores::", keep (g_canonicalize_filename ("class", NULL)), NULL)));
  enter_window ("Scores");
  press ("alt+s");
  choose_file ("Save the Table", "all.csv");
  await (exists ("all.csv"));
  assert_contains (read_text ("all.csv"), "\"Week 3\",4,5,");
  quit_editor ();
}

static void
phrase_is_handed_out (void)
{
  open_speech ("a.wav");
  activate ("ask-lesson");
  choose_file ("Hand Out", "week.html");
  await (exists ("week.html"));
  assert_contains (read_text ("week.html"), "<title>week</title>");
  await (is_enabled ("ask-lesson-notes"));
  activate ("ask-lesson-notes");
  enter_window ("Titles and Notes");
  xdo ("type Questions");
  press ("alt+s");
  await (strstr (read_text ("week.html"), "Questions</title>") != NULL);
  quit_editor ();
}

static void
folder_is_handed_out (void)
{
  copy_file (SPEECH, "week/first.wav");
  copy_file (SPEECH, "week/second.wav");
  start_editor ("week");
  await (is_enabled ("save"));
  activate ("ask-folder-lesson");
  choose_file ("Hand Out", "week.html");
  await (exists ("week.html"));
  assert_contains (read_text ("week.html"), ">first</h2>");
  assert_contains (read_text ("week.html"), ">second</h2>");
  quit_editor ();
}

/* This leaves no sound server. */
static void
take_is_kept_when_the_microphone_goes (void)
{
  g_autoptr (MgTrack) track = NULL;

  write_wav ("voice.wav", sing (phrase, 2, 16000));
  start_editor (NULL);
  activate ("record");
  await (*run ("pactl list short source-outputs").out != '\0');
  g_assert_cmpint (run ("paplay --latency-msec=20 voice.wav").status, ==, 0);
  g_assert_no_errno (
      kill ((pid_t) g_ascii_strtoll (g_getenv ("MG_SOUND_SERVER_PID"), NULL, 10), SIGKILL));
  await (g_str_has_prefix (get_title (), "take-") && has_window ("Has Stopped"));
  fetch_take ();
  track = praat_pitch ("take.wav", 75, 400);
  assert_in_tune (mg_track_median (track), 150, 2);
  kill_editor ();
}

static void
missing_microphone_is_reported (void)
{
  write_text ("alsa.conf", "pcm.default { type hw card 31 }\n");
  g_setenv ("ALSA_CONFIG_PATH", keep (g_canonicalize_filename ("alsa.conf", NULL)), TRUE);
  start_editor (NULL);
  activate ("record");
  await (has_window ("Cannot Record"));
  g_assert_false (has_window ("^Record$"));
  kill_editor ();
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/teaching/spoken-attempt-is-overlaid", spoken_attempt_is_overlaid);
  add_test ("/teaching/example-is-presented-layer-by-layer", example_is_presented_layer_by_layer);
  add_test ("/teaching/typed-tune-is-heard-and-kept", typed_tune_is_heard_and_kept);
  add_test ("/teaching/exercise-marks-differences-and-changes-nothing",
            exercise_marks_differences_and_changes_nothing);
  add_test ("/teaching/exercise-by-ear-is-heard-and-answered",
            exercise_by_ear_is_heard_and_answered);
  add_test ("/teaching/scores-of-a-class-are-saved", scores_of_a_class_are_saved);
  add_test ("/teaching/phrase-is-handed-out", phrase_is_handed_out);
  add_test ("/teaching/folder-is-handed-out", folder_is_handed_out);
  add_test ("/teaching/take-is-kept-when-the-microphone-goes",
            take_is_kept_when_the_microphone_goes);
  add_test ("/teaching/missing-microphone-is-reported", missing_microphone_is_reported);
  return g_test_run ();
}
