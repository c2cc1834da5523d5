/* Five real sentences are joined, so the time of each is known, and their text is made to differ.
 */
#include "align/text.h"
#include "annotate/realign.h"
#include "base/spans.h"
#include "document/tier-edits.h"
#include "support/support.h"

#define RATE 16000

static const struct
{
  int number;
  const char *text;
} sentences[] = {
  { 870, SPEECH_TEXT },
  { 880, "He was not an ill disposed young man," },
  { 890, "unless to be rather cold hearted and rather selfish is to be ill disposed." },
  { 920,
    "Had he married a more a amiable woman, he might have been made still more respectable than he was." },
  { 930, "He might even have been made amiable himself." },
};

typedef struct
{
  MgSound *sound;
  MgSpan spans[32];
} Joined;

static void
clear_joined (Joined *joined)
{
  mg_sound_unref (joined->sound);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Joined, clear_joined)

/* @order has a digit for each sentence. The result is also in a.wav. */
static Joined
join (const char *order)
{
  g_autoptr (GArray) samples = g_array_new (FALSE, FALSE, sizeof (float));
  Joined joined = { 0 };

  for (int i = 0; order[i] != '\0'; i++)
    {
      Wave wave = read_sound (keep (g_strdup_printf ("%.*s%04d.wav", (int) strlen (SPEECH) - 8,
                                                     SPEECH, sentences[order[i] - '0'].number)));

      joined.spans[i].start = (double) samples->len / RATE;
      g_array_append_vals (samples, wave.samples, (guint) wave.length);
      joined.spans[i].end = (double) samples->len / RATE;
    }
  write_wav ("a.wav", (Wave){ (float *) samples->data, (int) samples->len, RATE });
  joined.sound = open_sound ("a.wav");
  return joined;
}

static const char *
write_out (const char *order)
{
  GString *text = g_string_new (NULL);

  for (; *order != '\0'; order++)
    g_string_append_printf (text, "%s\n", sentences[*order - '0'].text);
  return keep (g_string_free (text, FALSE));
}

static const char *
read_within (const MgTiers *tiers, const char *name, MgSpan span)
{
  const MgTier *tier = mg_tiers_find (tiers, name);
  GString *text = g_string_new (NULL);

  for (guint i = 0; tier != NULL && i < tier->items->len; i++)
    if (*mg_tier_item (tier, i)->label != '\0'
        && mg_span_contains (span, mg_span_middle (mg_tier_item (tier, i)->span)))
      g_string_append_printf (text, "%s%s", text->len > 0 ? " " : "",
                              mg_tier_item (tier, i)->label);
  return keep (g_string_free (text, FALSE));
}

/* @expected has the digit of the sentence that is at each place, or a dash for none. */
static void
assert_placed (const MgTiers *tiers, const Joined *joined, const char *expected)
{
  for (int i = 0; expected[i] != '\0'; i++)
    g_assert_cmpstr (read_within (tiers, "words", joined->spans[i]), ==,
                     expected[i] == '-' ? "" : sentences[expected[i] - '0'].text);
}

static MgTiers *
align (const Joined *joined, MgText text, const char **warning)
{
  char *made = NULL;
  MgTiers *tiers = NULL;

  text.language = "en-us";
  tiers = mg_align_text (joined->sound, &text, &made, NULL, NULL);
  *warning = keep (made);
  return tiers;
}

static void
right_text_has_no_mismatch (void)
{
  g_auto (Joined) joined = join ("01234");
  const char *warning = NULL;
  g_autoptr (MgTiers) tiers = align (&joined, (MgText){ write_out ("01234") }, &warning);

  assert_placed (tiers, &joined, "01234");
  g_assert_null (warning);
  g_assert_null (mg_tiers_find (tiers, "mismatches"));
}

static void
unspoken_words_are_left_out_and_named (void)
{
  g_auto (Joined) joined = join ("034");
  const char *warning = NULL;
  g_autoptr (MgTiers) tiers = align (&joined, (MgText){ write_out ("01234") }, &warning);
  MgSpan join_place = { joined.spans[0].end - 0.5, joined.spans[0].end + 0.5 };

  assert_placed (tiers, &joined, "034");
  assert_contains (warning, "22 words of the text are not spoken: “He was not");
  assert_contains (read_within (tiers, "mismatches", join_place), sentences[2].text);
}

static void
untranscribed_speech_gets_no_words (void)
{
  g_auto (Joined) joined = join ("02134");
  const char *warning = NULL;
  g_autoptr (MgTiers) tiers = align (&joined, (MgText){ write_out ("0134") }, &warning);

  assert_placed (tiers, &joined, "0-134");
  assert_contains (warning, "The speech from 7.");
  g_assert_cmpstr (read_within (tiers, "mismatches", joined.spans[1]), ==, "?untranscribed");
}

/* Both are longer than what is searched at a time. */
static void
long_differences_are_passed (void)
{
  g_auto (Joined) talkative = join ("0222222222222222234");
  g_auto (Joined) brief = { 0 };
  const char *warning = NULL;
  g_autoptr (MgTiers) sparse = align (&talkative, (MgText){ write_out ("034") }, &warning);
  g_autoptr (MgTiers) wordy = NULL;

  assert_placed (sparse, &talkative, "0----------------34");
  brief = join ("0134");
  wordy = align (&brief,
                 (MgText){ write_out ("01222222222222222222222222222222222222222222222222222234") },
                 &warning);
  assert_placed (wordy, &brief, "0134");
}

static void
wrong_word_has_the_least_confidence (void)
{
  g_auto (Joined) joined = join ("1");
  const char *warning = NULL;
  g_autoptr (MgTiers) tiers =
      align (&joined, (MgText){ "He was not an ill marmalade young man" }, &warning);
  g_auto (GStrv) labels = g_strsplit (read_within (tiers, "confidence", MG_SPAN_ALL), " ", -1);

  g_assert_cmpuint (g_strv_length (labels), ==, 8);
  for (int i = 0; i < 8; i++)
    if (i != 5)
      g_assert_cmpfloat (g_ascii_strtod (labels[i], NULL), >,
                         g_ascii_strtod (labels[5], NULL) + 20);
}

static void
earlier_text_changes_nothing (void)
{
  g_auto (Joined) joined = join ("1");
  const char *warning = NULL;
  g_autoptr (MgTiers) first = align (&joined, (MgText){ sentences[1].text }, &warning);
  g_autoptr (MgTiers) other = align (&joined, (MgText){ "She sells sixty seashells." }, &warning);
  g_autoptr (MgTiers) again = align (&joined, (MgText){ sentences[1].text }, &warning);

  g_assert_nonnull (other);
  assert_same_tiers (first, again);
}

/* The sentence is said three times, so only the span, the tier or the speaker can tell which. */
static void
known_times_choose_the_place (void)
{
  g_auto (Joined) joined = join ("111");
  g_autoptr (MgTier) turns = mg_tier_new ("turns", false, (MgSpan){ 0, joined.spans[2].end });
  g_autoptr (GArray) stretches = mg_spans_new ();
  const char *dialogue = keep (g_strdup_printf ("ANN: Good morning.\nBOB: %s", sentences[1].text));
  const char *warning = NULL;

  mg_tier_extend (turns, joined.spans[1], sentences[1].text);
  mg_tier_close (turns);
  mg_spans_add (stretches, joined.spans[1], 0);
  for (int i = 0; i < 3; i++)
    {
      const MgText texts[] = {
        { sentences[1].text, .span = joined.spans[1] },
        { .utterances = turns },
        { dialogue, .stretches = stretches, .other_speakers = (const char *[]){ "Ann", NULL } },
      };
      g_autoptr (MgTiers) tiers = align (&joined, texts[i], &warning);

      assert_placed (tiers, &joined, "-1-");
      g_assert_null (mg_tiers_find (tiers, "mismatches"));
    }
}

static void
realign (MgDocument *document, MgSource *source, MgSpan span)
{
  g_auto (MgAnnotation) found = { 0 };

  mg_source_take_state (source, mg_state_ref (mg_document_get_state (document)));
  g_assert_true (mg_words_realign (
      &found, source, &(MgTranscript){ .language = "en-us", .span = span }, NULL, NULL));
  g_free (mg_document_put_tiers (document, found.tiers, NULL, "Align"));
}

/* The second sentence's words start among the first's, as if the alignment had gone wrong. */
static void
anchor_mends_its_neighbours_and_stays (void)
{
  g_auto (Joined) joined = join ("14");
  g_autoptr (MgSource) source = analyse ("a.wav");
  g_autoptr (MgDocument) document = open_document ("a.wav");
  const char *warning = NULL;
  g_autoptr (MgTiers) tiers = align (&joined, (MgText){ write_out ("14") }, &warning);
  int item = mg_tier_find (mg_tiers_get (tiers, 0), joined.spans[0].end, 0) + 1;
  double anchor = joined.spans[1].start + 0.2;
  const MgTiers *mended = NULL;

  g_free (mg_document_put_tiers (document, tiers, NULL, "Align"));
  mg_document_push_boundary (document, 0, (guint) item, 1);
  mg_document_push_boundary (document, 0, (guint) item, anchor);
  realign (document, source, (MgSpan){ anchor, anchor });
  assert_placed (mg_document_get_state (document)->tiers, &joined, "14");

  realign (document, source, MG_SPAN_ALL);
  mended = mg_document_get_state (document)->tiers;
  assert_placed (mended, &joined, "14");
  g_assert_cmpint (mg_tier_find_boundary (mg_tiers_find (mended, "words"), anchor, 1e-9), >=, 0);
  g_assert_cmpint (mg_tier_find_boundary (mg_tiers_find (mended, "phones"), anchor, 1e-9), >=, 0);
  g_assert_cmpuint (mg_tiers_find (mended, "anchors")->items->len, ==, 1);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/alignment/right-text-has-no-mismatch", right_text_has_no_mismatch);
  add_test ("/alignment/unspoken-words-are-left-out-and-named",
            unspoken_words_are_left_out_and_named);
  add_test ("/alignment/untranscribed-speech-gets-no-words", untranscribed_speech_gets_no_words);
  add_test ("/alignment/long-differences-are-passed", long_differences_are_passed);
  add_test ("/alignment/wrong-word-has-the-least-confidence", wrong_word_has_the_least_confidence);
  add_test ("/alignment/earlier-text-changes-nothing", earlier_text_changes_nothing);
  add_test ("/alignment/known-times-choose-the-place", known_times_choose_the_place);
  add_test ("/alignment/anchor-mends-its-neighbours-and-stays",
            anchor_mends_its_neighbours_and_stays);
  return g_test_run ();
}
