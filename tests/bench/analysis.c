/* The command line beside Praat. MG_BENCH_SOUNDS names a folder of WAV files to use. */
#include "bench/bench.h"

#define N_TURNS 5

static GStrv
copy_sounds (void)
{
  if (g_getenv ("MG_BENCH_SOUNDS") != NULL)
    run (
        "sh -c 'mkdir sounds && find \"$MG_BENCH_SOUNDS\" -name \"*.wav\" -exec cp {} sounds \\;'");
  else
    for (int i = 0; i < 40; i++)
      bench_write_speech (keep (g_strdup_printf ("sounds/%02d.wav", i)), 5 + 0.4 * i);
  return g_strsplit (g_strchomp ((char *) run ("find sounds -name *.wav").out), "\n", -1);
}

static void
speed_beside_praat (void)
{
  g_auto (GStrv) paths = copy_sounds ();
  g_autoptr (GArray) ours = g_array_new (FALSE, FALSE, sizeof (float));
  g_autoptr (GArray) theirs = g_array_new (FALSE, FALSE, sizeof (float));

  for (int turn = 0; turn < N_TURNS; turn++)
    {
      double start = bench_now ();

      cli ("analyse sounds -o out%d", turn);
      g_array_append_vals (ours, &(float){ (float) (bench_now () - start) }, 1);
      start = bench_now ();
      praat ("names$# = fileNames$# (\"sounds/*.wav\")\nfor i to size (names$#)\n"
             "sound = Read from file: \"sounds/\" + names$# [i]\n" BENCH_TWO_PASSES
             "removeObject: sound, first, second\nendfor\n");
      g_array_append_vals (theirs, &(float){ (float) (bench_now () - start) }, 1);
    }
  g_print ("\n%u files: analyse %.3f s, Praat's two pitch passes %.3f s: %.1f times as fast\n",
           g_strv_length (paths), bench_quantile (ours, 0.5), bench_quantile (theirs, 0.5),
           bench_quantile (theirs, 0.5) / bench_quantile (ours, 0.5));
}

/* As a script would call both, so that starting the process counts. */
static void
speed_with_a_process_for_each_file (void)
{
  g_auto (GStrv) paths = copy_sounds ();
  double ours = 0;
  double theirs = 0;

  for (char **path = paths; *path != NULL; path++)
    {
      double start = bench_now ();

      cli ("analyse '%s' -o out", *path);
      ours += bench_now () - start;
      start = bench_now ();
      praat ("sound = Read from file: \"%s\"\n" BENCH_TWO_PASSES, *path);
      theirs += bench_now () - start;
    }
  g_print ("\nA process for each file: analyse %.1f ms, Praat %.1f ms: %.1f times as fast\n",
           1000 * ours / g_strv_length (paths), 1000 * theirs / g_strv_length (paths),
           theirs / ours);
}

static void
shards_write_what_one_run_does (void)
{
  g_auto (GStrv) paths = copy_sounds ();

  cli ("analyse sounds -o whole");
  g_assert_cmpint (
      run ("parallel --will-cite '%s' analyse sounds -o shards --jobs 1 --shard {}/4 ::: 1 2 3 4",
           g_getenv ("MG_TEST_CLI"))
          .status,
      ==, 0);
  g_assert_cmpint (run ("diff -r whole shards").status, ==, 0);
  g_print (
      "\nFour shards under GNU parallel wrote the same %u documents as one run, byte for byte\n",
      g_strv_length (paths));
}

static void
long_recordings (void)
{
  g_print ("\n");
  for (int minutes = 6; minutes <= 60; minutes *= 10)
    {
      bench_write_speech ("long.wav", 60 * minutes);
      g_print (
          "%d minutes at 44.1 kHz: %s", minutes,
          strchr (run ("time -f '%%e s, %%U + %%S s of processor, %%M kB' '%s' analyse long.wav",
                       g_getenv ("MG_TEST_CLI"))
                      .err,
                  '\n')
              + 1);
    }
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/bench/speed-beside-praat", speed_beside_praat);
  add_test ("/bench/speed-with-a-process-for-each-file", speed_with_a_process_for_each_file);
  add_test ("/bench/shards-write-what-one-run-does", shards_write_what_one_run_does);
  add_test ("/bench/long-recordings", long_recordings);
  return g_test_run ();
}
