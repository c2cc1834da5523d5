/* pitch, momel, intsint and synth. */
#include "formats/plugin.h"
#include "storage/file.h"
#include "support/support.h"

static void
pitch_prints_a_line_a_frame (void)
{
  g_auto (GStrv) lines = NULL;

  write_wav ("a.wav", sing (phrase, 2, 16000));
  lines = g_strsplit (cli ("pitch a.wav"), "\n", -1);
  g_assert_cmpuint (g_strv_length (lines), ==, 201);
  g_assert_cmpstr (lines[1], ==, "0.0100\t0");
  g_assert_true (g_str_has_prefix (lines[45], "0.4500\t"));
  assert_near (g_ascii_strtod (lines[45] + 7, NULL), 150, 1);
}

static void
debug_writes_the_workings (void)
{
  const char *printed = NULL;
  g_autoptr (MgTrack) f0 = NULL;
  g_autoptr (MgTrack) curve = NULL;
  g_autoptr (MgTargets) candidates = NULL;
  g_autoptr (MgTargets) targets = NULL;

  write_wav ("a.wav", sing (phrase, 2, 16000));
  printed = cli ("momel a.wav --debug out");
  f0 = mg_hz_read ("out/a.f0", NULL);
  curve = mg_hz_read ("out/a.momel", NULL);
  candidates = mg_momel_read ("out/a.pref", NULL);
  g_assert_cmpstr (read_text ("out/a.cibles"), ==, printed);
  g_assert_cmpfloat (share_in_tune (f0, phrase, 0.25), >=, 0.99);
  targets = mg_momel_read ("out/a.cibles", NULL);
  assert_in_tune (mg_track_sample (curve, targets->at[1].time), targets->at[1].hz, 0.05);
  g_assert_cmpuint (candidates->len, >, 50);
  assert_contains (run_cli ("momel a.wav --debug out").err, "exists");
}

static void
intsint_prints_the_worked_example (void)
{
  write_text ("a.momel",
              "200 240\n400 339\n600 240\n800 285\n1000 220\n1200 273\n1400 243\n1600 170\n");
  assert_contains (
      cli ("intsint a.momel"),
      "\n<parameter range=1>\n<parameter key=240>\n0.200 M 240 240\n0.400 T 339 339\n0.600 L 240 240\n");
  assert_contains (cli ("intsint a.momel --key 120 --range 2"), "key=120>\n0.200 T 240 240\n");
}

static double
level_phrase (double time)
{
  return phrase (time) > 0 ? 200 : 0;
}

static void
synth_follows_the_given_targets (void)
{
  g_autoptr (MgTrack) heard = NULL;

  write_wav ("a.wav", sing (phrase, 2, 22050));
  write_text ("level.momel", "1000 200\n");
  cli ("synth --version momel a.wav --targets level.momel -o out.flac");
  g_assert_cmpint (read_sound ("out.flac").length, ==, 44100);
  g_assert_cmpint (read_sound ("out.flac").rate, ==, 22050);
  heard = praat_pitch ("out.flac", 75, 400);
  g_assert_cmpfloat (share_in_tune (heard, level_phrase, 0.25), >=, 0.99);
}

static void
synth_replaces_nothing_unasked (void)
{
  MgFingerprint recording = mg_fingerprint_file (SPEECH);

  copy_file (SPEECH, "a.wav");
  write_text ("out.wav", "mine");
  assert_contains (run_cli ("synth a.wav --version momel -o out.wav").err, "--force");
  g_assert_cmpstr (read_text ("out.wav"), ==, "mine");
  g_assert_cmpint (run_cli ("synth a.wav --version momel --force -o ./a.wav").status, ==, 1);
  g_assert_cmpuint (mg_fingerprint_file ("a.wav"), ==, recording);
}

static void
document_answers_without_its_sound (void)
{
  g_autoptr (MgDocument) document = mg_document_new ();
  g_autoptr (MgSource) source = NULL;

  copy_file (SPEECH, "a.wav");
  source = analyse ("a.wav");
  mg_document_reset (document, source->state);
  mg_document_pin_tones (document, CHOICE ((guint) mg_document_add_target (document, 3.333, 222)),
                         MG_TONE_BOTTOM);
  write_document (mg_document_get_state (document), "a.melograph");
  g_assert_no_errno (remove ("a.wav"));

  g_assert_cmpstr (cli ("pitch a.melograph"), ==, cli ("pitch " SPEECH));
  assert_contains (cli ("momel a.melograph"), "\n3333.00 222.00\n");
  assert_contains (cli ("momel a.melograph --window 200 --range-rule plugin"),
                   "\n3333.00 222.00\n");
  assert_contains (cli ("intsint a.melograph"), "\n3.333 B 222 ");
  assert_contains (run_cli ("synth a.melograph --version momel -o b.wav").err,
                   "a.wav: the document’s sound is missing");
}

static void
exit_status_tells_input_from_call (void)
{
  const char *const wrong_calls[] = { "",
                                      "sing a.wav",
                                      "pitch",
                                      "pitch a b",
                                      "pitch a --floor x",
                                      "pitch a --floor 300 --ceiling 200",
                                      "momel a --window 0",
                                      "pitch a --key 100",
                                      "synth a -o b.wav",
                                      "synth a --version momel" };

  for (gsize i = 0; i < G_N_ELEMENTS (wrong_calls); i++)
    g_assert_cmpint (run_cli ("%s", wrong_calls[i]).status, ==, 2);

  write_text ("a.momel", "100 120\n");
  g_assert_cmpint (run_cli ("pitch missing.wav").status, ==, 1);
  assert_contains (run_cli ("pitch a.momel").err, "a.momel: this needs F0");
  assert_contains (run_cli ("synth a.momel --version momel -o b.wav").err,
                   "a.momel: this needs the sound");
}

static void
every_command_has_an_example (void)
{
  g_auto (GStrv) lines = g_strsplit (cli ("--help"), "\n", -1);
  int n_commands = 0;

  for (char **line = lines; *line != NULL; line++)
    if (g_str_has_prefix (*line, "  "))
      {
        const char *name = keep (g_strndup (*line + 2, strcspn (*line + 2, " ")));

        assert_contains (cli ("%s --help", name),
                         (char *) keep (g_strdup_printf ("Example:\n  melograph-cli %s ", name)));
        n_commands++;
      }
  g_assert_cmpint (n_commands, >=, 4);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/cli/pitch-prints-a-line-a-frame", pitch_prints_a_line_a_frame);
  add_test ("/cli/debug-writes-the-workings", debug_writes_the_workings);
  add_test ("/cli/intsint-prints-the-worked-example", intsint_prints_the_worked_example);
  add_test ("/cli/synth-follows-the-given-targets", synth_follows_the_given_targets);
  add_test ("/cli/synth-replaces-nothing-unasked", synth_replaces_nothing_unasked);
  add_test ("/cli/document-answers-without-its-sound", document_answers_without_its_sound);
  add_test ("/cli/exit-status-tells-input-from-call", exit_status_tells_input_from_call);
  add_test ("/cli/every-command-has-an-example", every_command_has_an_example);
  return g_test_run ();
}
