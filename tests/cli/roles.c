/* The tiers and targets of other programs. */
#include "support/support.h"

#define HEADER "\"ooTextFile\"\n\"TextGrid\"\n0 2 <exists> "

/* Over phrase(): two words among pauses. */
static const char *
make_words (const char *name, const char *pause)
{
  return keep (g_strdup_printf ("\"IntervalTier\" \"%s\" 0 2 5\n0 0.2 \"%s\"\n0.2 0.7 \"ah\"\n"
                                "0.7 1.4 \"%s\"\n1.4 1.8 \"oh\"\n1.8 2 \"%s\"\n",
                                name, pause, pause, pause));
}

static void
write_tiers (const char *first, const char *second)
{
  write_wav ("a.wav", sing (phrase, 2, 16000));
  write_text ("a.TextGrid",
              keep (g_strconcat (HEADER, second != NULL ? "2\n" : "1\n", first, second, NULL)));
}

static guint
count (const char *text, const char *part)
{
  g_auto (GStrv) pieces = g_strsplit (text, part, -1);

  return g_strv_length (pieces) - 1;
}

static void
aligners_words_and_pauses_are_recognised (void)
{
  const char *const forms[][2] = {
    { "Ben - words", "sil" }, { "Joan Smith - word", "{NS}" }, { "ORT-MAU", "<p:>" },
    { "TokensAlign", "#" },   { "word@A", "[laughter]" },      { "A_Words", "SP" },
    { "WÖRTER", "(0.7)" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (forms); i++)
    {
      write_tiers (make_words ("KAN-MAU", "x"), make_words (forms[i][0], forms[i][1]));
      assert_contains (run_cli ("stylise a.wav --language en --force -o b.TextGrid").err,
                       forms[i][0]);
      g_assert_cmpuint (count (cli ("tiers b.TextGrid"), "\nsyllables\t"), ==, 5);
      assert_contains (cli ("tiers b.TextGrid"), "\nsyllables\t0.7\t1.4\t\n");
      assert_contains (cli ("tiers b.TextGrid"), "\nphones\t");
    }
}

static void
flag_says_which_tier_is_which (void)
{
  write_tiers (make_words ("A - words", "x"), make_words ("B - words", ""));
  assert_contains (run_cli ("stylise a.wav -o b.TextGrid").err, "“B - words” could be that too");
  g_assert_null (
      strstr (run_cli ("stylise a.wav --role 'words=B - words' -o c.TextGrid").err, "words"));
  assert_contains (cli ("tiers c.TextGrid"), "\nsyllables\t0.7\t1.4\t\n");
  assert_contains (run_cli ("stylise a.wav --role words=C -o d.TextGrid").err,
                   "no interval tier “C”");
  g_assert_cmpint (run_cli ("stylise a.wav --role verbs=C -o d.TextGrid").status, ==, 2);
}

static void
suggestions_go_beside_the_users_tiers (void)
{
  write_tiers (make_words ("tunes", ""), "\"TextTier\" \"tones\" 0 2 1\n1 \"mine\"\n");
  assert_contains (run_cli ("accents a.wav -o b.TextGrid").err, "the new one is “tones (auto)”");
  assert_contains (cli ("tiers b.TextGrid"), "\ntones\t1\t1\tmine\n");
  assert_contains (run_cli ("stylise a.wav -o c.TextGrid").err, "“tunes (auto)”");
  assert_contains (cli ("tiers c.TextGrid"), "\ntunes\t0.2\t0.7\tah\n");
  assert_contains (cli ("tiers c.TextGrid"), "\ntunes (auto)\t");
}

static void
another_programs_targets_are_not_corrections (void)
{
  write_tiers ("\"TextTier\" \"Momel\" 0 2 3\n0.3 \"117\"\n0.9 \"181\"\n1.7 \"123\"\n",
               "\"TextTier\" \"INTSINT\" 0 2 3\n0.3 \"T\"\n0.9 \"B\"\n1.7 \"T\"\n");
  cli ("analyse a.wav");
  assert_contains (read_text ("a.melograph"), "\"analysed\"");
  g_assert_cmpuint (count (cli ("export a.wav --table -"), ",FALSE"), ==, 3);
  assert_contains (cli ("intsint a.melograph"), "\n0.900 B 181 ");

  /* What is changed afterwards is a correction. */
  write_tiers ("\"TextTier\" \"Momel\" 0 2 3\n0.3 \"117\"\n0.9 \"170\"\n1.7 \"123\"\n", NULL);
  cli ("analyse a.wav");
  g_assert_cmpuint (count (cli ("export a.wav --table -"), ",TRUE"), ==, 1);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/roles/aligners-words-and-pauses-are-recognised",
            aligners_words_and_pauses_are_recognised);
  add_test ("/roles/flag-says-which-tier-is-which", flag_says_which_tier_is_which);
  add_test ("/roles/suggestions-go-beside-the-users-tiers", suggestions_go_beside_the_users_tiers);
  add_test ("/roles/another-programs-targets-are-not-corrections",
            another_programs_targets_are_not_corrections);
  return g_test_run ();
}
