#include "support/support.h"

static double
rising (double time)
{
  return time > 0.2 && time < 1.8 ? 200 * exp2 ((time - 1) / 2) : 0;
}

static double
falling (double time)
{
  return time > 0.2 && time < 1.8 ? 110 * exp2 ((1 - time) / 2) : 0;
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

#define HEADER "student,lesson,sentence,title,exercise,score,tries\n"

static void
scores_of_a_class_make_one_table (void)
{
  Outcome outcome;

  copy_file (g_test_get_filename (G_TEST_DIST, "fixtures", "5", "scores.csv", NULL), "class/z.csv");
  write_text ("class/b.csv", HEADER "Bo,Week 3,1,a,imitation,0.5,3\nBo,Week 3,2,b,imitation,0.8,1\n"
                                    "Bo,Week 3,1,a,ending,,0\n");
  write_text ("class/b (1).csv", HEADER "bo,Week 3,1,a,imitation,0.1,1\n");
  write_text ("class/cheat.csv", HEADER "Cy,Week 3,1,a,imitation,7,1\n");
  write_text ("class/shopping.csv", "what,price\ntea,2\n");
  outcome = run_cli ("scores class");
  g_assert_cmpstr (outcome.out, ==,
                   "student,lesson,done,of,imitation,tones,ending,accent,curve\n"
                   "\"'=Zoë \"\"Z\"\"\",\"Week 3\",4,5,0.17,0.00,1.00,,0.00\n"
                   "\"Bo\",\"Week 3\",2,3,0.65,,,,\n");
  assert_contains (outcome.err, "b (1).csv, since another file of “bo”");
  assert_contains (outcome.err, "cheat.csv, line 2");
  assert_contains (outcome.err, "shopping.csv: these are not scores");
  assert_contains (run_cli ("scores class --all").out, "\"Bo\",\"Week 3\",2,b,imitation,0.8,1\n");
  g_assert_cmpint (run_cli ("scores class/shopping.csv").status, ==, 1);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/teaching/imitate-lends-the-melody-at-the-own-key",
            imitate_lends_the_melody_at_the_own_key);
  add_test ("/teaching/imitate-refuses-what-it-cannot-do", imitate_refuses_what_it_cannot_do);
  add_test ("/teaching/scores-of-a-class-make-one-table", scores_of_a_class_make_one_table);
  return g_test_run ();
}
