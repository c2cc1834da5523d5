/* ELAN's files. */
#include "support/support.h"

static void
write_recording (void)
{
  write_wav ("a.wav", sing (phrase, 2, 16000));
  copy_file (g_test_get_filename (G_TEST_DIST, "fixtures", "dependent.eaf", NULL), "a.eaf");
}

static void
dependent_tiers_get_the_sounds_times (void)
{
  write_recording ();
  g_assert_cmpstr (cli ("tiers a.eaf"), ==,
                   "gloss@A\t0\t1.25\t\ngloss@A\t1.25\t1.5\tPL & more\n"
                   "text@A\t0\t0.5\t\ntext@A\t0.5\t1.5\ttwo cats\n"
                   "words@A\t0\t0.5\t\nwords@A\t0.5\t1\ttwo\nwords@A\t1\t1.5\tcats\n"
                   "morphs@A\t0\t1\t\nmorphs@A\t1\t1.25\tcat\nmorphs@A\t1.25\t1.5\ts\n");
}

static void
it_stands_in_for_a_textgrid_and_is_not_written (void)
{
  g_autoptr (GString) text = NULL;

  write_recording ();
  text = g_string_new (read_text ("a.eaf"));
  cli ("analyse a.wav");
  assert_contains (cli ("tiers a.melograph"), "words@A\t1\t1.5\tcats\nwords@A\t1.5\t2\t\n");
  cli ("export a.wav --format plugin");
  assert_contains (cli ("tiers a.TextGrid"), "two cats");
  g_assert_cmpstr (read_text ("a.eaf"), ==, text->str);

  g_string_replace (text, "two cats", "two dogs", 1);
  write_text ("a.eaf", text->str);
  cli ("analyse a.wav");
  assert_contains (cli ("tiers a.melograph"), "two dogs");
}

static void
our_export_comes_back_the_same (void)
{
  const char *own = NULL;

  write_wav ("a.wav", sing (phrase, 2, 16000));
  write_text ("a.TextGrid", "\"ooTextFile\"\n\"TextGrid\"\n0 2 <exists> 2\n"
                            "\"IntervalTier\" \"w<&\" 0 2 4\n0 0.2 \"\"\n0.2 0.5 \"\"\n"
                            "0.5 1.234 \" ʃ \"\"<b>\n\tx\"\n1.234 2 \"\"\n"
                            "\"TextTier\" \"tones\" 0 2 2\n0.5 \"H*\"\n0.51 \"L%\"\n");
  own = cli ("tiers a.TextGrid");
  cli ("export a.wav --format eaf");
  g_assert_cmpstr (keep (g_strndup (cli ("tiers a.eaf"), strlen (own))), ==, own);

  g_assert_cmpint (run ("rm a.TextGrid").status, ==, 0);
  g_assert_null (strstr (cli ("export a.wav --table -"), "TRUE"));
  assert_contains (cli ("export a.wav --table -"), "corrected,\"w<&\",\"tones\"\n");
}

static void
damage_is_named (void)
{
  write_recording ();
  write_text ("b.eaf", keep (g_strndup (read_text ("a.eaf"), 900)));
  assert_contains (run_cli ("tiers b.eaf").err, "its XML is damaged");
  write_text ("b.eaf", "<html/>");
  assert_contains (run_cli ("tiers b.eaf").err, "not a file of ELAN");
  g_assert_cmpint (run ("sed -i s/_REF=.a5./_REF=\\\"a6\\\"/ a.eaf").status, ==, 0);
  assert_contains (run_cli ("tiers a.eaf").err, "“a6” has no place in time");
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/elan/dependent-tiers-get-the-sounds-times", dependent_tiers_get_the_sounds_times);
  add_test ("/elan/it-stands-in-for-a-textgrid-and-is-not-written",
            it_stands_in_for_a_textgrid_and_is_not_written);
  add_test ("/elan/our-export-comes-back-the-same", our_export_comes_back_the_same);
  add_test ("/elan/damage-is-named", damage_is_named);
  return g_test_run ();
}
