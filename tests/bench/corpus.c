/* Tables and searches over many short recordings that have been analysed. */
#include "bench/bench.h"

#include <unistd.h>

#define N_SPEAKERS 50

static void
add_recordings (int first, int end)
{
  for (int i = first; i < end; i++)
    {
      g_autofree char *sound = g_strdup_printf ("corpus/s%02d_%05d.wav", i % N_SPEAKERS, i);
      g_autofree char *textgrid = g_strdup_printf ("corpus/s%02d_%05d.TextGrid", i % N_SPEAKERS, i);

      g_assert_no_errno (link ("corpus/.a.wav", sound));
      g_assert_no_errno (link ("corpus/.a.TextGrid", textgrid));
    }
  cli ("analyse corpus");
}

static void
tables_of_a_large_corpus (void)
{
  const char *const commands[] = {
    "search corpus --tones '[TH] .'",
    "measure corpus --per recording",
    "measure corpus --per interval --tier words",
    "measure corpus --per target --tier words",
  };

  bench_write_speech ("corpus/.a.wav", 2);
  write_text ("a.txt", "And Mr. John Dashwood had");
  cli ("align corpus/.a.wav --text a.txt --language en -o corpus/.a.TextGrid");
  g_print ("\n");
  for (int count = 1000, before = 0; count <= 10000; before = count, count *= 10)
    {
      add_recordings (before, count);
      for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
        g_print (
            "%d recordings, %s: %s", count, commands[i],
            run ("time -f '%%e s, %%M kB' '%s' %s --speaker-pattern '^([^_]+)' -o a.csv --force",
                 g_getenv ("MG_TEST_CLI"), commands[i])
                .err);
    }
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/bench/tables-of-a-large-corpus", tables_of_a_large_corpus);
  return g_test_run ();
}
