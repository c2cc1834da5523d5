/* Sung words of 0.3 s, 0.4 s apart. Of every five, the second has a peak, the fourth a dip, and the
 * last a rise or a fall and then a pause of a word's length. */
#include "formats/textgrid.h"
#include "support/support.h"

#define PERIOD 0.4
#define LENGTH 0.3

static double
melody (double time)
{
  int word = (int) (time / PERIOD);
  double share = fmod (time, PERIOD) / LENGTH;
  const double semitones[] = { 0,
                               6 * sin (G_PI * share),
                               0,
                               -5 * sin (G_PI * share),
                               (word / 6 % 2 == 0 ? 7 : -7) * share * share,
                               0 };

  return share < 1 && word % 6 < 5 ? mg_transpose (150, semitones[word % 6] + sin (time)) : 0;
}

static MgTier *
make_tones (int n_phrases)
{
  MgTier *tones = mg_tier_new ("tones", true, (MgSpan){ 0, 6 * PERIOD * n_phrases });

  for (int i = 0; i < n_phrases; i++)
    {
      const double times[] = { 0, 1.3 * PERIOD, 3.3 * PERIOD, 4 * PERIOD + LENGTH };
      const char *const labels[] = { "%L", "<H*>", "L*", i % 2 == 0 ? "H-H%" : "?L-L%" };

      for (int k = 0; k < 4; k++)
        mg_tier_append (tones, (MgSpan){ 6 * PERIOD * i + times[k], 6 * PERIOD * i + times[k] },
                        labels[k]);
    }
  return tones;
}

static void
write_recording (const char *stem, int n_phrases, gboolean with_tones)
{
  g_autoptr (MgTiers) tiers = mg_tiers_new ((MgSpan){ 0, 6 * PERIOD * n_phrases });
  MgTier *words = mg_tier_new ("words", false, tiers->domain);

  for (int i = 0; i < 6 * n_phrases; i++)
    mg_tier_extend (words, (MgSpan){ i * PERIOD, i * PERIOD + LENGTH }, i % 6 < 5 ? "la" : "");
  mg_tier_close (words);
  mg_tiers_put (tiers, words);
  if (with_tones)
    mg_tiers_put (tiers, make_tones (n_phrases));
  write_wav (keep (g_strconcat (stem, ".wav", NULL)), sing (melody, tiers->domain.end, 16000));
  write_text (keep (g_strconcat (stem, ".TextGrid", NULL)), keep (mg_textgrid_format (tiers)));
}

static void
own_inventory_is_learnt_and_placed (void)
{
  static const char *const expected[] = { "<H*>", "L*", "H-H%", "<H*>", "L*", "L-L%" };
  g_autoptr (MgTiers) found = NULL;
  const MgTier *tones = NULL;

  write_recording ("seen", 20, TRUE);
  write_recording ("unseen", 2, FALSE);
  assert_contains (cli ("train accents --language en -o m.json seen.wav"),
                   "\naccent\t100\t100.0%\t60.0%\t1.00\tlogistic-regression");
  cli ("accents unseen.wav --model m.json -o out.TextGrid");
  found = mg_textgrid_read ("out.TextGrid", NULL);
  tones = mg_tiers_find (found, "tones");
  g_assert_cmpuint (tones->items->len, ==, 6);
  for (guint i = 0; i < 6; i++)
    g_assert_cmpstr (mg_tier_item (tones, i)->label, ==, expected[i]);
  assert_near (mg_tier_item (tones, 0)->span.start, PERIOD + LENGTH / 2, LENGTH / 2);
  assert_near (mg_tier_item (tones, 2)->span.start, 4 * PERIOD + LENGTH, 1e-12);
}

static void
starting_model_works_with_text_and_without (void)
{
  write_text ("a.txt", SPEECH_TEXT);
  cli ("accents " SPEECH " --text a.txt --language en -o with.TextGrid");
  cli ("accents " SPEECH " -o without.TextGrid");
  assert_contains (cli ("tiers with.TextGrid"), "\tleisure\n");
  assert_contains (cli ("tiers with.TextGrid"), "\tH*");
  assert_contains (cli ("tiers without.TextGrid"), "%\n");
}

static const char *
label_sentence (const char *points)
{
  say_sentence ("a.wav", 110, points);
  write_sentence_words ("a.TextGrid");
  cli ("accents a.wav --force -o out.TextGrid");
  return cli ("tiers out.TextGrid");
}

static void
labels_follow_the_melody (void)
{
  const char *falling = label_sentence ("0 0 0.5 6 0.75 6 1 0 1.5 0 1.8 7 2.1 0 2.65 -7");
  const char *rising = label_sentence ("0 0 0.75 -3 1 3 1.8 -3 2.1 4 2.35 4 2.65 12");

  assert_contains (falling, "\tH*L\n");
  g_assert_null (strstr (falling, "L*H"));
  g_assert_null (strstr (falling, "H%"));
  assert_contains (rising, "\tL*H\n");
  g_assert_null (strstr (rising, "H*L"));
  g_assert_null (strstr (rising, "L%"));
}

static int
count_accents (const char *sound)
{
  g_auto (GStrv) parts = NULL;

  cli ("accents %s --text a.txt --language en --force -o out.TextGrid", sound);
  parts = g_strsplit (cli ("tiers out.TextGrid"), "*", -1);
  return (int) g_strv_length (parts) - 1;
}

/* The second time, the sentence is 20 dB quieter. */
static void
quiet_phrase_keeps_its_accents (void)
{
  int once = 0;

  write_text ("a.txt", SPEECH_TEXT);
  once = count_accents (SPEECH);
  run ("sox " SPEECH " -v 0.1 " SPEECH " twice.wav");
  write_text ("a.txt", SPEECH_TEXT "\n" SPEECH_TEXT);
  g_assert_cmpint (once, >, 3);
  assert_near (count_accents ("twice.wav"), 2 * once, 2.5);
}

static void
starting_models_say_their_limits (void)
{
  const char *dutch = run_cli ("accents " SENTENCE " --language nl -o a.TextGrid").err;

  assert_contains (dutch, "seven minutes of single Dutch utterances");
  g_assert_null (strstr (dutch, "has not heard"));
  assert_contains (run_cli ("stylise " SENTENCE " --language fi -o b.TextGrid").err,
                   "conversation. It has not heard the language “fi”");
}

static void
training_names_what_is_wrong (void)
{
  write_recording ("few", 2, TRUE);
  write_recording ("bare", 2, FALSE);
  write_text (
      "cut.json",
      "{\"format\": \"melograph-accents\", \"version\": 1, \"accent\": {\"labels\": [\"no\"], \"method\": \"svm\", \"means\": [1]}}");
  assert_contains (run_cli ("train accents -o m.json few.wav").err, "have 4, 2 and 4");
  assert_contains (run_cli ("train accents -o m.json bare.wav").err,
                   "bare.wav: there is no point tier “tones”");
  assert_contains (run_cli ("accents few.wav --model cut.json -o a.TextGrid").err,
                   "cut.json: “means”");
  g_assert_false (exists ("m.json"));
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/accents/own-inventory-is-learnt-and-placed", own_inventory_is_learnt_and_placed);
  add_test ("/accents/starting-model-works-with-text-and-without",
            starting_model_works_with_text_and_without);
  add_test ("/accents/training-names-what-is-wrong", training_names_what_is_wrong);
  add_test ("/accents/labels-follow-the-melody", labels_follow_the_melody);
  add_test ("/accents/quiet-phrase-keeps-its-accents", quiet_phrase_keeps_its_accents);
  add_test ("/accents/starting-models-say-their-limits", starting_models_say_their_limits);
  return g_test_run ();
}
