#include "support/support.h"

static const char *
describe (const char *path, const char *format)
{
  Outcome outcome = run ("convert %s -format '%s' info:", path, format);

  g_assert_cmpint (outcome.status, ==, 0);
  return outcome.out;
}

/* The greatest difference between red and blue. */
static double
measure_colour (const char *path)
{
  return g_ascii_strtod (
      run (
          "convert %s -channel RB -separate +channel -compose difference -composite -format %%[fx:maxima] info:",
          path)
          .out,
      NULL);
}

static void
each_format_is_written_at_its_size (void)
{
  copy_file (SPEECH, "a.wav");
  write_words ("a.TextGrid");
  cli ("draw a.wav --width 127 --height 63.5 -o a.svg");
  g_assert_cmpint (run ("xmllint --noout a.svg").status, ==, 0);
  assert_contains (read_text ("a.svg"), "width=\"360pt\" height=\"180pt\"");
  cli ("draw a.wav --width 127 --height 63.5 -o a.pdf");
  g_assert_true (g_str_has_prefix (read_text ("a.pdf"), "%PDF-"));
  cli ("draw a.wav --width 127 --height 63.5 -o a.png");
  g_assert_cmpstr (describe ("a.png", "%[fx:w/h]"), ==, "2");
}

static void
grey_has_no_colour (void)
{
  const char *all = "--lanes waveform,spectrogram,intensity,pitch,microprosody,tones --width 80";

  cli ("draw " SPEECH " %s -o colour.png", all);
  cli ("draw " SPEECH " %s --grey -o grey.png", all);
  g_assert_cmpfloat (measure_colour ("colour.png"), >, 0.5);
  g_assert_cmpfloat (measure_colour ("grey.png"), ==, 0);
}

static double
late_voice (double time)
{
  return time > 1 ? 150 : 0;
}

static void
span_chooses_what_is_drawn (void)
{
  write_wav ("a.wav", sing (late_voice, 2, 16000));
  cli ("draw a.wav --lanes waveform --to 0.9 -o silence.png");
  cli ("draw a.wav --lanes waveform --from 1.1 -o voice.png");
  g_assert_cmpfloat (g_ascii_strtod (describe ("silence.png", "%[fx:mean]"), NULL), >,
                     g_ascii_strtod (describe ("voice.png", "%[fx:mean]"), NULL) + 0.02);
}

static void
tones_without_room_are_owned_up_to (void)
{
  g_assert_null (strstr (run_cli ("draw " SPEECH " -o wide.pdf").err, "no room"));
  assert_contains (run_cli ("draw " SPEECH " --width 40 -o narrow.pdf").err, "no room");
}

static void
mistakes_are_named (void)
{
  write_text ("mine.pdf", "mine");
  assert_contains (run_cli ("draw " SPEECH " -o mine.pdf").err, "exists");
  g_assert_cmpstr (read_text ("mine.pdf"), ==, "mine");
  assert_contains (run_cli ("draw " SPEECH " --lanes pitch,formants -o a.pdf").err, "formants");
  assert_contains (run_cli ("draw " SPEECH " -o a.gif").err, ".pdf");
  g_assert_cmpint (run_cli ("draw " SPEECH " --from 3 --to 2 -o a.pdf").status, !=, 0);
  g_assert_false (exists ("a.pdf"));
}

static void
help_is_that_of_the_program_that_draws (void)
{
  g_autofree char *program =
      g_build_filename (g_getenv ("MELOGRAPH_LIBEXEC"), "melograph-draw", NULL);

  g_assert_cmpstr (cli ("--help"), ==, run ("%s --help", program).out);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/draw/each-format-is-written-at-its-size", each_format_is_written_at_its_size);
  add_test ("/draw/grey-has-no-colour", grey_has_no_colour);
  add_test ("/draw/span-chooses-what-is-drawn", span_chooses_what_is_drawn);
  add_test ("/draw/tones-without-room-are-owned-up-to", tones_without_room_are_owned_up_to);
  add_test ("/draw/mistakes-are-named", mistakes_are_named);
  add_test ("/draw/help-is-that-of-the-program-that-draws", help_is_that_of_the_program_that_draws);
  return g_test_run ();
}
