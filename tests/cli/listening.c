/* The answers here are made up, and say nothing of how anything sounds. */
#include "formats/sheet.h"
#include "support/support.h"

#include <glib/gstdio.h>

static double
steady (G_GNUC_UNUSED double time)
{
  return 150 + 20 * time;
}

static void
write_design (const char *versions)
{
  write_text (
      "t.json",
      keep (g_strdup_printf (
          "{ \"format\": \"melograph-listening\", \"version\": 1, \"task\": \"rating\", \"repeats\": 2, \"versions\": [%s], \"stimuli\": [{ \"path\": \"loud.wav\", \"from\": 0.5, \"to\": 1.5 }, { \"path\": \"soft.wav\" }] }",
          versions)));
}

static void
stimuli_are_matched_faded_and_neutral (void)
{
  Wave wave = sing (steady, 2, 16000);
  g_autoptr (MgSheet) key = NULL;

  write_wav ("loud.wav", wave);
  for (int i = 0; i < wave.length; i++)
    wave.samples[i] /= 10;
  write_wav ("soft.wav", wave);
  write_design ("\"recording\", \"refined\", \"a2\"");
  cli ("listening prepare t.json");
  key = mg_sheet_read ("t/key.csv", NULL);

  /* A random coding is drawn for each series. */
  g_assert_cmpuint (key->rows->len, ==, 8);
  for (guint i = 0; i < key->rows->len; i++)
    {
      Wave stimulus = read_sound (
          keep (g_build_filename ("t", "stimuli", mg_sheet_get (key, i, "file"), NULL)));

      g_assert_true (
          g_regex_match_simple ("^s[0-9a-f]{12}\\.wav$", mg_sheet_get (key, i, "file"), 0, 0));
      g_assert_cmpint (stimulus.length, ==, i < 4 ? 16000 : 32000);
      assert_near (20 * log10 (rms (stimulus.samples, stimulus.length)), -26, 0.3);
      g_assert_cmpfloat (
          rms (stimulus.samples, 8) + rms (stimulus.samples + stimulus.length - 8, 8), <, 0.001);
    }

  write_design ("\"automatic\", \"corrected\"");
  assert_contains (run_cli ("listening prepare t.json -o twins").err, "exactly the same sound");
  assert_contains (run_cli ("listening prepare t.json").err, "--force");
  g_assert_no_errno (g_mkdir ("t/answers", 0700));
  write_text ("t/answers/p1.csv", "");
  assert_contains (run_cli ("listening prepare t.json --force").err, "have answered");
  write_design ("\"a5\"");
  assert_contains (run_cli ("listening prepare t.json").err, "“a5”");
}

static void
source_that_changes_after_preparing_is_named (void)
{
  write_wav ("loud.wav", sing (steady, 2, 16000));
  write_wav ("soft.wav", sing (steady, 2, 16000));
  write_design ("\"recording\", \"flat\"");
  g_assert_null (strstr (run_cli ("listening publish t.json -o first").err, "changed"));
  g_assert_cmpint (run ("touch -d tomorrow soft.wav").status, ==, 0);
  assert_contains (run_cli ("listening publish t.json -o second").err, "“soft” has been changed");
}

static void
write_ratings (int n_listeners, int n_missing)
{
  g_autoptr (GString) text = g_string_new ("listener,series,stimulus,version,score,marked\n");

  for (int i = n_missing; i < 10 * n_listeners; i++)
    g_string_append_printf (text, "p%d,%d,atom,a%d,%d,%s\n", i / 10, 2 + i % 2, i / 2 % 5,
                            2 * (i / 2 % 5) + i * i % 7, i % 10 == 2 ? "#12:of #3:atom" : "");
  write_text ("r.csv", text->str);
}

static void
twelve_listeners_give_the_papers_degrees_of_freedom (void)
{
  const char *report = NULL;

  write_ratings (12, 0);
  report = cli ("listening results r.csv -o plots.svg");
  assert_contains (report, "F(4,110)");
  assert_contains (report, "F(4,44)");
  g_assert_true (g_regex_match_simple ("#3:atom +0 +12 +0 +0 +0 +12\n +#12:of", report, 0, 0));
  g_assert_cmpint (run ("xmllint --noout plots.svg").status, ==, 0);
}

static void
what_cannot_be_computed_is_said (void)
{
  write_ratings (3, 1);
  assert_contains (cli ("listening results r.csv"), "some series lacks a version: p0.");
  assert_contains (cli ("listening results r.csv"), "F(4,10)");
  write_ratings (1, 0);
  assert_contains (cli ("listening results r.csv"), "cannot be computed until two listeners");
  write_ratings (0, 0);
  assert_contains (cli ("listening results r.csv"), "Nothing can be computed");
}

static void
spreadsheets_way_is_read (void)
{
  write_text (
      "r.csv",
      "\xef\xbb\xbfVersion;Listener;Series;Stimulus;Score;\r\na0;\"p;1\";1;s;12,5;\r\n\r\na0;p2;1;s;14\r\n;;;;;\r\n");
  g_assert_true (g_regex_match_simple ("a0 +2 +13\\.25", cli ("listening results r.csv"), 0, 0));
  write_text ("x.csv",
              "A title\nlistener;stimulus;pair;correct\np;s;a-b;TRUE\np;t;a-b;1\np;u;a-b;1\n");
  assert_contains (cli ("listening results x.csv"), " 0.125 ");
  assert_contains (run_cli ("listening results x.csv r.csv").err, "another task");
  write_text ("x.csv", "listener,stimulus,pair,correct\np,s,a-b,1\np,s,a-b,maybe\n");
  assert_contains (run_cli ("listening results x.csv").err, "x.csv, line 3");
  write_text ("x.csv", "listener,stimulus,pair,correct,trial,answered_at\np,s,a-b,1,1,noon\n");
  copy_file ("x.csv", "y.csv");
  assert_contains (cli ("listening results x.csv y.csv"), "count twice: y.csv.");
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/listening/stimuli-are-matched-faded-and-neutral",
            stimuli_are_matched_faded_and_neutral);
  add_test ("/listening/twelve-listeners-give-the-papers-degrees-of-freedom",
            twelve_listeners_give_the_papers_degrees_of_freedom);
  add_test ("/listening/what-cannot-be-computed-is-said", what_cannot_be_computed_is_said);
  add_test ("/listening/spreadsheets-way-is-read", spreadsheets_way_is_read);
  add_test ("/listening/source-that-changes-after-preparing-is-named",
            source_that_changes_after_preparing_is_named);
  return g_test_run ();
}
