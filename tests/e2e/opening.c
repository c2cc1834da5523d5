#include "robot.h"

#include <unistd.h>

static void
empty_window_opens_a_chosen_file (void)
{
  copy_file (SPEECH, "a <b> & c.wav");
  start_editor (NULL);
  press ("ctrl+o");
  choose_file ("Open a Recording", "a <b> & c.wav");
  await (is_enabled ("save"));
  g_assert_cmpstr (get_title (), ==, "a <b> & c.wav");
  quit_editor ();
}

static void
unreadable_file_leaves_the_open_work (void)
{
  g_autoptr (MgState) state = NULL;

  write_text ("broken.wav", "not a sound");
  open_speech ("a.wav");
  press ("Home Right t");
  activate ("open-path::broken.wav");
  await (shows_notice (ERROR_TINT));
  state = save ("a.melograph");
  g_assert_true (state->targets->at[0].pinned);
  quit_editor ();
}

static void
silence_opens_and_says_why_it_has_no_targets (void)
{
  g_autoptr (MgState) state = NULL;

  write_wav ("a.wav", (Wave){ keep (g_new0 (float, 16000)), 16000, 16000 });
  start_editor ("a.wav");
  await (shows_notice (INFO_TINT));
  press ("Right Left ctrl+a Delete z 3 c Escape");
  state = save ("a.melograph");
  g_assert_cmpuint (state->targets->len, ==, 0);
  quit_editor ();
}

static void
saved_work_is_there_next_time (void)
{
  g_autoptr (MgState) first = NULL;
  g_autoptr (MgState) second = NULL;

  open_speech ("a.wav");
  press ("Home Right Right Up b");
  first = save ("a.melograph");
  quit_editor ();
  open_speech ("a.wav");
  second = save ("a.melograph");
  g_assert_true (second->targets->at[1].placed);
  assert_same_targets (first->targets, second->targets);
  quit_editor ();
}

static void
opening_twice_leaves_one_window (void)
{
  copy_file (SPEECH, "corpus/a.wav");
  start_editor ("corpus");
  await (is_enabled ("save"));
  g_assert_cmpint (run ("%s corpus", g_getenv ("MG_TEST_EDITOR")).status, ==, 0);
  press ("ctrl+w");
  await_exit ();
}

static void
parent_of_a_linked_folder_is_the_systems (void)
{
  copy_file (SPEECH, "disk/a.wav");
  write_text ("disk/work/empty", "");
  g_assert_no_errno (symlink ("disk/work", "work"));
  start_editor ("work/../a.wav");
  await (is_enabled ("save"));
  mg_state_unref (save ("disk/a.melograph"));
  quit_editor ();
}

static void
shortcuts_window_opens (void)
{
  open_speech ("a.wav");
  press ("F1");
  enter_window ("Shortcuts");
  press ("Escape");
  await (!has_window ("Shortcuts"));
  quit_editor ();
}

static void
recent_files_of_a_release_are_carried_over (void)
{
  const char *settings =
      keep (g_build_filename (g_get_user_config_dir (), "melograph", "settings.ini", NULL));
  const char *list = keep (g_build_filename (g_get_user_data_dir (), "recently-used.xbel", NULL));

  write_text (settings, "[Melograph]\nrecent=['/speech/old.wav']\n");
  open_speech ("a.wav");
  quit_editor ();
  assert_contains (read_text (list), "file:///speech/old.wav");
  assert_contains (read_text (list), "/a.wav");
  g_assert_null (strstr (read_text (settings), "old.wav"));
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/opening/empty-window-opens-a-chosen-file", empty_window_opens_a_chosen_file);
  add_test ("/opening/unreadable-file-leaves-the-open-work", unreadable_file_leaves_the_open_work);
  add_test ("/opening/silence-opens-and-says-why-it-has-no-targets",
            silence_opens_and_says_why_it_has_no_targets);
  add_test ("/opening/saved-work-is-there-next-time", saved_work_is_there_next_time);
  add_test ("/opening/opening-twice-leaves-one-window", opening_twice_leaves_one_window);
  add_test ("/opening/shortcuts-window-opens", shortcuts_window_opens);
  add_test ("/opening/parent-of-a-linked-folder-is-the-systems",
            parent_of_a_linked_folder_is_the_systems);
  add_test ("/opening/recent-files-of-a-release-are-carried-over",
            recent_files_of_a_release_are_carried_over);
  return g_test_run ();
}
