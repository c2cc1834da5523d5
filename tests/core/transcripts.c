/* Transcripts as people have them. */
#include "align/languages.h"
#include "align/text.h"
#include "align/transcript.h"
#include "support/support.h"

static void
usual_language_codes_are_taken (void)
{
  const char *const codes[][2] = {
    { "pol", "pl" },       { "de_AT.UTF-8", "de" },
    { "eng-US", "en-us" }, { "en-AU", "en-gb" },
    { "fr-CA", "fr-fr" },  { "pt-BR", "pt-br" },
    { "es-MX", "es-419" }, { "Spanish", "es" },
    { "zh-HK", "yue" },    { "zh-Hans-CN", "cmn-latn-pinyin" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (codes); i++)
    g_assert_cmpstr (keep (mg_language_find (codes[i][0], NULL)), ==, codes[i][1]);
  g_assert_null (mg_language_find ("xx-US", NULL));
}

static const char *
say (const char *text, gboolean verbatim)
{
  g_auto (MgSpokenText) spoken = mg_transcript_parse (text, verbatim);

  return keep (g_strjoinv (" ", (char **) spoken.words->pdata));
}

static void
marks_are_not_spoken (void)
{
  const char *const texts[] = {
    "Anna: yes\nBen Smith: no",
    "SPEAKER_00: yes SPEAKER_01: no",
    "01 A:\tyes (0.5) (.)\n02 B:\t((laughs)) no (2s)",
    "@Begin\n*CHI:\tyes &=laughs\n%com:\tsmiles\n*MOT:\tno\n@End",
    "# a comment\n[00:00:01] yes <cough> {breath}\n00:02 no (laughs) #00:00:03-4#",
    "Speaker 1  0:01\nyes [door slams shut]\n\nSpeaker 2  0:03\nno *sighs*",
    "0 11360 yes no",
    "0 2500000 yes\n2500000 4000000 no\n",
    "01 A: yes\n02    no",
    "*CHI:\tyes\n%mor:\tco|yes\n\tadv|then\n*MOT:\t&=laughs\n\tno",
    "00:01.000 --> 00:02.000\n<i>- yes</i>\n\n00:02.000 --> 00:03.000\nyes\nno\n",
    "Anna (00:01): yes\nAnna (00:02): no",
    "1\n00:00:01,000 --> 00:00:02,000\n- <i>yes</i>\n2\n00:00:02,000 --> 00:00:03,000\n{\\an8}no\n",
    "WEBVTT\n\nNOTE so\nit is\n\nfirst\n00:01.000 --> 00:02.000 align:start\n<v Anna>yes</v>\nno\n",
    "[00:00.000 --> 00:01.000]  yes\n[00:01.000 --> 00:02.000]  no\n",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    g_assert_cmpstr (say (texts[i], FALSE), ==, "yes no");
  g_assert_cmpstr (say ("A: [yes]", TRUE), ==, "A: [yes]");
}

static void
prose_stays_whole (void)
{
  const char *const texts[] = { "He said: come at 10:30 (or later) in (1984).", "Look: 3 < 4",
                                "3 ships sailed" };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    g_assert_cmpstr (say (texts[i], FALSE), ==, texts[i]);
}

static void
text_without_spaces_gets_a_syllable_a_character (void)
{
  g_autoptr (MgSound) sound = open_sound (SPEECH);
  g_autoptr (MgTiers) tiers = mg_align_text (
      sound, &(MgText){ "我的奶奶喜欢在家里做蛋糕，二十个人都说好吃。", "zh" }, NULL, NULL, NULL);
  const MgTier *syllables = mg_tiers_find (tiers, "syllables");
  guint count = 0;

  for (guint i = 0; i < syllables->items->len; i++)
    count += *mg_tier_item (syllables, i)->label != '\0';
  g_assert_cmpuint (count, ==, 20);
  g_assert_cmpstr (say ("他说“你好”，OK吗？", FALSE), ==, "他 说 “你 好”， OK 吗？");
  g_assert_cmpstr (say ("我的 奶奶", FALSE), ==, "我的 奶奶");
}

/* The same sentence is heard twice, and only the times can tell which is meant. */
static void
subtitles_times_are_anchors (void)
{
  Wave once = read_sound (SPEECH);
  Wave twice = { keep (g_new (float, 2L * once.length)), 2 * once.length, once.rate };
  g_autoptr (MgSound) sound = NULL;

  memcpy (twice.samples, once.samples, sizeof (float) * once.length);
  memcpy (twice.samples + once.length, once.samples, sizeof (float) * once.length);
  write_wav ("a.wav", twice);
  sound = open_sound ("a.wav");
  for (int take = 0; take < 2; take++)
    {
      const char *text = keep (g_strdup_printf ("1\n00:00:%02d,200 --> 00:00:%02d,000\n%s\n",
                                                7 * take, 7 * take + 7, SPEECH_TEXT));
      g_autoptr (MgTiers) tiers = mg_align_text (sound, &(MgText){ text, "en" }, NULL, NULL, NULL);
      const MgTier *words = mg_tiers_find (tiers, "words");

      g_assert_cmpstr (
          mg_tier_item (words, (guint) mg_tier_find (words, 7.1 * take + 1.3, 0))->label, ==,
          "Dashwood");
      g_assert_cmpstr (
          mg_tier_item (words, (guint) mg_tier_find (words, 10.6 - 7.1 * take, 0))->label, ==, "");
    }
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/transcripts/usual-language-codes-are-taken", usual_language_codes_are_taken);
  add_test ("/transcripts/marks-are-not-spoken", marks_are_not_spoken);
  add_test ("/transcripts/prose-stays-whole", prose_stays_whole);
  add_test ("/transcripts/text-without-spaces-gets-a-syllable-a-character",
            text_without_spaces_gets_a_syllable_a_character);
  add_test ("/transcripts/subtitles-times-are-anchors", subtitles_times_are_anchors);
  return g_test_run ();
}
