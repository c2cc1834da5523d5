/* Aligning a long text, under a cap on memory. */
#include "bench/bench.h"

#define SENTENCE_SECONDS 7.1
#define CAP_KB 500000

static void
three_hours_align_under_a_cap (void)
{
  const int minutes[] = { 10, 60, 180 };

  g_print ("\n");
  for (gsize i = 0; i < G_N_ELEMENTS (minutes); i++)
    {
      int count = (int) (60 * minutes[i] / SENTENCE_SECONDS);
      g_autoptr (GString) text = g_string_new (NULL);
      Outcome outcome;

      for (int k = 0; k < count; k++)
        g_string_append (text, SPEECH_TEXT "\n");
      write_text ("a.txt", text->str);
      run ("sox " SPEECH " a.wav repeat %d", count - 1);
      outcome = run ("prlimit --as=%d000 time -f '%%e s, %%M kB' '%s' align a.wav --text a.txt "
                     "--language en -o a.TextGrid --force",
                     CAP_KB, g_getenv ("MG_TEST_CLI"));
      g_print ("Aligning %d minutes under a cap of %d MB: %s", minutes[i], CAP_KB / 1000,
               outcome.err);
      g_assert_cmpint (outcome.status, ==, 0);
    }
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/bench/three-hours-align-under-a-cap", three_hours_align_under_a_cap);
  return g_test_run ();
}
