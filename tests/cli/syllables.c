#include "formats/textgrid.h"
#include "support/support.h"

static const char *
list_labels (const char *path, const char *name)
{
  g_autoptr (MgTiers) tiers = mg_textgrid_read (path, NULL);
  const MgTier *tier = mg_tiers_find (tiers, name);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < tier->items->len; i++)
    if (*mg_tier_item (tier, i)->label != '\0')
      g_string_append_printf (text, "%s%s", text->len > 0 ? " " : "",
                              mg_tier_item (tier, i)->label);
  return keep (g_string_free (text, FALSE));
}

static void
real_speech_is_aligned_for_praat (void)
{
  write_text ("a.txt", "\t" SPEECH_TEXT " <…>\n");
  g_assert_cmpstr (
      run_cli ("align " SPEECH " --text a.txt --verbatim --language English -o a.TextGrid").err, ==,
      "");
  g_assert_cmpstr (list_labels ("a.TextGrid", "words"), ==, SPEECH_TEXT " <…>");
  assert_contains (praat ("Read from file: \"%s\"\nn = Get number of tiers\nwriteInfo: n",
                          (char *) keep (g_canonicalize_filename ("a.TextGrid", NULL))),
                   "4");
}

static void
wrong_text_or_language_is_told (void)
{
  write_text (
      "a.txt",
      "Pack six big quick fish sticks, which Chris keeps, next to the sixty-six picnic baskets if it is sticky.");
  write_text ("empty.txt", " \n");
  assert_contains (run_cli ("align " SPEECH " --text a.txt --language en -o a.TextGrid").err,
                   "does not seem to be what is said");
  assert_contains (run_cli ("align " SPEECH " --text a.txt --language polsh -o b.TextGrid").err,
                   "are pl (Polish)");
  assert_contains (run_cli ("align " SPEECH " --text empty.txt --language en -o b.TextGrid").err,
                   "no words");
  assert_contains (run_cli ("align " SPEECH " --text a.txt --language en -o a.TextGrid").err,
                   "--force");
  g_assert_false (exists ("b.TextGrid"));
}

static void
comb_is_a_method_of_pitch (void)
{
  g_auto (GStrv) lines = NULL;

  write_wav ("a.wav", sing (phrase, 2, 16000));
  lines = g_strsplit (cli ("pitch a.wav --method comb"), "\n", -1);
  g_assert_cmpstr (lines[5], ==, "0.0500\t0");
  assert_in_tune (g_ascii_strtod (lines[45] + strlen ("0.4500\t"), NULL), phrase (0.45), 0.4);
}

/* The share of the made tunes whose label is found at their middle; a guess would get a fifth. */
static double
recognise (const char *options, int count)
{
  int n_right = 0;
  int n_tunes = 0;

  for (int i = 0; i < count; i++)
    {
      g_autoptr (MgTiers) made =
          mg_textgrid_read (keep (g_strdup_printf ("unseen/%04d.TextGrid", i)), NULL);
      g_autoptr (MgTiers) found = NULL;
      const MgTier *truth = mg_tiers_find (made, "tunes");

      cli ("stylise unseen/%04d.wav --language pl %s --force -o out.TextGrid", i, options);
      found = mg_textgrid_read ("out.TextGrid", NULL);
      for (guint k = 0; k < truth->items->len; k++)
        {
          const MgItem *tune = mg_tier_item (truth, k);
          const MgTier *tunes = mg_tiers_find (found, "tunes");

          n_tunes += *tune->label != '\0';
          n_right +=
              *tune->label != '\0'
              && g_str_equal (
                  tune->label,
                  mg_tier_item (tunes, (guint) mg_tier_find (
                                           tunes, (tune->span.start + tune->span.end) / 2, 0))
                      ->label);
        }
    }
  return (double) n_right / n_tunes;
}

static void
made_tunes_are_learnt_and_recognised (void)
{
  g_assert_cmpint (run ("%s seen 40 2", g_getenv ("MG_TEST_TUNE_MAKER")).status, ==, 0);
  g_assert_cmpint (run ("%s unseen 30 3", g_getenv ("MG_TEST_TUNE_MAKER")).status, ==, 0);
  assert_contains (cli ("train tunes --language pl -o model.json seen"), "sPT:fall\t");
  cli ("train tunes --language pl -o again.json seen");
  g_assert_cmpstr (read_text ("again.json"), ==, read_text ("model.json"));
  g_assert_cmpfloat (recognise ("", 30), >, 0.6);
  g_assert_cmpfloat (recognise ("--model model.json", 30), >, 0.6);
}

/* Half a second of silence is put in after “leisure”, where the melody is far from an end. */
static void
pause_ends_a_phrase (void)
{
  g_autoptr (MgTiers) found = NULL;
  const MgTier *tunes = NULL;
  int pause = 0;

  run ("sox " SPEECH " a.wav pad 0.5@2.72");
  write_text ("a.txt", SPEECH_TEXT);
  cli ("stylise a.wav --text a.txt --language en-us -o out.TextGrid");
  found = mg_textgrid_read ("out.TextGrid", NULL);
  tunes = mg_tiers_find (found, "tunes");
  pause = mg_tier_find (tunes, 2.97, 0);
  g_assert_cmpstr (mg_tier_item (tunes, (guint) pause)->label, ==, "");
  g_assert_true (g_str_has_prefix (mg_tier_item (tunes, (guint) pause - 1)->label, "NT:"));
}

static void
write_tunes (const char *first, const char *second)
{
  write_text (
      "a.TextGrid",
      keep (g_strdup_printf (
          "\"ooTextFile\"\n\"TextGrid\"\n0 2 <exists> 1\n\"IntervalTier\" \"tunes\" 0 2 2\n0 1.3 \"%s\"\n1.3 2 \"%s\"\n",
          first, second)));
}

static void
training_names_what_is_wrong (void)
{
  write_wav ("a.wav", sing (phrase, 2, 16000));
  assert_contains (run_cli ("train tunes -o m.json a.wav").err,
                   "a.wav: there is no interval tier “tunes”");
  write_tunes ("NT:fall", "wPT");
  assert_contains (run_cli ("train tunes -o m.json a.wav").err, "“wPT” at 1.30 s");
  write_tunes ("H*", "NT:fall");
  assert_contains (run_cli ("train tunes -o m.json a.wav").err, "“H*” at 0.00 s");
  write_tunes ("wPT", "NT:fall");
  assert_contains (run_cli ("train tunes -o m.json a.wav").err, "too little");
  write_text ("m.json", "{\"format\": \"melograph-tunes\", \"version\": 1, \"kinds\": []}");
  assert_contains (run_cli ("stylise a.wav --model m.json -o b.TextGrid").err, "m.json: “kinds”");
}

/* Three syllables; the first starts 6 semitones low. */
static double
low_start (double time)
{
  if (phrase (time) == 0)
    return 0;
  return time < 0.44 ? 141 : 200 * exp2 ((0.44 - time) / 2);
}

static void
top_down_is_heard (void)
{
  g_autoptr (MgTrack) with = NULL;
  g_autoptr (MgTrack) without = NULL;

  write_wav ("a.wav", sing (low_start, 2, 16000));
  write_tunes ("sPT:fall", "NT:fall");
  cli ("synth a.wav --version syllables --tiers a.TextGrid -o with.wav");
  cli ("synth a.wav --version syllables --tiers a.TextGrid --no-top-down -o without.wav");
  with = praat_pitch ("with.wav", 75, 400);
  without = praat_pitch ("without.wav", 75, 400);
  assert_in_tune (mg_track_sample (without, 0.3), 141, 1);
  assert_in_tune (mg_track_sample (with, 0.3), low_start (0.56), 1);
  assert_in_tune (mg_track_sample (with, 1.6), low_start (1.6), 0.5);

  write_text ("test.json",
              read_text (g_test_get_filename (G_TEST_DIST, "cli", "top-down.json", NULL)));
  g_assert_cmpstr (run_cli ("listening prepare test.json").err, ==,
                   "The stimuli and their key are in test.\n");
  assert_contains (read_text ("test/key.csv"), "bottom_up");
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/syllables/real-speech-is-aligned-for-praat", real_speech_is_aligned_for_praat);
  add_test ("/syllables/wrong-text-or-language-is-told", wrong_text_or_language_is_told);
  add_test ("/syllables/comb-is-a-method-of-pitch", comb_is_a_method_of_pitch);
  add_test ("/syllables/made-tunes-are-learnt-and-recognised",
            made_tunes_are_learnt_and_recognised);
  add_test ("/syllables/training-names-what-is-wrong", training_names_what_is_wrong);
  add_test ("/syllables/top-down-is-heard", top_down_is_heard);
  add_test ("/syllables/pause-ends-a-phrase", pause_ends_a_phrase);
  return g_test_run ();
}
