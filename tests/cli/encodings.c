/* Text files in old code pages. */
#include "support/support.h"

/* A TextGrid with a point for each word. */
static void
write_labels (const char *words, const char *encoding)
{
  g_auto (GStrv) labels = g_strsplit (words, " ", -1);
  g_autoptr (GString) text = g_string_new (NULL);
  gsize size = 0;
  const char *bytes = NULL;

  g_string_printf (text,
                   "File type = \"ooTextFile\"\r\nObject class = \"TextGrid\"\r\n"
                   "0 99 <exists> 1 \"TextTier\" \"words\" 0 99 %u\r\n",
                   g_strv_length (labels));
  for (int i = 0; labels[i] != NULL; i++)
    g_string_append_printf (text, "  number = %d\r\n  mark = \"%s\"\r\n", i, labels[i]);
  bytes = keep (g_convert (text->str, -1, encoding, "UTF-8", NULL, &size, NULL));
  g_assert_nonnull (bytes);
  write_bytes ("a.TextGrid", bytes, size);
}

static const char *
join_labels (const char *rows)
{
  g_autoptr (GRegex) times = g_regex_new ("\n?words\t\\d+\t\\d+\t", 0, 0, NULL);

  return g_strstrip (keep (g_regex_replace_literal (times, rows, -1, 0, " ", 0, NULL)));
}

static void
code_page_is_guessed_and_named (void)
{
  const char *const texts[][2] = {
    { "CP1250", "Mój dziadek często łowił ryby nad jeziorem, gdzieś pod Łodzią" },
    { "CP1250", "był" },
    { "CP1250", "żółć był" },
    { "ISO-8859-2", "Mój dziadek często łowił ryby nad jeziorem, gdzieś pod Łodzią" },
    { "CP1250", "Včera večer přišel děda domů a řekl nám, že bude pršet" },
    { "CP1250", "A szőlő és a körte gyönyörű volt, de előbb főzzünk egy sűrű levest" },
    { "CP1250", "Noćas će pasti kiša, a učenici već čekaju kod kuće" },
    { "CP1254", "Dün akşam arkadaşlarımla birlikte dağa çıktık" },
    { "CP1257", "Vakar mes ėjome į mišką ir radome daug grybų" },
    { "CP1251", "моя бабушка любит печь пироги с яблоками" },
    { "CP1251", "Привет" },
    { "KOI8-R", "Моя бабушка любит печь пироги с яблоками по воскресеньям" },
    { "CP866", "Моя бабушка любит печь пироги с яблоками по воскресеньям" },
    { "CP1253", "Η γιαγιά μου φτιάχνει πίτες με μήλα κάθε Κυριακή το πρωί" },
    { "GBK", "我的 奶奶 每个 星期天 都 喜欢 在 家里 做 苹果 蛋糕 给 我们 吃" },
    { "BIG5", "我的 奶奶 每個 星期天 都 喜歡 在 家裡 做 蘋果 蛋糕 給 我們 吃" },
    { "SHIFT_JIS", "わたしの 祖母は 日曜日に いつも りんごの ケーキを 焼きます" },
    { "EUC-KR", "우리 할머니는 일요일마다 사과 파이를 만드는 것을 좋아합니다" },
    { "MACINTOSH", "Ma grand-mère préfère les gâteaux à la crème" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      Outcome outcome;

      write_labels (texts[i][1], texts[i][0]);
      outcome = run_cli ("tiers a.TextGrid");
      g_assert_cmpstr (join_labels (outcome.out), ==, texts[i][1]);
      assert_contains (outcome.err, "a.TextGrid: its encoding was guessed");
    }
}

static void
western_text_stays_right (void)
{
  const char *const texts[] = {
    "à",
    "è così però",
    "Ma sœur préfère l’été à Noël",
    "¿Qué año? ¡Mañana!",
    "Grüße aus Köln für 5 €",
    "Blåbærsyltetøy på brødet",
    "þú átt að fá þér súpu",
    "não há informações",
    "hääyö",
    "crème brûlée and smørrebrød for Señor Müller",
    "½ a naïve £5 “café” 20°",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      write_labels (texts[i], "CP1252");
      g_assert_cmpstr (join_labels (run_cli ("tiers a.TextGrid").out), ==, texts[i]);
    }
}

static void
stray_byte_spoils_no_other_letter (void)
{
  Outcome outcome;

  write_labels ("ʃ caf#", "UTF-8");
  write_text ("a.TextGrid", g_strdelimit (keep (g_strdup (read_text ("a.TextGrid"))), "#", '\xe9'));
  outcome = run_cli ("tiers a.TextGrid");
  g_assert_cmpstr (join_labels (outcome.out), ==, "ʃ café");
  assert_contains (outcome.err, "not UTF-8");
}

static void
flag_overrides_the_guess (void)
{
  Outcome outcome;

  write_labels ("się", "CP1250");
  outcome = run_cli ("tiers a.TextGrid --encoding cp1250");
  g_assert_cmpstr (join_labels (outcome.out), ==, "się");
  g_assert_cmpstr (outcome.err, ==, "");
  g_assert_cmpint (run_cli ("tiers a.TextGrid --encoding klingon").status, ==, 2);
  assert_contains (run_cli ("tiers a.TextGrid --encoding ascii").err, "not text in the encoding");

  write_labels ("się", "UTF-8");
  g_assert_cmpstr (join_labels (cli ("tiers a.TextGrid --encoding cp1250")), ==, "się");
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/encodings/code-page-is-guessed-and-named", code_page_is_guessed_and_named);
  add_test ("/encodings/western-text-stays-right", western_text_stays_right);
  add_test ("/encodings/stray-byte-spoils-no-other-letter", stray_byte_spoils_no_other_letter);
  add_test ("/encodings/flag-overrides-the-guess", flag_overrides_the_guess);
  return g_test_run ();
}
