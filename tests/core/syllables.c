#include "align/syllables.h"
#include "align/aligner.h"
#include "align/chain.h"
#include "formats/tune-model.h"
#include "prosody/nuclei.h"
#include "prosody/top-down.h"
#include "support/support.h"

static double
sweep (double time)
{
  return 70 * exp2 (time);
}

static void
comb_follows_three_octaves (void)
{
  Wave wave = sing (sweep, 3, 16000);
  g_autoptr (MgSound) sound = mg_sound_new ("sweep", wave.samples, wave.length, wave.rate);
  g_autoptr (MgSeries) comb = mg_comb_filter (sound, 3, NULL, NULL);

  for (int i = 5; i < comb->length - 5; i++)
    assert_in_tune (mg_series_at (comb, i)[MG_COMB_HZ], sweep (i * MG_SERIES_STEP), 0.35);
}

static void
weight_is_for_what_is_loud_and_harmonic (void)
{
  Wave wave = sing (phrase, 2, 16000);
  g_autoptr (MgSound) sound = NULL;
  g_autoptr (MgSeries) comb = NULL;

  add_noise (wave, 0.01);
  sound = mg_sound_new ("phrase", wave.samples, wave.length, wave.rate);
  comb = mg_comb_filter (sound, 2, NULL, NULL);
  g_assert_cmpfloat (mg_series_at (comb, 8)[MG_COMB_WEIGHT], <, mg_comb_threshold (comb));
  g_assert_cmpfloat (mg_series_at (comb, 45)[MG_COMB_WEIGHT], >, mg_comb_threshold (comb));
}

static const char *
divide (const char *text, const char *language)
{
  g_auto (GStrv) words = mg_reading_split (text);
  g_autoptr (MgReading) reading =
      mg_reading_new ((const char *const *) words, language, NULL, NULL);
  GString *result = g_string_new (NULL);

  mg_syllables_divide (reading->phones, (const char *const *) words, language);
  for (guint i = 0; i < reading->phones->len; i++)
    {
      const MgPhone *phone = &g_array_index (reading->phones, MgPhone, i);

      g_string_append (result, i > 0 && phone->starts_syllable ? "." : "");
      g_string_append (result, phone->stressed ? "!" : "");
      g_string_append (result, mg_phone_sonority (phone->symbol) == MG_SONORITY_VOWEL ? "V" : "C");
    }
  return keep (g_string_free (result, FALSE));
}

/* Polish is stressed on the last syllable but one. The first is from Wypych's figure 2. */
static void
words_are_divided_and_stressed (void)
{
  g_assert_cmpstr (divide ("pamiętam", "pl"), ==, "CV.CC!VC.CVC");
  g_assert_cmpstr (divide ("karta", "pl"), ==, "C!VC.CV");
  g_assert_cmpstr (divide ("lista", "pl"), ==, "C!V.CCV");
  g_assert_cmpstr (divide ("„Podwoda”,", "pl"), ==, "CVC.C!V.CV");
  g_assert_cmpstr (divide ("podobny", "pl"), ==, "CV.C!V.CCV");
  g_assert_cmpstr (divide ("z domu", "pl"), ==, "CC!V.CV");
  g_assert_cmpstr (divide ("100", "pl"), ==, "CC!V");
  g_assert_cmpstr (divide ("atlas", "en-us"), ==, "!VC.CVC");
}

/* Another voice reads it, faster, with a pause put in: so the times are known. */
static void
alignment_finds_words_and_a_pause (void)
{
  g_auto (GStrv) words = mg_reading_split ("Seven dark ships — passed the (old) harbour, in 1984.");
  g_autoptr (MgReading) reading =
      mg_reading_new ((const char *const *) words, "en-gb-scotland", NULL, NULL);
  g_autoptr (MgTier) truth =
      mg_phones_to_words (reading->phones, (const char *const *) words, reading->sound->duration);
  g_autoptr (MgSound) sound = mg_sound_new ("faster", reading->sound->samples,
                                            reading->sound->length, reading->sound->rate * 11 / 10);
  g_autofree char *warning = NULL;
  g_autoptr (MgTiers) tiers =
      mg_align (sound, &(MgScript){ (const char *const *) words, "en-us" }, &warning, NULL, NULL);
  const MgTier *found = mg_tiers_find (tiers, "words");
  guint n_words = 0;

  g_assert_null (warning);
  for (guint i = 0; i < found->items->len; i++)
    if (*mg_tier_item (found, i)->label != '\0')
      g_assert_cmpstr (mg_tier_item (found, i)->label, ==, words[n_words++]);
  g_assert_null (words[n_words]);
  for (guint i = 0; i < truth->items->len; i++)
    {
      const MgItem *word = mg_tier_item (truth, i);
      const MgItem *match = mg_tier_item (
          found, (guint) mg_tier_find (found, (word->span.start + word->span.end) / 2.2, 0));

      if (*word->label == '\0')
        continue;
      g_assert_cmpstr (match->label, ==, word->label);
      assert_near (match->span.start, word->span.start / 1.1, 0.07);
    }
}

static void
nuclei_are_the_sung_syllables (void)
{
  g_autoptr (MgSource) source = NULL;
  g_autoptr (MgSeries) bands = NULL;
  g_autoptr (GArray) nuclei = NULL;

  write_wav ("a.wav", sing (phrase, 2, 16000));
  source = analyse ("a.wav");
  bands = mg_bands_measure (source->sound, MG_SPAN_ALL, NULL, NULL);
  nuclei =
      mg_nuclei_find (bands, source->state->track, (MgSpan){ 0, 2 }, mg_nuclei_threshold (bands));
  g_assert_cmpuint (nuclei->len, ==, 3);
  for (guint i = 0; i < 3; i++)
    g_assert_true (mg_span_contains (g_array_index (nuclei, MgNucleus, i).span, 0.445 + 0.58 * i));
}

/* A rise of 20 semitones a second, with three times the weight after 0.3 s. */
static void
syllable_is_split_at_its_centre_of_mass (void)
{
  g_autoptr (MgSeries) comb = mg_series_new (50, MG_COMB_COLUMNS);
  g_autoptr (MgTier) syllables = mg_tier_new ("syllables", false, (MgSpan){ 0, 0.5 });
  g_autoptr (GArray) segments = NULL;
  const MgSegment *halves = NULL;

  for (int i = 0; i < comb->length; i++)
    {
      mg_series_at (comb, i)[MG_COMB_HZ] =
          (float) mg_transpose (100, 0.2 * i) / (i == 15 ? 2.0F : 1.0F);
      mg_series_at (comb, i)[MG_COMB_WEIGHT] = i >= 30 ? 3 : 1;
    }
  mg_tier_extend (syllables, (MgSpan){ 0.095, 0.395 }, "ma");
  segments = mg_segments_find (comb, syllables);
  halves = (const MgSegment *) segments->data;
  g_assert_cmpuint (segments->len, ==, 2);
  assert_near (halves[0].span.end, (20 * 0.195 + 30 * 0.345) / 50, 1e-6);
  for (int i = 0; i < 2; i++)
    {
      assert_near (halves[i].height, 20 * (halves[i].voice.start + halves[i].voice.end) / 2, 0.01);
      assert_near (halves[i].glissando, 20 * mg_span_length (halves[i].voice), 0.1);
    }
}

/* Each lasts 0.1 s, and has a glissando of 1. */
static GArray *
make_segments (const char *heights)
{
  g_auto (GStrv) each = g_strsplit (heights, " ", -1);
  GArray *segments = g_array_new (FALSE, FALSE, sizeof (MgSegment));

  for (int i = 0; each[i] != NULL; i++)
    {
      MgSpan span = { 0.1 * i, 0.1 * (i + 1) };

      g_array_append_vals (segments,
                           &((MgSegment){ span, span, g_ascii_strtod (each[i], NULL), 1 }), 1);
    }
  return segments;
}

/* A level one is marked with =. */
static const char *
spell (const GArray *segments)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < segments->len; i++)
    g_string_append_printf (text, "%s%d%s", i > 0 ? " " : "",
                            (int) g_array_index (segments, MgSegment, i).height,
                            g_array_index (segments, MgSegment, i).glissando == 0 ? "=" : "");
  return keep (g_string_free (text, FALSE));
}

static const char *
track (const char *heights)
{
  g_autoptr (GArray) segments = make_segments (heights);

  mg_segments_track (segments);
  return spell (segments);
}

static void
tracking_undoes_halving_only (void)
{
  g_assert_cmpstr (track ("10 11 -2 9 9 8 -5 -6"), ==, "10 11 10 9 9 8 7 6");
  g_assert_cmpstr (track ("10 10 11 22 11 9 6 2"), ==, "10 10 11 22 11 9 6 2");
}

static const char *
refine (const char *label, const char *heights)
{
  g_autoptr (GArray) segments = make_segments (heights);
  g_autoptr (MgTier) tunes = mg_tier_new ("tunes", false, (MgSpan){ 0, 1 });
  g_autoptr (GArray) refined = NULL;

  mg_tier_extend (tunes, (MgSpan){ 0, 0.1 * (segments->len - 2) }, label);
  mg_tier_extend (tunes, (MgSpan){ 0, 1 }, "NT:fall");
  refined = mg_top_down (segments, tunes);
  return spell (refined);
}

static void
first_rule_levels_a_final_rise (void)
{
  g_assert_cmpstr (refine ("sPT:fall", "9 8 6 4 5 7 1 9"), ==, "9 8 6 4 4= 4= 1 9");
  g_assert_cmpstr (refine ("sPT:fall", "9 8 6 4 3 7 1 9"), ==, "9 8 6 4 3 7 1 9");
}

static void
second_rule_raises_a_low_start (void)
{
  g_assert_cmpstr (refine ("sPT:fall", "5 8 6 4 1 9"), ==, "8= 8 6 4 1 9");
  g_assert_cmpstr (refine ("sPT:fall", "5 8 1 9"), ==, "8= 8 1 9");
}

static void
rules_are_only_for_falling_strong_tunes (void)
{
  g_assert_cmpstr (refine ("wPT", "5 8 6 2 1 9"), ==, "5 8 6 2 1 9");
  g_assert_cmpstr (refine ("NT:fall", "5 8 6 2 1 9"), ==, "5 8 6 2 1 9");
  g_assert_cmpstr (refine ("sPT:H", "5 8 6 2 1 9"), ==, "8= 8 6 2 1 9");
  g_assert_cmpstr (refine ("sPT:L", "2 3 6 8 1 9"), ==, "2 3 6 8 1 9");
}

static void
any_melody_is_decoded_within_the_grammar (void)
{
  g_autoptr (MgTuneModel) model = mg_tune_model_read (NULL, NULL);
  g_autoptr (GRand) dice = g_rand_new_with_seed (1);

  g_assert_true (g_strv_contains ((const char *const *) model->labels, "sPT:fall"));
  for (int length = 1; length < 60; length++)
    {
      g_autoptr (GArray) observations = g_array_new (FALSE, FALSE, sizeof (MgObservation));
      g_autoptr (GString) classes = g_string_new (NULL);
      g_autoptr (MgTier) tunes = NULL;

      for (int i = 0; i < length; i++)
        {
          MgObservation observation = {
            .span = { i, i + 1 }, .cues = { g_rand_boolean (dice), -1, g_rand_boolean (dice) }
          };

          for (int k = 0; k < MG_N_MEASURES; k++)
            observation.measures[k] = g_rand_double_range (dice, -2, 2);
          g_array_append_val (observations, observation);
        }
      tunes = mg_tunes_decode (model, observations, (MgSpan){ 0, length });
      for (guint i = 0; i < tunes->items->len; i++)
        g_string_append_c (classes, "?wsN"[mg_tune_class (mg_tier_item (tunes, i)->label)]);
      g_assert_true (g_regex_match_simple ("^(w?s*N)+$", classes->str, 0, 0));
    }
}

/* In a sound that never changes, nothing else tells the phones apart. */
static void
phones_keep_to_their_lengths (void)
{
  g_autofree MgSeries *cepstra = mg_series_new (60, MG_FRAME_WIDTH);
  MgLink links[] = { { .length = 30, .phone = 0 },
                     { .length = 10, .phone = 1 },
                     { .length = 20, .phone = 2 } };

  mg_chain_align (links, G_N_ELEMENTS (links), cepstra, (MgFrames){ 0, 60 });
  g_assert_cmpint (links[1].frames.first, ==, 30);
  g_assert_cmpint (links[1].frames.end, ==, 40);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/syllables/comb-follows-three-octaves", comb_follows_three_octaves);
  add_test ("/syllables/weight-is-for-what-is-loud-and-harmonic",
            weight_is_for_what_is_loud_and_harmonic);
  add_test ("/syllables/words-are-divided-and-stressed", words_are_divided_and_stressed);
  add_test ("/syllables/alignment-finds-words-and-a-pause", alignment_finds_words_and_a_pause);
  add_test ("/syllables/nuclei-are-the-sung-syllables", nuclei_are_the_sung_syllables);
  add_test ("/syllables/syllable-is-split-at-its-centre-of-mass",
            syllable_is_split_at_its_centre_of_mass);
  add_test ("/syllables/tracking-undoes-halving-only", tracking_undoes_halving_only);
  add_test ("/syllables/first-rule-levels-a-final-rise", first_rule_levels_a_final_rise);
  add_test ("/syllables/second-rule-raises-a-low-start", second_rule_raises_a_low_start);
  add_test ("/syllables/rules-are-only-for-falling-strong-tunes",
            rules_are_only_for_falling_strong_tunes);
  add_test ("/syllables/any-melody-is-decoded-within-the-grammar",
            any_melody_is_decoded_within_the_grammar);
  add_test ("/syllables/phones-keep-to-their-lengths", phones_keep_to_their_lengths);
  return g_test_run ();
}
