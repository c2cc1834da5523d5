#include "document/tier-edits.h"
#include "robot.h"
#include "storage/file.h"

#include <glib/gstdio.h>

static gboolean
has_draft (void)
{
  return *run ("find '%s' -name '*.json'", g_get_user_state_dir ()).out != '\0';
}

static void
edits_come_back_after_a_crash (void)
{
  g_autoptr (MgState) recovered = NULL;

  open_speech ("a.wav");
  press ("Home Right t");
  await (has_draft ());
  kill_editor ();
  g_assert_false (exists ("a.melograph"));

  open_speech ("a.wav");
  await (shows_notice (INFO_TINT));
  recovered = save ("a.melograph");
  g_assert_true (recovered->targets->at[0].pinned);
  await (!has_draft ());
  quit_editor ();
}

static void
recovered_edits_can_be_discarded (void)
{
  open_speech ("a.wav");
  press ("Home Right t");
  await (has_draft ());
  kill_editor ();

  open_speech ("a.wav");
  g_assert_cmpstr (get_title (), ==, "a.wav •");
  activate ("discard-draft");
  await (!has_draft ());
  g_assert_cmpstr (get_title (), ==, "a.wav");

  press ("Home Right b");
  await (has_draft ());
  press ("ctrl+w");
  enter_window ("^Save Your");
  press ("alt+d");
  await_exit ();
  g_assert_false (has_draft ());
}

static gboolean
is_pinned (const char *path, guint index)
{
  g_autoptr (MgState) state = save (path);

  return state->targets->at[index].pinned;
}

static void
discarding_recovered_edits_leaves_later_ones (void)
{
  open_speech ("a.wav");
  press ("Home Right t");
  await (has_draft ());
  kill_editor ();

  open_speech ("a.wav");
  press ("Home Right Right Right b");
  activate ("discard-draft");
  g_assert_false (is_pinned ("a.melograph", 0));
  g_assert_true (is_pinned ("a.melograph", 2));
  quit_editor ();
}

static void
reloading_an_older_document_loses_nothing (void)
{
  copy_file (SPEECH, "a.wav");
  cli ("analyse a.wav");
  copy_file ("a.melograph", "older");
  open_speech ("a.wav");
  press ("Home Right t");
  g_assert_true (is_pinned ("a.melograph", 0));
  copy_file ("older", "a.melograph");
  await (g_str_equal (get_title (), "a.wav •"));

  activate ("reload");
  await (g_str_equal (get_title (), "a.wav") && shows_notice (WARNING_TINT));
  press ("ctrl+z");
  g_assert_cmpstr (get_title (), ==, "a.wav •");
  press ("ctrl+y");
  quit_editor ();

  open_speech ("a.wav");
  await (shows_notice (WARNING_TINT));
  g_assert_false (is_pinned ("a.melograph", 0));
  activate ("restore-copy");
  await (!shows_notice (WARNING_TINT));
  g_assert_true (is_pinned ("a.melograph", 0));
  await (!has_draft ());
  quit_editor ();
}

static void
tier_added_on_disk_is_merged_with_unsaved_edits (void)
{
  g_autoptr (MgDocument) elsewhere = mg_document_new ();
  g_autoptr (MgState) saved = NULL;
  g_autoptr (MgState) merged = NULL;

  open_speech ("a.wav");
  saved = save ("a.melograph");
  press ("Home Right t");
  mg_document_reset (elsewhere, saved);
  mg_document_add_tier (elsewhere, "notes", false);
  write_document (mg_document_get_state (elsewhere), "a.melograph");
  await (shows_notice (WARNING_TINT));
  activate ("reload");
  await (!shows_notice (WARNING_TINT));
  merged = save ("a.melograph");
  g_assert_nonnull (mg_tiers_find (merged->tiers, "notes"));
  g_assert_true (merged->targets->at[0].pinned);

  /* Saving without the tier replaces it, so a copy is kept. */
  press ("ctrl+z");
  mg_state_unref (save ("a.melograph"));
  quit_editor ();
  open_speech ("a.wav");
  await (shows_notice (WARNING_TINT));
  quit_editor ();
}

static void
deleted_document_is_noticed (void)
{
  open_speech ("a.wav");
  press ("Home Right t");
  g_assert_true (is_pinned ("a.melograph", 0));
  g_assert_no_errno (g_remove ("a.melograph"));
  await (shows_notice (WARNING_TINT) && has_draft ());
  activate ("reload");
  g_assert_cmpstr (get_title (), ==, "a.wav •");
  g_assert_true (is_pinned ("a.melograph", 0));
  quit_editor ();
}

static void
renamed_folder_is_not_made_again (void)
{
  open_speech ("old/a.wav");
  press ("Home Right t");
  await (has_draft ());
  g_assert_no_errno (g_rename ("old", "new"));
  press ("ctrl+s");
  await (shows_notice (ERROR_TINT));
  g_assert_false (exists ("old"));
  kill_editor ();

  start_editor ("new/a.wav");
  await (shows_notice (INFO_TINT));
  g_assert_true (is_pinned ("new/a.melograph", 0));
  quit_editor ();
}

static void
another_sound_gets_its_own_analysis (void)
{
  write_wav ("a.wav", sing (phrase, 7.1, 16000));
  cli ("analyse a.wav");
  copy_file (SPEECH, "a.wav");
  start_editor ("a.wav");
  await (shows_notice (ERROR_TINT));
  activate ("accept-sound");
  await (is_enabled ("save"));
  mg_state_unref (save ("a.melograph"));
  g_assert_cmpstr (cli ("momel a.melograph"), ==, cli ("momel a.wav"));
  quit_editor ();
}

static void
failed_save_offers_another_place (void)
{
  open_speech ("a.wav");
  g_assert_no_errno (g_mkdir ("a.melograph", 0700));
  press ("Home Right t ctrl+s");
  await (shows_notice (ERROR_TINT));
  press ("alt+a");
  choose_file ("Save As", "elsewhere.melograph");
  await (exists ("elsewhere.melograph"));
  quit_editor ();
  cli ("synth elsewhere.melograph --version intsint -o out.wav");
}

static void
document_changed_on_disk_is_not_replaced_unasked (void)
{
  const char *theirs = NULL;

  open_speech ("a.wav");
  mg_state_unref (save ("a.melograph"));
  cli ("analyse a.wav --key 111");
  theirs = read_text ("a.melograph");
  await (shows_notice (WARNING_TINT));
  press ("ctrl+s");
  await (shows_notice (ERROR_TINT));
  g_assert_cmpstr (read_text ("a.melograph"), ==, theirs);

  activate ("reload");
  await (!shows_notice (ERROR_TINT));
  mg_state_unref (save ("a.melograph"));
  assert_contains (cli ("intsint a.melograph"), "key=111>");
  quit_editor ();
}

static void
change_in_praat_is_offered_and_taken_in (void)
{
  write_words ("a.TextGrid");
  open_speech ("a.wav");
  press ("ctrl+e");
  enter_window ("^Export$");
  press ("Return");
  enter_window ("^Replace Files");
  press ("alt+r");
  await (exists ("a.melograph"));
  assert_contains (cli ("tiers a.TextGrid"), "\t=1+1\n");
  g_assert_false (shows_notice (INFO_TINT));

  praat (
      "Read from file: \"a.TextGrid\"\nSet point text: 2, 3, \"199\"\nSave as text file: \"a.TextGrid\"\n");
  await (shows_notice (INFO_TINT));
  activate ("take-in");
  await (is_enabled ("undo") && !shows_notice (INFO_TINT));
  activate ("undo");
  await (shows_notice (INFO_TINT));
  activate ("redo");
  await (!shows_notice (INFO_TINT));
  mg_state_unref (save ("a.melograph"));
  assert_contains (cli ("momel a.melograph"), " 199.00\n");
  quit_editor ();
}

static void
user_chooses_between_rival_files (void)
{
  write_text ("a.momel_auto", "1000 100\n2000 120\n");
  write_text ("a.momel", "1000 100\n2000 150\n");
  write_text ("a.PitchTier", "1 100\n2 120\n");
  open_speech ("a.wav");
  await (shows_notice (WARNING_TINT));
  activate ("take-rival");
  await (is_enabled ("undo"));
  mg_state_unref (save ("a.melograph"));
  g_assert_cmpstr (cli ("momel a.melograph"), ==, "1000.00 100.00\n2000.00 120.00\n");
  quit_editor ();
}

static void
missing_sound_is_relinked (void)
{
  g_autoptr (MgState) state = NULL;

  copy_file (SPEECH, "a.wav");
  cli ("analyse a.wav --key 111");
  g_assert_no_errno (g_rename ("a.wav", "moved.wav"));
  start_editor ("a.melograph");
  await (shows_notice (ERROR_TINT));
  activate ("relink");
  choose_file ("Locate the Sound", "moved.wav");
  await (is_enabled ("save"));
  state = save ("a.melograph");
  g_assert_true (g_str_has_suffix (state->links.sound_path, "/moved.wav"));
  g_assert_cmpfloat (state->voice.key, ==, 111);
  quit_editor ();
}

static void
corpus_is_worked_through_losing_nothing (void)
{
  copy_file (SPEECH, "corpus/a2.wav");
  write_text ("corpus/a3.wav", "not a sound");
  write_wav ("corpus/a10/a10.wav", sing (phrase, 2, 8000));
  write_wav ("corpus/a11.wav", sing (phrase, 1.5, 8000));
  start_editor ("corpus");
  await (is_enabled ("save"));
  g_assert_cmpstr (get_title (), ==, "a2.wav");

  press ("Home Right t ctrl+d ctrl+Page_Down");
  await (shows_notice (ERROR_TINT));
  press ("ctrl+Page_Down");
  await (g_str_equal (get_title (), "a10.wav"));
  g_assert_cmpint (mg_file_peek_status ("corpus/a2.melograph"), ==, MG_STATUS_DONE);

  activate ("analyse-all");
  await (exists ("corpus/a11.melograph") && shows_notice (WARNING_TINT));
  press ("Home Right b");
  mg_state_unref (save ("corpus/a10/a10.melograph"));
  g_assert_cmpint (mg_file_peek_status ("corpus/a10/a10.melograph"), ==, MG_STATUS_CORRECTED);
  quit_editor ();
}

static void
sound_of_a_version_is_exported (void)
{
  open_speech ("a.wav");
  press ("ctrl+e");
  enter_window ("^Export$");
  press ("alt+s");
  press ("alt+e");
  choose_file ("Export Sound", "out.wav");
  await (exists ("out.wav"));
  cli ("synth a.wav --version momel -o expected.wav");
  g_assert_cmpuint (mg_fingerprint_file ("out.wav"), ==, mg_fingerprint_file ("expected.wav"));
  quit_editor ();
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/safety/edits-come-back-after-a-crash", edits_come_back_after_a_crash);
  add_test ("/safety/recovered-edits-can-be-discarded", recovered_edits_can_be_discarded);
  add_test ("/safety/failed-save-offers-another-place", failed_save_offers_another_place);
  add_test ("/safety/document-changed-on-disk-is-not-replaced-unasked",
            document_changed_on_disk_is_not_replaced_unasked);
  add_test ("/safety/change-in-praat-is-offered-and-taken-in",
            change_in_praat_is_offered_and_taken_in);
  add_test ("/safety/user-chooses-between-rival-files", user_chooses_between_rival_files);
  add_test ("/safety/missing-sound-is-relinked", missing_sound_is_relinked);
  add_test ("/safety/corpus-is-worked-through-losing-nothing",
            corpus_is_worked_through_losing_nothing);
  add_test ("/safety/sound-of-a-version-is-exported", sound_of_a_version_is_exported);
  add_test ("/safety/discarding-recovered-edits-leaves-later-ones",
            discarding_recovered_edits_leaves_later_ones);
  add_test ("/safety/reloading-an-older-document-loses-nothing",
            reloading_an_older_document_loses_nothing);
  add_test ("/safety/tier-added-on-disk-is-merged-with-unsaved-edits",
            tier_added_on_disk_is_merged_with_unsaved_edits);
  add_test ("/safety/deleted-document-is-noticed", deleted_document_is_noticed);
  add_test ("/safety/another-sound-gets-its-own-analysis", another_sound_gets_its_own_analysis);
  add_test ("/safety/renamed-folder-is-not-made-again", renamed_folder_is_not_made_again);
  return g_test_run ();
}
