/* The attempts are real speech, given known melodies by resynthesis. */
#include "teaching/imitation.h"

#include "annotate/speech.h"
#include "playback/renderer.h"
#include "support/support.h"

static MgImitation *
compare (const char *model_path, const char *attempt_path)
{
  static const MgItem said[] = { { { 0.2, 1.1 }, (char *) "he was not" },
                                 { { 1.1, 1.5 }, (char *) "an ill" },
                                 { { 1.5, 2.1 }, (char *) "disposed" },
                                 { { 2.1, 2.33 }, (char *) "young" },
                                 { { 2.33, 2.8 }, (char *) "man" } };
  g_autoptr (MgSource) model = analyse (model_path);
  g_autoptr (MgSource) attempt = analyse (attempt_path);
  g_autoptr (GArray) words = g_array_new (FALSE, FALSE, sizeof (MgItem));
  MgImitation *imitation = NULL;

  g_array_append_vals (words, said, G_N_ELEMENTS (said));
  imitation = mg_imitation_new (mg_speech_of (model), MG_SPAN_ALL, words, mg_speech_of (attempt),
                                NULL, NULL);
  g_assert_cmpuint (imitation->remarks->len, <=, 3);
  g_assert_cmpint (imitation->similarity >= 0.8, ==, imitation->remarks->len == 0);
  return imitation;
}

static const char *
first_remark (const char *model, const char *attempt)
{
  g_autoptr (MgImitation) imitation = compare (model, attempt);

  return imitation->remarks->len > 0
             ? keep (mg_remark_describe (&g_array_index (imitation->remarks, MgRemark, 0)))
             : "";
}

static const char *
remark_on_melody (const char *model, const char *attempt)
{
  say_sentence ("model.wav", 100, model);
  say_sentence ("attempt.wav", 130, attempt);
  return first_remark ("model.wav", "attempt.wav");
}

static void
same_tune_in_another_key_has_no_remark (void)
{
  g_assert_cmpstr (remark_on_melody (FALL, FALL), ==, "");
  g_assert_cmpstr (remark_on_melody (RISE, RISE), ==, "");
  g_assert_cmpstr (remark_on_melody (RISE, "0 1 2.35 0 2.65 11"), ==, "");
}

static void
final_tune_comes_first_and_names_its_word (void)
{
  g_assert_cmpstr (remark_on_melody (FALL, RISE), ==,
                   "At the end, the voice rises where it should fall (“man”)");
  g_assert_cmpstr (remark_on_melody (RISE, LATE_ACCENT), ==,
                   "At the end, the voice falls where it should rise (“man”)");
  g_assert_cmpstr (remark_on_melody (RISE, "0 0"), ==, "The voice should rise at the end (“man”)");
}

static void
accent_on_another_word_is_named (void)
{
  g_assert_cmpstr (remark_on_melody (LATE_ACCENT, EARLY_ACCENT), ==,
                   "The main accent should come later (“disposed”)");
}

static void
flat_melody_is_named (void)
{
  assert_contains (remark_on_melody ("0.3 -4 0.7 8 1.2 -4 1.8 8 2.35 0 2.65 -6",
                                     "0.3 -1 0.7 2 1.2 -1 1.8 2 2.35 0.5 2.65 -3"),
                   "too flat");
}

static void
higher_and_faster_voice_is_a_good_imitation (void)
{
  g_autoptr (MgSource) model = analyse (SPEECH);
  g_autoptr (MgImitation) imitation = NULL;

  write_faster (SPEECH, "a.wav", 1.25);
  imitation = compare (SPEECH, "a.wav");
  g_assert_cmpuint (imitation->remarks->len, ==, 0);
  g_assert_cmpfloat (mg_spline_distance (&(MgSpline){ imitation->curve, .linear = true },
                                         model->state->track, MG_SPAN_ALL),
                     <, 1);
}

static void
words_are_judged_before_the_melody (void)
{
  Wave cut = read_sound (SENTENCE);

  cut.length = (int) (2.1 * cut.rate);
  write_wav ("cut.wav", cut);
  g_assert_cmpstr (first_remark (SENTENCE, "cut.wav"), ==, "The end is missing (“young man”)");
  assert_contains (first_remark (SENTENCE, SPEECH), "does not sound like the model’s words");
}

static void
noisy_attempt_is_not_judged (void)
{
  Wave noisy = read_sound (SENTENCE);
  g_autoptr (MgImitation) imitation = NULL;

  add_noise (noisy, 1.5 * rms (noisy.samples, noisy.length));
  write_wav ("noisy.wav", noisy);
  imitation = compare (SENTENCE, "noisy.wav");
  g_assert_false (imitation->judged);
  assert_contains (first_remark (SENTENCE, "noisy.wav"), "too much noise");
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/imitation/same-tune-in-another-key-has-no-remark",
            same_tune_in_another_key_has_no_remark);
  add_test ("/imitation/final-tune-comes-first-and-names-its-word",
            final_tune_comes_first_and_names_its_word);
  add_test ("/imitation/accent-on-another-word-is-named", accent_on_another_word_is_named);
  add_test ("/imitation/flat-melody-is-named", flat_melody_is_named);
  add_test ("/imitation/higher-and-faster-voice-is-a-good-imitation",
            higher_and_faster_voice_is_a_good_imitation);
  add_test ("/imitation/words-are-judged-before-the-melody", words_are_judged_before_the_melody);
  add_test ("/imitation/noisy-attempt-is-not-judged", noisy_attempt_is_not_judged);
  return g_test_run ();
}
