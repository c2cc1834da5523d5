/* analyse, export and compare over folders. */
#include "document/pitch-edits.h"
#include "storage/file.h"
#include "support/support.h"

#include <glib/gstdio.h>

static double
high_phrase (double time)
{
  return 1.3 * phrase (time);
}

static double
low_phrase (double time)
{
  return 0.6 * phrase (time);
}

static void
make_corpus (void)
{
  g_assert_no_errno (g_mkdir_with_parents ("corpus/boris/b2", 0700));
  write_wav ("corpus/anna/a1.wav", sing (phrase, 2, 8000));
  write_wav ("corpus/anna/a2.wav", sing (high_phrase, 2, 8000));
  write_wav ("corpus/boris/b1/b1.wav", sing (low_phrase, 2, 8000));
  write_sound ("corpus/boris/b2/b2.flac", sing (low_phrase, 1.5, 8000), 1,
               SF_FORMAT_FLAC | SF_FORMAT_PCM_16);
  write_text ("corpus/anna/._a1.wav", "a resource fork from macOS");
}

static MgState *
read_document (const char *path)
{
  MgState *state = mg_file_read (path, NULL);

  g_assert_nonnull (state);
  return state;
}

static void
correct (const char *path)
{
  g_autoptr (MgState) state = read_document (path);
  g_autoptr (MgDocument) document = mg_document_new ();

  mg_document_reset (document, state);
  mg_document_add_target (document, 0.05, 222);
  mg_document_set_done (document, TRUE);
  write_document (mg_document_get_state (document), path);
}

static void
bad_file_is_listed_and_the_rest_goes_on (void)
{
  Outcome outcome;

  make_corpus ();
  write_text ("corpus/anna/a0.wav", "not a sound");
  outcome = run_cli ("analyse corpus");
  g_assert_cmpint (outcome.status, ==, 1);
  assert_contains (
      outcome.err,
      "written: 4; up to date: 0; failed: 1\ncorpus/anna/a0.wav: cannot be read as sound");
  g_assert_true (exists ("corpus/boris/b2/b2.melograph"));
}

static void
only_what_is_out_of_date_is_analysed (void)
{
  make_corpus ();
  cli ("analyse corpus --window 250");
  assert_contains (run_cli ("analyse corpus").err, "written: 0; up to date: 4");
  write_wav ("corpus/anna/a1.wav", sing (low_phrase, 2, 8000));
  assert_contains (run_cli ("analyse corpus --window 250").err, "written: 1; up to date: 3");
  g_assert_cmpstr (cli ("momel corpus/anna/a1.melograph"), ==,
                   cli ("momel --window 250 corpus/anna/a1.wav"));
  assert_contains (run_cli ("analyse corpus --window 300").err, "written: 4");
  assert_contains (run_cli ("analyse corpus --force").err, "written: 4");
}

static void
switch_is_kept_until_it_is_turned_off (void)
{
  copy_file (SPEECH, "a.wav");
  cli ("analyse a.wav --refine");
  g_assert_cmpstr (cli ("momel a.melograph"), !=, cli ("momel a.wav"));
  g_assert_cmpstr (cli ("momel a.melograph --no-refine"), ==, cli ("momel a.wav"));
}

static void
fit_is_kept_until_another_is_named (void)
{
  copy_file (SPEECH, "a.wav");
  cli ("analyse a.wav --fit optimal --closeness 7");
  g_assert_cmpstr (cli ("momel a.melograph"), ==, cli ("momel a.wav --fit optimal --closeness 7"));
  g_assert_cmpstr (cli ("momel a.melograph"), !=, cli ("momel a.wav --fit optimal"));
  g_assert_cmpstr (cli ("momel a.melograph --refine"), ==, cli ("momel a.wav --fit refined"));
  g_assert_cmpstr (cli ("momel a.melograph --fit classic"), ==, cli ("momel a.wav"));
  assert_contains (run_cli ("momel a.wav --fit best").err, "classic, refined, optimal");
}

static void
corrections_stay_unless_discarded (void)
{
  make_corpus ();
  cli ("analyse corpus");
  g_assert_cmpint (mg_file_peek_status ("corpus/anna/a1.melograph"), ==, MG_STATUS_ANALYSED);
  correct ("corpus/anna/a1.melograph");
  cli ("analyse corpus --force --range-rule 2007");
  cli ("analyse corpus -o out");
  assert_contains (cli ("momel out/anna/a1.melograph"), "50.00 222.00\n");
  g_assert_cmpint (mg_file_peek_status ("corpus/anna/a1.melograph"), ==, MG_STATUS_DONE);
  write_wav ("corpus/anna/a1.wav", sing (phrase, 1.5, 8000));
  assert_contains (run_cli ("analyse corpus").err, "for a different sound");
  cli ("analyse corpus --discard-corrections");
  g_assert_cmpstr (cli ("momel corpus/anna/a1.melograph"), ==, cli ("momel corpus/anna/a1.wav"));
}

/* A voice on each channel. */
static void
write_dialogue (const char *path, Melody first, Melody second)
{
  Wave left = sing (first, 2, 8000);
  Wave right = sing (second, 2, 8000);
  float *frames = keep (g_new (float, 2 * (gsize) left.length));

  for (gsize i = 0; i < (gsize) left.length; i++)
    {
      frames[2 * i] = left.samples[i];
      frames[2 * i + 1] = right.samples[i];
    }
  write_sound (path, (Wave){ frames, left.length, left.rate }, 2, SF_FORMAT_WAV | SF_FORMAT_PCM_16);
}

static void
each_channel_keeps_its_own_corrections (void)
{
  g_autoptr (MgDocument) document = mg_document_new ();
  g_autoptr (MgState) state = NULL;
  const char *tones = NULL;
  const char *pitch = NULL;

  write_dialogue ("a.wav", high_phrase, low_phrase);
  cli ("analyse a.wav --channel 1 --key 222");
  state = read_document ("a.melograph");
  mg_document_reset (document, state);
  mg_document_move_targets (document, CHOICE (0), 0, 3);
  mg_document_remove_targets (document, CHOICE (2));
  mg_document_multiply_f0 (document, (MgSpan){ 1.5, 1.6 }, 2);
  write_document (mg_document_get_state (document), "a.melograph");
  tones = cli ("intsint a.melograph");
  pitch = cli ("pitch a.melograph");

  cli ("analyse a.wav --channel 2");
  g_assert_cmpstr (cli ("pitch a.melograph"), ==, cli ("pitch a.wav --channel 2"));
  g_assert_cmpstr (strchr (cli ("intsint a.melograph"), '<'), ==,
                   strchr (cli ("intsint a.wav --channel 2"), '<'));
  g_assert_cmpint (mg_file_peek_status ("a.melograph"), ==, MG_STATUS_CORRECTED);

  cli ("analyse a.wav --channel 1");
  g_assert_cmpstr (cli ("intsint a.melograph"), ==, tones);
  g_assert_cmpstr (cli ("pitch a.melograph"), ==, pitch);
}

static void
change_in_praat_goes_only_to_the_channel_that_was_exported (void)
{
  write_dialogue ("a.wav", high_phrase, low_phrase);
  cli ("analyse a.wav --channel 1");
  cli ("export a.wav --format pitchtier");
  cli ("analyse a.wav --channel 2");
  praat (
      "Read from file: \"a.PitchTier\"\nAdd point: 0.05, 222\nSave as text file: \"a.PitchTier\"\n");
  assert_contains (run_cli ("analyse a.wav").err, "belong to channel 1.");
  cli ("analyse a.wav --channel 1");
  assert_contains (cli ("momel a.melograph"), "50.00 222.00\n");
  g_assert_cmpstr (cli ("momel a.melograph --channel 2"), ==, cli ("momel a.wav --channel 2"));
}

static void
corrections_follow_their_speaker_to_another_channel (void)
{
  write_dialogue ("a.wav", high_phrase, low_phrase);
  cli ("analyse a.wav --channel 2");
  correct ("a.melograph");
  cli ("analyse a.wav --channel 1");
  write_dialogue ("a.wav", low_phrase, high_phrase);
  cli ("analyse a.wav");
  assert_contains (cli ("momel a.melograph --channel 1"), "50.00 222.00\n");
  g_assert_cmpstr (cli ("momel a.melograph --channel 2"), ==, cli ("momel a.wav --channel 2"));

  write_wav ("a.wav", sing (low_phrase, 2, 8000));
  cli ("analyse a.wav");
  assert_contains (cli ("momel a.melograph"), "50.00 222.00\n");
}

static void
shards_together_equal_one_run (void)
{
  const char *const ways[] = { "", "--per-folder" };

  make_corpus ();
  for (int way = 0; way < 2; way++)
    {
      cli ("analyse corpus %s --jobs 3 -o whole%d", ways[way], way);
      for (int shard = 1; shard <= 3; shard++)
        cli ("analyse corpus %s --jobs 1 --shard %d/3 -o parts%d", ways[way], shard, way);
      g_assert_cmpint (run ("diff -r whole%d parts%d", way, way).status, ==, 0);
    }
  assert_contains (run_cli ("analyse corpus --shard 2/2").err, "written: 2;");
  g_assert_cmpint (run_cli ("analyse corpus --shard 0/2").status, ==, 2);
}

static void
speakers_share_their_ranges (void)
{
  g_autoptr (MgState) a1 = NULL;
  g_autoptr (MgState) a2 = NULL;
  g_autoptr (MgState) b1 = NULL;
  g_autoptr (MgState) b2 = NULL;

  make_corpus ();
  cli ("analyse corpus --per-folder");
  a1 = read_document ("corpus/anna/a1.melograph");
  a2 = read_document ("corpus/anna/a2.melograph");
  b1 = read_document ("corpus/boris/b1/b1.melograph");
  b2 = read_document ("corpus/boris/b2/b2.melograph");
  g_assert_cmpmem (&a1->voice, sizeof (MgRegister), &a2->voice, sizeof (MgRegister));
  g_assert_cmpmem (&a1->range, sizeof (MgPitchRange), &a2->range, sizeof (MgPitchRange));
  g_assert_cmpmem (&b1->voice, sizeof (MgRegister), &b2->voice, sizeof (MgRegister));
  g_assert_cmpfloat (b1->range.ceiling, <, a1->range.ceiling);
  g_assert_cmpfloat (b1->voice.key, <, a1->voice.key);
  assert_contains (run_cli ("analyse corpus --per-folder").err, "written: 0;");
}

static void
sharing_leaves_what_is_done (void)
{
  const char *before = NULL;

  make_corpus ();
  cli ("analyse corpus");
  correct ("corpus/anna/a1.melograph");
  before = read_text ("corpus/anna/a1.melograph");
  assert_contains (run_cli ("analyse corpus --per-folder").err, "written: 3;");
  g_assert_cmpstr (read_text ("corpus/anna/a1.melograph"), ==, before);
}

static void
what_is_done_is_not_analysed_again (void)
{
  const char *before = NULL;

  write_wav ("a.wav", sing (phrase, 2, 8000));
  cli ("analyse a.wav");
  correct ("a.melograph");
  before = read_text ("a.melograph");
  assert_contains (run_cli ("analyse a.wav --force").err, "a.wav is marked as done");
  assert_contains (run_cli ("analyse a.wav --key 99").err, "a.wav is marked as done");
  g_assert_cmpstr (read_text ("a.melograph"), ==, before);
}

static void
corrections_follow_a_converted_sound_but_not_another (void)
{
  Wave converted = sing (phrase, 2, 16000);

  write_wav ("a.wav", sing (phrase, 2, 8000));
  cli ("analyse a.wav");
  correct ("a.melograph");
  add_noise (converted, 0.003);
  write_wav ("a.wav", converted);
  cli ("analyse a.wav");
  assert_contains (cli ("momel a.melograph"), "50.00 222.00\n");

  write_wav ("a.wav", sing (high_phrase, 2, 8000));
  for (int i = 0; i < 2; i++)
    assert_contains (run_cli ("analyse a.wav").err, "for a different sound");
}

static void
inputs_that_would_share_an_output_are_refused (void)
{
  make_corpus ();
  copy_file ("corpus/anna/a1.wav", "corpus/boris/a1.wav");
  cli ("analyse corpus/anna/a1.wav corpus/boris/a1.wav -o out");
  g_assert_true (exists ("out/anna/a1.melograph") && exists ("out/boris/a1.melograph"));

  copy_file ("corpus/boris/b2/b2.flac", "corpus/anna/a1.flac");
  assert_contains (run_cli ("analyse corpus").err, "would have the same name");
  g_assert_false (exists ("corpus/anna/a2.melograph"));
  cli ("analyse corpus/anna/a1.wav");
  assert_contains (run_cli ("analyse corpus/anna/a1.flac").err, "belongs to");
  assert_contains (run_cli ("analyse --discard-corrections corpus/anna/a1.flac").err, "belongs to");
  assert_contains (read_text ("corpus/anna/a1.melograph"), "\"a1.wav\"");
}

static void
recordings_go_into_one_table (void)
{
  const char *table = NULL;

  make_corpus ();
  write_words ("corpus/anna/a2.TextGrid");
  table = cli ("export corpus --table -");
  g_assert_true (g_str_has_prefix (
      table, "file,time,hz,semitones,octaves,tone,estimate,corrected,\"words\"\n\"anna/a1.wav\","));
  assert_contains (table, ",\"ʃi\"\n\"anna/a2.wav\",");
  assert_contains (table, "\n\"boris/b2/b2.flac\",");
}

static void
failed_write_leaves_the_old_document (void)
{
  const char *before = NULL;
  Outcome outcome;

  write_wav ("a.wav", sing (phrase, 2, 8000));
  cli ("analyse a.wav");
  before = read_text ("a.melograph");
  outcome = run ("prlimit --fsize=200 '%s' analyse a.wav --window 200", g_getenv ("MG_TEST_CLI"));
  g_assert_cmpint (outcome.status, ==, 1);
  assert_contains (outcome.err, "a.melograph: cannot be written");
  g_assert_cmpstr (read_text ("a.melograph"), ==, before);
  g_assert_cmpstr (run ("ls -A").out, ==, "a.melograph\na.wav\n");
}

static void
newer_document_is_refused_untouched (void)
{
  const char *newer = "{ \"format\": \"melograph\", \"version\": 99 }";

  write_wav ("a.wav", sing (phrase, 2, 8000));
  write_text ("a.melograph", newer);
  assert_contains (run_cli ("momel a.melograph").err, "format 99, from a newer Melograph");
  g_assert_cmpint (run_cli ("analyse a.wav --force").status, ==, 1);
  g_assert_cmpint (run_cli ("analyse a.wav --discard-corrections").status, ==, 1);
  g_assert_cmpstr (read_text ("a.melograph"), ==, newer);
}

static void
renamed_recording_keeps_its_document (void)
{
  write_wav ("old/a.wav", sing (phrase, 2, 8000));
  cli ("analyse old");
  correct ("old/a.melograph");
  g_assert_no_errno (g_rename ("old", "new"));
  cli ("synth new/a.melograph --version momel -o out.wav");
  g_assert_no_errno (g_rename ("new/a.wav", "new/b.wav"));
  g_assert_no_errno (g_rename ("new/a.melograph", "new/b.melograph"));
  cli ("analyse new");
  assert_contains (read_text ("new/b.melograph"), "\"b.wav\"");
  assert_contains (cli ("momel new/b.melograph"), "50.00 222.00\n");
}

static void
annotations_are_compared (void)
{
  write_text ("anna/x.momel", "100 100\n400 200\n700 100\n1000 150\n");
  write_text ("boris/x/x.momel", "120 100\n400 200\n700 120\n");
  write_text ("anna/y.momel", "100 100\n");
  write_text ("boris/y.momel", "100 200\n");
  assert_contains (cli ("compare anna/x.momel boris/x/x.momel"),
                   "\nx.momel\t4\t3\t2\t0.500\t0.667\t0.571\t");
  assert_contains (
      cli ("compare anna boris --pitch-tolerance 4"),
      "\ny.momel\t1\t1\t0\t0.000\t0.000\t0.000\t12.000\tNA\nall\t5\t4\t3\t0.600\t0.750\t0.667\t");

  write_wav ("a.wav", sing (phrase, 2, 8000));
  cli ("analyse a.wav");
  assert_contains (cli ("compare a.melograph"), "\t1.000\t1.000\t1.000\t0.000\t1.000\n");
  correct ("a.melograph");
  g_assert_true (
      g_regex_match_simple ("\t1.000\t0.\\d+\t0.\\d+\t", cli ("compare a.melograph"), 0, 0));
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/corpus/bad-file-is-listed-and-the-rest-goes-on",
            bad_file_is_listed_and_the_rest_goes_on);
  add_test ("/corpus/only-what-is-out-of-date-is-analysed", only_what_is_out_of_date_is_analysed);
  add_test ("/corpus/switch-is-kept-until-it-is-turned-off", switch_is_kept_until_it_is_turned_off);
  add_test ("/corpus/corrections-stay-unless-discarded", corrections_stay_unless_discarded);
  add_test ("/corpus/shards-together-equal-one-run", shards_together_equal_one_run);
  add_test ("/corpus/speakers-share-their-ranges", speakers_share_their_ranges);
  add_test ("/corpus/sharing-leaves-what-is-done", sharing_leaves_what_is_done);
  add_test ("/corpus/inputs-that-would-share-an-output-are-refused",
            inputs_that_would_share_an_output_are_refused);
  add_test ("/corpus/recordings-go-into-one-table", recordings_go_into_one_table);
  add_test ("/corpus/failed-write-leaves-the-old-document", failed_write_leaves_the_old_document);
  add_test ("/corpus/newer-document-is-refused-untouched", newer_document_is_refused_untouched);
  add_test ("/corpus/renamed-recording-keeps-its-document", renamed_recording_keeps_its_document);
  add_test ("/corpus/annotations-are-compared", annotations_are_compared);
  add_test ("/corpus/each-channel-keeps-its-own-corrections",
            each_channel_keeps_its_own_corrections);
  add_test ("/corpus/what-is-done-is-not-analysed-again", what_is_done_is_not_analysed_again);
  add_test ("/corpus/corrections-follow-a-converted-sound-but-not-another",
            corrections_follow_a_converted_sound_but_not_another);
  add_test ("/corpus/change-in-praat-goes-only-to-the-channel-that-was-exported",
            change_in_praat_goes_only_to_the_channel_that_was_exported);
  add_test ("/corpus/corrections-follow-their-speaker-to-another-channel",
            corrections_follow_their_speaker_to_another_channel);
  add_test ("/corpus/fit-is-kept-until-another-is-named", fit_is_kept_until_another_is_named);
  return g_test_run ();
}
