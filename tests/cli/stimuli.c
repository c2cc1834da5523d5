/* Variants, rhythm, transplants and continua, as Praat measures them. */
#include "document/variants.h"
#include "formats/sheet.h"
#include "support/support.h"

static double
rise (double time)
{
  return time > 0.2 && time < 1.8 ? 120 * exp2 (time / 2) : 0;
}

static void
write_durations (const char *points)
{
  praat ("Create DurationTier: \"d\", 0, 2\n%s\nSave as binary file: \"d.DurationTier\"", points);
}

static double
hear (const char *path, double time)
{
  g_autoptr (MgTrack) track = praat_pitch (path, 75, 500);

  return mg_track_sample (track, time);
}

static void
durations_move_the_sound_and_its_tiers_as_praat_says (void)
{
  const char *const times[] = { "0.3", "0.7", "1.2", "1.7", "2" };
  g_autoptr (MgTrack) heard = NULL;

  write_wav ("a.wav", sing (rise, 2, 22050));
  write_text (
      "a.TextGrid",
      "\"ooTextFile\"\n\"TextGrid\"\n0 2 <exists> 1\n\"TextTier\" \"p\" 0 2 1\n1.2 \"x\"\n");
  write_durations ("Add point: 0.4, 3\nAdd point: 1, 1\nAdd point: 1.3, 0.3");
  cli ("synth a.wav --durations d.DurationTier --format textgrid -o b.wav");
  heard = praat_pitch ("b.wav", 75, 500);
  for (gsize i = 0; i < G_N_ELEMENTS (times); i++)
    {
      double due = g_ascii_strtod (
          praat ("Read from file: \"d.DurationTier\"\nt = Get target duration: 0, %s\nwriteInfo: t",
                 times[i]),
          NULL);
      double written = g_ascii_strtod (
          praat ("Read from file: \"b.DurationTier\"\nt = Get target duration: 0, %s\nwriteInfo: t",
                 times[i]),
          NULL);

      assert_near (written, due, 1e-9);
      if (i + 1 == G_N_ELEMENTS (times))
        assert_near (read_sound ("b.wav").length / 22050.0, due, 0.0001);
      else
        assert_in_tune (mg_track_sample (heard, due), rise (g_ascii_strtod (times[i], NULL)), 0.25);
      if (i == 2)
        assert_near (
            g_ascii_strtod (
                praat ("Read from file: \"b.TextGrid\"\nt = Get time of point: 1, 1\nwriteInfo: t"),
                NULL),
            due, 1e-6);
    }
  assert_contains (
      run_cli ("synth a.wav --durations d.DurationTier --format textgrid -o a.flac --force").err,
      "those of the recording");
  write_durations ("Add point: 1, 0");
  assert_contains (run_cli ("synth a.wav --durations d.DurationTier -o c.wav").err,
                   "from 0.1 to 10");
}

static void
extreme_factors_keep_pitch_and_length (void)
{
  write_wav ("a.wav", sing (rise, 2, 8000));
  write_durations ("Add point: 0.9999, 10\nAdd point: 1.0001, 0.1");
  cli ("synth a.wav --durations d.DurationTier -o b.wav");
  assert_near (read_sound ("b.wav").length, 8000 * 10.1, 2);
  assert_in_tune (hear ("b.wav", 6), rise (0.6), 0.3);
  g_assert_cmpfloat (hear ("b.wav", 10.03), >, rise (1));
}

static void
write_variants (void)
{
  g_autoptr (MgDocument) document = NULL;

  write_wav ("a.wav", sing (rise, 2, 16000));
  document = open_document ("a.wav");
  mg_document_set_register (document, (MgRegister){ 160, 1 });
  mg_document_keep_variant (document, &(MgVariant){ { 0, 2 }, (char *) "level", (char *) "M" });
  mg_document_keep_variant (document, &(MgVariant){ { 0, 2 }, (char *) "high/slow", (char *) "M" });
  for (guint i = 0; i < 3; i++)
    mg_document_set_tone_in_variant (document, 1, i, MG_TONE_TOP);
  mg_document_move_in_variant (document, 1, 1, 0, 6);
  mg_document_stretch_variant (document, 1, (MgSpan){ 0, 0.5 }, 2);
  write_document (mg_document_get_state (document), "a.melograph");
}

static void
variants_are_taken_by_name (void)
{
  write_variants ();
  cli ("synth a.wav --variant level -o level.wav");
  assert_in_tune (hear ("level.wav", 1.5), 160, 0.1);
  cli ("export a.wav --variant high/slow --format pitchtier -o out");
  assert_near (read_sound ("out/a-high_slow.wav").length, 40000, 2);
  assert_in_tune (hear ("out/a-high_slow.wav", 1.5), 320, 0.1);
  assert_near (g_ascii_strtod (strchr (cli ("momel out/a-high_slow.PitchTier"), '\n'), NULL), 1500,
               0.1);
  assert_contains (run_cli ("synth a.wav --variant low -o low.wav").err,
                   "Its variants are “level”, “high/slow”.");
}

static void
continuum_has_equal_steps (void)
{
  write_variants ();
  cli ("continuum a.wav --from level --to high/slow --steps 5 -o steps");
  for (int i = 0; i < 5; i++)
    assert_in_tune (hear (keep (g_strdup_printf ("steps/%d.wav", i + 1)), 1 + 0.125 * i),
                    mg_transpose (160, 3 * i), 0.1);
  rscript (
      "t <- read.csv ('steps/continuum.csv'); stopifnot (t$file == paste0 (1:5, '.wav'), t$share == 0:4 / 4, abs (t$duration - 2 - 0:4 / 8) < 0.001)");
  assert_contains (run_cli ("continuum a.wav --to level -o steps").err, "--force");

  write_text ("one.momel", "1000 320\n");
  assert_contains (run_cli ("continuum a.wav --from level --to one.momel --steps 3 -o blend").err,
                   "different numbers of targets");
  assert_in_tune (hear ("blend/2.wav", 0.5), 160 * G_SQRT2, 0.1);
}

static void
grid_moves_one_target (void)
{
  write_wav ("a.wav", sing (rise, 2, 16000));
  write_text ("peak.momel", "400 150\n1000 200\n1600 150\n");
  cli ("continuum a.wav --from peak.momel --target 1.02 --heights -3,0,3 --times -200,200 -o grid");
  assert_in_tune (hear ("grid/h3_t1.wav", 0.8), mg_transpose (200, 3), 0.1);
  assert_in_tune (hear ("grid/h1_t2.wav", 1.2), mg_transpose (200, -3), 0.1);
  rscript (
      "t <- read.csv ('grid/continuum.csv'); stopifnot (t$semitones == rep (c (-3, 0, 3), each = 2), t$shift_ms == c (-200, 200), t$time == c (0.8, 1.2))");
  assert_contains (run_cli ("continuum a.wav --from peak.momel --target 1 --times 700 -o far").err,
                   "pass its neighbour");
}

/* The other reading is the same one, with its first half slower and a melody that rises by an
 * octave. */
static void
transplants_bring_another_readings_melody_and_rhythm (void)
{
  copy_file (SPEECH, "a.wav");
  write_durations ("Add point: 3.5, 1.4\nAdd point: 3.501, 1");
  write_text ("rise.momel", "1000 100\n6000 200\n");
  cli ("synth a.wav --version momel --targets rise.momel --durations d.DurationTier -o other.wav");
  g_assert_null (
      strstr (run_cli ("synth a.wav --rhythm-from other.wav --format pitchtier -o rhythm.wav").err,
              "same words"));
  assert_near (
      g_ascii_strtod (
          praat (
              "Read from file: \"rhythm.DurationTier\"\nt = Get target duration: 1, 3\nwriteInfo: t"),
          NULL),
      2.8, 0.05);
  assert_near (
      g_ascii_strtod (
          praat (
              "Read from file: \"rhythm.DurationTier\"\nt = Get target duration: 4, 6\nwriteInfo: t"),
          NULL),
      2, 0.05);

  cli ("synth a.wav --melody-from other.wav -o melody.wav");

  g_autoptr (MgTrack) heard = praat_pitch ("melody.wav", 50, 300);

  g_assert_cmpint (read_sound ("melody.wav").length, ==, read_sound ("a.wav").length);
  assert_in_tune (mg_track_summarise (heard, (MgSpan){ 6, 7 }).mean,
                  2 * mg_track_summarise (heard, (MgSpan){ 0, 1 }).mean, 1);
  copy_file (
      "/usr/share/pocketsphinx/test/data/librivox/sense_and_sensibility_01_austen_64kb-0920.wav",
      "else.wav");
  assert_contains (run_cli ("synth a.wav --melody-from else.wav -o wrong.wav").err,
                   "does not sound like the same words");
}

static const char *
find_sound (const MgSheet *key, const char *version)
{
  guint row = 0;

  while (!g_str_equal (mg_sheet_get (key, row, "version"), version))
    row++;
  return keep (g_build_filename ("t", "stimuli", mg_sheet_get (key, row, "file"), NULL));
}

static void
any_variant_or_sound_is_a_condition (void)
{
  g_autoptr (MgSheet) key = NULL;

  write_variants ();
  write_text (
      "t.json",
      "{ \"format\": \"melograph-listening\", \"version\": 2, \"task\": \"mushra\", \"stimuli\": [{ \"path\": \"a.wav\" }],"
      "\"versions\": [\"recording\", \"flat\", \"low_pass\", \"variant:high/slow\", \"sound:tts\"] }");
  assert_contains (run_cli ("listening prepare t.json").err, "tts/a.wav: there is no such sound");
  run ("mkdir tts");
  write_sound ("tts/a.flac", sing (phrase, 1, 22050), 1, SF_FORMAT_FLAC | SF_FORMAT_PCM_16);
  cli ("listening prepare t.json");
  key = mg_sheet_read ("t/key.csv", NULL);
  g_assert_cmpint (read_sound (find_sound (key, "tts")).length, ==, 22050);
  assert_in_tune (hear (find_sound (key, "high/slow"), 1.5), 320, 0.1);
  assert_in_tune (hear (find_sound (key, "flat"), 0.4), rise (1), 0.1);
  for (int i = 0; i < 2; i++)
    {
      double share = g_ascii_strtod (
          praat (
              "Read from file: \"%s\"\nTo Spectrum: \"yes\"\nd = Get band energy difference: 0, 3000, 3700, 8000\nwriteInfo: d",
              find_sound (key, i == 0 ? "recording" : "low_pass")),
          NULL);

      g_assert_true ((share < -60) == (i == 1));
    }
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/stimuli/durations-move-the-sound-and-its-tiers-as-praat-says",
            durations_move_the_sound_and_its_tiers_as_praat_says);
  add_test ("/stimuli/extreme-factors-keep-pitch-and-length",
            extreme_factors_keep_pitch_and_length);
  add_test ("/stimuli/variants-are-taken-by-name", variants_are_taken_by_name);
  add_test ("/stimuli/continuum-has-equal-steps", continuum_has_equal_steps);
  add_test ("/stimuli/grid-moves-one-target", grid_moves_one_target);
  add_test ("/stimuli/transplants-bring-another-readings-melody-and-rhythm",
            transplants_bring_another_readings_melody_and_rhythm);
  add_test ("/stimuli/any-variant-or-sound-is-a-condition", any_variant_or_sound_is_a_condition);
  return g_test_run ();
}
