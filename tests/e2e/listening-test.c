/* A listening test in the real window. The answers are scripted, and are no findings. */
#include "robot.h"

#include "formats/sheet.h"
#include "listening/stimuli.h"

#include <signal.h>

static MgSheet *
read_answers (void)
{
  g_auto (GStrv) paths = mg_listening_list_answers ("test");

  return paths[0] != NULL ? mg_sheet_read (paths[0], NULL) : mg_sheet_new ("", "");
}

static guint
count_answers (void)
{
  g_autoptr (MgSheet) sheet = read_answers ();

  return sheet->rows->len;
}

/* Keys count only once the sound has been heard, so they are tried until they do. */
static gboolean
try_answer (const char *keys, guint count)
{
  press ("BackSpace");
  press (keys);
  return count_answers () >= count;
}

static void
press_in (const char *title, const char *keys)
{
  enter_window (title);
  press (keys);
}

static void
enter_booth (void)
{
  enter_window ("^Listener$");
  enter ("../Zoe");
  press ("Return");
}

static void
design_answer_half_be_killed_resume_and_see_results (void)
{
  const guint32 plot_colour = 0x0072b2;
  g_autoptr (MgSheet) sheet = NULL;

  open_speech ("a.wav");
  press ("Home Right Right Right Right Up");
  activate ("extend-span(20)");
  activate ("listening-test");
  press_in ("^Listening Test$", "alt+c alt+1 alt+r");
  await (shows_notice (WARNING_TINT));
  press_in ("^Listening Test$", "alt+h");
  choose_file ("Save the Design", "test.json");
  g_assert_true (exists ("a.melograph"));
  enter_booth ();
  for (guint i = 1; i <= 8; i++)
    await (try_answer ("7 Return", i));
  kill_editor ();
  g_assert_cmpuint (count_answers (), ==, 8);

  g_assert_cmpint (run ("touch a.melograph").status, ==, 0);
  start_editor ("test.json");
  press_in ("^test.json$", "alt+r");
  await (shows_notice (WARNING_TINT));
  press_in ("^test.json$", "alt+y");
  enter_booth ();
  for (guint i = 9; i <= 15; i++)
    await (try_answer ("9 Return", i));
  sheet = read_answers ();
  for (guint i = 0; i < 15; i++)
    {
      g_assert_cmpint (g_ascii_strtoll (mg_sheet_get (sheet, i, "trial"), NULL, 10), ==, i + 1);
      g_assert_cmpstr (mg_sheet_get (sheet, i, "score"), ==, i < 8 ? "7" : "9");
    }

  press ("Escape Escape Escape alt+F4");
  g_assert_true (has_window ("^Listener$"));
  press ("ctrl+shift+e");
  await (!has_window ("^Listener$"));
  press_in ("^test.json$", "alt+u");
  await (find_colour (plot_colour).x >= 0);
  press ("alt+p");
  choose_file ("Export Plots", "plots.pdf");
  await (exists ("plots.pdf"));
  press_in ("^Melograph$", "ctrl+q");
  await_exit ();
}

static void
disturbed_trial_is_marked (void)
{
  g_autoptr (MgSheet) sheet = NULL;

  copy_file (SPEECH, "a.wav");
  write_text (
      "test.json",
      "{ \"format\": \"melograph-listening\", \"version\": 1, \"task\": \"rating\", \"practice\": 0, "
      "\"versions\": [\"original\", \"2007\"], \"stimuli\": [{ \"path\": \"a.wav\" }] }");
  write_text (keep (g_build_filename (g_get_user_config_dir (), "melograph", "settings.ini", NULL)),
              "[Melograph]\ndevice='unplugged'\n");
  start_editor ("test.json");
  press_in ("^test.json$", "alt+r");
  start_listening ();
  enter_booth ();
  finish_listening (0.3);

  /* Until the sound server has run dry. */
  signal_editor (SIGSTOP);
  start_listening ();
  g_usleep (G_USEC_PER_SEC);
  signal_editor (SIGCONT);
  finish_listening (0.3);
  await (try_answer ("7 Return", 1));
  sheet = read_answers ();
  g_assert_cmpstr (mg_sheet_get (sheet, 0, "underrun"), ==, "1");
  g_assert_cmpstr (mg_sheet_get (sheet, 0, "other_device"), ==, "1");
  assert_contains (cli ("listening results '%s'", sheet->path), "came from another device: 1.");
  kill_editor ();
}

/* GTK shows a button as pressed for a quarter of a second before it acts. */
static void
press_button (const char *keys)
{
  press (keys);
  g_usleep (G_USEC_PER_SEC);
  press ("shift");
}

static void
listener_consents_is_recognised_and_scores_side_by_side (void)
{
  g_autoptr (MgSheet) sheet = NULL;

  write_wav ("a.wav", sing (phrase, 2, 16000));
  write_text (
      "test.json",
      "{ \"format\": \"melograph-listening\", \"version\": 2, \"task\": \"mushra\", \"consent\": \"Agree?\", \"background\": [\"age: Age?\"],"
      "\"versions\": [\"recording\", \"flat\"], \"stimuli\": [{ \"path\": \"a.wav\" }] }");
  start_editor ("test.json");
  press_in ("^test.json$", "alt+r");
  enter_window ("^Listener$");
  enter ("Ann");
  press_button ("alt+a");
  enter ("31");
  await (exists ("test/listeners.csv"));
  press ("Escape");
  enter ("ann");
  press_button ("alt+y");
  press ("Return");
  await (try_answer ("1 End 2 Home Return", 2));
  sheet = read_answers ();
  g_assert_cmpstr (mg_sheet_get (sheet, 0, "listener"), ==, "Ann");
  g_assert_cmpstr (mg_sheet_get (sheet, 0, "age"), ==, "31");
  g_assert_cmpstr (mg_sheet_get (sheet, 0, "score"), ==, "100");
  g_assert_cmpstr (mg_sheet_get (sheet, 1, "score"), ==, "0");
  kill_editor ();
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/listening/design-answer-half-be-killed-resume-and-see-results",
            design_answer_half_be_killed_resume_and_see_results);
  add_test ("/listening/disturbed-trial-is-marked", disturbed_trial_is_marked);
  add_test ("/listening/listener-consents-is-recognised-and-scores-side-by-side",
            listener_consents_is_recognised_and_scores_side_by_side);
  return g_test_run ();
}
