/* The command line beside Praat. MG_BENCH_SOUNDS names a folder of WAV files to use for speed and
 * fit. */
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

static void
alignment_of_ten_minutes (void)
{
  g_autoptr (GString) text = g_string_new (NULL);

  bench_write_speech ("a.wav", 85 * 7.1);
  for (int i = 0; i < 85; i++)
    g_string_append (text, SPEECH_TEXT "\n");
  write_text ("a.txt", text->str);
  g_print (
      "\nAligning ten minutes: %s",
      run (
          "/usr/bin/time -f '%%e s, %%M kB' %s align a.wav --text a.txt --language en -o a.TextGrid",
          g_getenv ("MG_TEST_CLI"))
          .err);
}

static void
distance_from_f0 (void)
{
  g_auto (GStrv) paths = copy_sounds ();
  double sums[2] = { 0 };
  double n_frames = 0;

  for (char **path = paths; *path != NULL; path++)
    {
      g_autoptr (MgSource) source = analyse (*path);
      g_autoptr (MgState) refined = mg_edit_refine (source->state, NULL);
      g_autoptr (GArray) voiced = mg_track_sort_voiced (refined->track);

      for (int i = 0; i < 2 && refined->targets->len > 0; i++)
        sums[i] += voiced->len
                   * mg_spline_distance (
                       &(MgSpline){ .targets = (i == 0 ? source->state : refined)->targets },
                       refined->track, MG_SPAN_ALL);
      n_frames += voiced->len;
    }
  g_print ("\nCurve to F0: classic %.2f st, refined %.2f st\n", sums[0] / n_frames,
           sums[1] / n_frames);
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
  add_test ("/bench/alignment-of-ten-minutes", alignment_of_ten_minutes);
  add_test ("/bench/distance-from-f0", distance_from_f0);
  add_test ("/bench/long-recordings", long_recordings);
  return g_test_run ();
}
