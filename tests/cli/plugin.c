/* To the Momel-Intsint plugin's files, and back. */
#include "document/tier-edits.h"
#include "formats/textgrid.h"
#include "storage/file.h"
#include "storage/recording.h"
#include "support/support.h"

#include <glib/gstdio.h>

#define AUTOMATIC "200 240\n400 339\n600 240\n800 285\n"

static void
write_pitchtier (const char *points)
{
  write_text ("a.PitchTier",
              keep (g_strconcat ("\"ooTextFile\"\n\"PitchTier\"\n0 7.1 4\n", points, NULL)));
}

/* As the plugin leaves a recording, with Praat's own F0. */
static void
make_folder (void)
{
  copy_file (SPEECH, "a.wav");
  praat ("Read from file: \"a.wav\"\nTo Pitch: 0.01, 60, 240\nSave as text file: \"a.Pitch\"\n");
  write_text ("a.min_f0", "60\n");
  write_text ("a.max_f0", "240\n");
  write_text ("a.momel_auto", AUTOMATIC);
  write_text ("a.momel", AUTOMATIC);
  write_pitchtier ("0.2003 240.25\n0.4 339\n0.6 240\n0.8 285\n");
  write_text (
      "a.intsint",
      "; a\n; b\n; c\n<parameter range=1>\n<parameter key=240>\n0.2 M 240 240\n0.4 T 339 339\n0.6 L 240 240\n0.8 H 285 285\n");
  write_words ("a.TextGrid");
}

static void
uncorrected_folder_is_taken_in_as_it_is (void)
{
  make_folder ();
  cli ("analyse .");
  g_assert_cmpstr (cli ("momel a.melograph"), ==,
                   "200.30 240.25\n400.00 339.00\n600.00 240.00\n800.00 285.00\n");
  g_assert_cmpstr (cli ("pitch a.melograph"), ==, cli ("pitch a.Pitch"));
  assert_contains (
      cli ("intsint a.melograph"),
      "key=240>\n0.200 M 240 240\n0.400 T 339 339\n0.600 L 240 240\n0.800 H 285 285\n");
  g_assert_cmpint (mg_file_peek_status ("a.melograph"), ==, MG_STATUS_ANALYSED);
}

static void
of_two_files_the_corrected_one_is_taken (void)
{
  make_folder ();
  write_text ("a.momel", "200 240\n400 300\n800 285\n");
  assert_contains (run_cli ("analyse . -o one").err,
                   "a.momel and a.PitchTier have different targets");
  g_assert_cmpstr (cli ("momel one/a.melograph"), ==,
                   "200.30 240.25\n400.00 300.00\n800.00 285.00\n");

  write_pitchtier ("0.2 240\n0.4 339\n0.6 200\n0.8 285\n");
  write_text ("a.momel", AUTOMATIC);
  cli ("analyse .");
  cli ("analyse . --force");
  assert_contains (cli ("momel a.melograph"), "\n600.00 200.00\n");
}

static void
tone_relabelled_in_a_file_is_pinned (void)
{
  g_autoptr (MgState) state = NULL;

  make_folder ();
  write_text (
      "a.intsint",
      "<parameter range=1>\n<parameter key=240>\n0.2 m 240 240\n0.4 t 339 339\n0.6 b 240 240\n0.8 h 285 285\n");
  cli ("analyse .");
  state = mg_file_read ("a.melograph", NULL);
  g_assert_cmpstr (keep (mg_targets_spell (state->targets)), ==, "MTBH");
  for (guint i = 0; i < state->targets->len; i++)
    g_assert_true (state->targets->at[i].pinned == (i == 2));
}

static void
sppas_files_are_taken_in (void)
{
  copy_file (SPEECH, "a.wav");
  praat (
      "Read from file: \"a.wav\"\nTo Pitch: 0.01, 60, 240\nDown to PitchTier\nSave as text file: \"a.PitchTier\"\n");
  write_text (
      "a.TextGrid",
      "\"ooTextFile\"\n\"TextGrid\"\n0 7.1 <exists> 2\n\"TextTier\" \"momel\" 0 7.1 2 1 \"100.5\" 2 \"130\"\n\"TextTier\" \"INTSINT\" 0 7.1 2 1 \"m\" 2 \"b\"\n");
  cli ("analyse .");
  g_assert_cmpstr (cli ("pitch a.melograph"), ==, cli ("pitch a.PitchTier"));
  g_assert_cmpstr (cli ("momel a.melograph"), ==, "1000.00 100.50\n2000.00 130.00\n");
  assert_contains (cli ("intsint a.melograph"), "\n2.000 B 130 ");
}

static void
praat_reads_every_export (void)
{
  g_autoptr (MgSource) source = analyse (SPEECH);
  const MgTargets *targets = source->state->targets;
  char hz[G_ASCII_DTOSTR_BUF_SIZE];
  g_autofree char *expected = g_strdup_printf (
      "%s %u %u %u words\\shi 4 %s %u %u 710 %u\n",
      g_ascii_formatd (hz, sizeof hz, "%.2f", source->state->track->hz[80]), targets->len,
      targets->len, targets->len, mg_tone_letter (targets->at[3].tone), targets->len, targets->len,
      targets->len);

  copy_file (SPEECH, "a.wav");
  write_text (
      "a.TextGrid",
      "\"ooTextFile\"\n\"TextGrid\"\n0 7.1 <exists> 1\n\"IntervalTier\" \"words\" 0 7.1 1\n0 7.1 \"\\shi\"\n");
  cli ("export a.wav --format plugin,csv,eaf -o out");
  g_assert_cmpstr (
      praat (
          "Read from file: \"out/a.Pitch\"\n hz = Get value in frame: 81, \"Hertz\"\n"
          "Read from file: \"out/a.PitchTier\"\n points = Get number of points\n"
          "Read from file: \"out/a.TextGrid\"\n tiers = Get number of tiers\n name$ = Get tier name: 1\n"
          "label$ = Get label of interval: 1, 1\n momel = Get number of points: 2\n"
          "tone$ = Get label of point: 3, 4\n estimates = Get number of points: 4\n"
          "current = Read Matrix from raw text file: \"out/a.momel\"\n"
          "automatic = Read Matrix from raw text file: \"out/a.momel_auto\"\n"
          "track = Read Matrix from raw text file: \"out/a.hz\"\n"
          "table = Read Table from comma-separated file: \"out/a.csv\"\n"
          "appendInfoLine: fixed$ (hz, 2), \" \", points, \" \", momel, \" \", estimates, \" \", name$, label$, \" \", tiers, \" \", tone$,\n"
          "... \" \", object [current].nrow, \" \", object [automatic].nrow, \" \", object [track].nrow, \" \", object [table].nrow\n"),
      ==, expected);
}

static void
there_and_back_loses_nothing (void)
{
  make_folder ();
  write_pitchtier ("0.2003 240.25\n0.4 339\n0.6 200\n0.8 285\n");
  cli ("analyse .");
  cli ("export . --format plugin -o back");
  copy_file ("a.wav", "back/a.wav");
  g_assert_cmpstr (read_text ("back/a.Pitch"), ==, read_text ("a.Pitch"));
  g_assert_cmpstr (read_text ("back/a.max_f0"), ==, "240\n");
  g_assert_true (g_str_has_prefix (cli ("tiers back/a.TextGrid"), cli ("tiers a.TextGrid")));

  cli ("analyse back");
  g_assert_cmpstr (cli ("intsint back/a.melograph"), ==, cli ("intsint a.melograph"));
  g_assert_cmpstr (cli ("compare back/a.melograph"), ==, cli ("compare a.melograph"));
}

static void
edit_in_praat_is_never_exported_over (void)
{
  make_folder ();
  cli ("analyse .");
  assert_contains (run_cli ("export . --format plugin").err, "--force");
  g_assert_false (exists ("a.hz"));
  cli ("export . --format plugin --force");
  assert_contains (run_cli ("analyse .").err, "up to date: 1");

  praat (
      "Read from file: \"a.PitchTier\"\nAdd point: 3, 111\nSave as text file: \"a.PitchTier\"\n");
  assert_contains (run_cli ("export . --format plugin --force").err,
                   "a.PitchTier: another program has changed it");
  cli ("analyse .");
  assert_contains (cli ("momel a.melograph"), "\n3000.00 111.00\n");
  cli ("export . --format plugin --force");

  praat (
      "Read from file: \"a.TextGrid\"\nSet point text: 3, 2, \"B\"\nSave as text file: \"a.TextGrid\"\n");
  cli ("analyse .");
  assert_contains (cli ("intsint a.melograph"), "\n0.400 B 339 ");
}

static void
edits_on_both_sides_are_merged (void)
{
  g_autoptr (MgDocument) document = mg_document_new ();
  g_autoptr (MgState) state = NULL;

  make_folder ();
  cli ("analyse .");
  cli ("export . --format textgrid --force");
  state = mg_file_read ("a.melograph", NULL);
  mg_document_reset (document, state);
  mg_document_add_target (document, 5, 123);
  write_document (mg_document_get_state (document), "a.melograph");

  /* A change to the user's own tier conflicts with nothing. */
  praat (
      "Read from file: \"a.TextGrid\"\nSet interval text: 1, 1, \"new\"\nSave as text file: \"a.TextGrid\"\n");
  cli ("analyse .");
  write_text ("a.momel", "200 240\n400 300\n600 240\n800 285\n");
  cli ("analyse .");

  /* The PitchTier still has the target that was moved, and must not bring it back. */
  write_pitchtier ("0.2003 240.25\n0.4 339\n0.6 240\n0.9 285\n");
  cli ("analyse .");
  g_assert_cmpstr (cli ("momel a.melograph"), ==,
                   "200.30 240.25\n400.00 300.00\n600.00 240.00\n900.00 285.00\n5000.00 123.00\n");
  cli ("export . --format textgrid --force");
  assert_contains (cli ("tiers a.TextGrid"), "words\t0\t2\tnew\n");
}

/* Adds a tier and sets the label of a word, as the editor would, and saves. */
static void
edit_tiers (guint word, const char *label)
{
  g_autoptr (MgRecording) recording =
      mg_recording_open ("a.wav", &(MgOpenOptions){ 0 }, NULL, NULL);
  g_autoptr (MgDocument) document = mg_document_new ();

  mg_document_reset (document, recording->source->state);
  mg_document_add_tier (document, "notes", false);
  mg_document_set_label (document, 0, word, label);
  write_document (mg_document_get_state (document), "a.melograph");
}

static void
relabel_in_praat (int interval, const char *label)
{
  praat (
      "Read from file: \"a.TextGrid\"\nSet interval text: 1, %d, \"%s\"\nSave as text file: \"a.TextGrid\"\n",
      interval, label);
}

static void
tiers_are_merged_item_by_item (void)
{
  make_folder ();
  cli ("analyse .");
  edit_tiers (0, "here");
  relabel_in_praat (3, "there");
  g_assert_null (strstr (run_cli ("analyse .").err, "both here and"));
  g_assert_cmpstr (cli ("tiers a.melograph"), ==,
                   "words\t0\t2\there\nwords\t2\t4\t=1+1\nwords\t4\t7.1\tthere\nnotes\t0\t7.1\t\n");
}

static void
item_changed_on_both_sides_is_kept_twice (void)
{
  make_folder ();
  cli ("analyse .");
  edit_tiers (1, "here");
  relabel_in_praat (2, "there");
  assert_contains (run_cli ("analyse .").err, "both here and in a.TextGrid: 1.");
  assert_contains (cli ("tiers a.melograph"), "\nwords\t2\t4\tthere\n");
  assert_contains (cli ("tiers a.melograph"), "\nwords (Melograph)\t2\t4\there\n");
}

static void
export_names_the_tiers_that_it_removes (void)
{
  g_autoptr (MgRecording) recording = NULL;
  g_autoptr (MgDocument) document = mg_document_new ();

  make_folder ();
  g_assert_null (strstr (run_cli ("export a.wav --format textgrid").err, "these tiers"));
  recording = mg_recording_open ("a.wav", &(MgOpenOptions){ 0 }, NULL, NULL);
  mg_document_reset (document, recording->source->state);
  mg_document_remove_tier (document, 0);
  write_document (mg_document_get_state (document), "a.melograph");
  assert_contains (run_cli ("export a.wav --format textgrid").err,
                   "removes these tiers from a.TextGrid: “words”.");
  assert_contains (cli ("tiers a.TextGrid"), "words\t");
}

static void
target_edited_in_the_textgrid_is_not_passed_over (void)
{
  make_folder ();
  write_text (
      "a.TextGrid",
      "\"ooTextFile\"\n\"TextGrid\"\n0 7.1 <exists> 2\n\"TextTier\" \"Momel\" 0 7.1 3 0.2 \"240\" 0.4 \"222\" 0.6 \"240\"\n"
      "\"TextTier\" \"Intsint\" 0 7.1 4 0.2 \"M\" 0.4 \"T\" 0.6 \"L\" 0.8 \"H\"\n");
  assert_contains (run_cli ("analyse .").err, "a.TextGrid and a.PitchTier have different targets");
  cli ("export . --format textgrid --force");
  assert_contains (cli ("tiers a.TextGrid"), "Momel\t0.4\t0.4\t222\n");
  g_assert_true (g_str_has_prefix (cli ("tiers a.TextGrid"), "Momel\t"));
}

static void
unreadable_textgrid_is_not_replaced (void)
{
  copy_file (SPEECH, "a.wav");
  cli ("analyse a.wav");
  write_text ("a.TextGrid", "\"ooTextFile\"\n\"TextGrid\"\n0 7.1 <exists> 1\n");
  g_assert_cmpint (run_cli ("export a.wav --format textgrid --force").status, ==, 1);
  g_assert_true (g_str_has_suffix (read_text ("a.TextGrid"), "<exists> 1\n"));
}

/* The plugin codes a target of 760 Hz as 600, and writes that into the TextGrid. */
static void
clamped_target_is_no_correction (void)
{
  write_wav ("a.wav", sing (phrase, 2, 16000));
  write_text ("a.momel_auto", "400 150\n900 760\n");
  write_text ("a.momel", "400 150\n900 760\n");
  write_text (
      "a.TextGrid",
      "\"ooTextFile\"\n\"TextGrid\"\n0 2 <exists> 1\n\"TextTier\" \"Momel\" 0 2 2\n0.4 \"150\"\n0.9 \"600\"\n");
  cli ("analyse a.wav");
  g_assert_cmpstr (cli ("momel a.melograph"), ==, "400.00 150.00\n900.00 760.00\n");
  assert_contains (read_text ("a.melograph"), "\"analysed\"");
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/plugin/uncorrected-folder-is-taken-in-as-it-is",
            uncorrected_folder_is_taken_in_as_it_is);
  add_test ("/plugin/of-two-files-the-corrected-one-is-taken",
            of_two_files_the_corrected_one_is_taken);
  add_test ("/plugin/tone-relabelled-in-a-file-is-pinned", tone_relabelled_in_a_file_is_pinned);
  add_test ("/plugin/sppas-files-are-taken-in", sppas_files_are_taken_in);
  add_test ("/plugin/praat-reads-every-export", praat_reads_every_export);
  add_test ("/plugin/there-and-back-loses-nothing", there_and_back_loses_nothing);
  add_test ("/plugin/edit-in-praat-is-never-exported-over", edit_in_praat_is_never_exported_over);
  add_test ("/plugin/edits-on-both-sides-are-merged", edits_on_both_sides_are_merged);
  add_test ("/plugin/target-edited-in-the-textgrid-is-not-passed-over",
            target_edited_in_the_textgrid_is_not_passed_over);
  add_test ("/plugin/unreadable-textgrid-is-not-replaced", unreadable_textgrid_is_not_replaced);
  add_test ("/plugin/clamped-target-is-no-correction", clamped_target_is_no_correction);
  add_test ("/plugin/tiers-are-merged-item-by-item", tiers_are_merged_item_by_item);
  add_test ("/plugin/item-changed-on-both-sides-is-kept-twice",
            item_changed_on_both_sides_is_kept_twice);
  add_test ("/plugin/export-names-the-tiers-that-it-removes",
            export_names_the_tiers_that_it_removes);
  return g_test_run ();
}
