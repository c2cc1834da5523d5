/* Transcripts as people have them. */
#include "align/aligner.h"
#include "align/languages.h"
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

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/transcripts/usual-language-codes-are-taken", usual_language_codes_are_taken);
  return g_test_run ();
}
