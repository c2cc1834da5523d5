/* Dialogues, the search of a corpus, and the window of measurements. */
#include "robot.h"
#include "storage/file.h"

static gboolean
title_has (const char *part)
{
  return strstr (get_title (), part) != NULL;
}

static guint
count_by_hand (const char *path)
{
  g_autoptr (MgState) state = mg_file_read (path, NULL);
  guint count = 0;

  for (guint i = 0; i < state->targets->len; i++)
    count += mg_target_is_by_hand (&state->targets->at[i]);
  return count;
}

static void
dialogue_is_offered_and_corrections_stay_apart (void)
{
  write_two_voices ("a.wav", 0.125);
  start_editor ("a.wav");
  await (shows_notice (INFO_TINT));
  press ("alt+k");
  await (title_has ("speaker 1"));
  press ("Home Right Right Up k");
  await (title_has ("speaker 2"));
  g_assert_cmpuint (count_by_hand ("a.1.melograph"), ==, 1);
  g_assert_cmpuint (count_by_hand ("a.2.melograph"), ==, 0);
  press ("shift+k 2 Escape shift+k k");
  await (title_has ("speaker 1"));
  quit_editor ();

  start_editor ("a.wav");
  await (title_has ("speaker 1"));
  quit_editor ();
}

static double
rise (double time)
{
  return time >= 0.2 && time < 1.8 ? 120 + 30 * time : 0;
}

static void
write_corpus (void)
{
  const char *const names[] = { "a", "b", "c" };

  for (int i = 0; i < 3; i++)
    {
      write_wav (keep (g_strdup_printf ("corpus/%s.wav", names[i])),
                 sing (i == 2 ? rise : phrase, 2, 16000));
      write_text (keep (g_strdup_printf ("corpus/%s.TextGrid", names[i])),
                  keep (g_strdup_printf ("\"ooTextFile\"\n\"TextGrid\"\n0 2 <exists> 1\n"
                                         "\"IntervalTier\" \"words\" 0 2 3\n0 0.2 \"\"\n"
                                         "0.2 1.8 \"%s\"\n1.8 2 \"\"\n",
                                         (const char *[]){ "no", "no <yes>", "yes" }[i])));
    }
  cli ("analyse corpus");
  start_editor ("corpus");
  await (is_enabled ("save"));
}

static gboolean
step_leads_to (const char *name)
{
  if (!title_has (name))
    press ("F3");
  for (int i = 0; i < 40 && !title_has (name); i++)
    g_usleep (50000);
  return title_has (name);
}

static void
hits_are_stepped_through_and_corrected_in_place (void)
{
  write_corpus ();
  press ("ctrl+shift+f Tab");
  enter ("yes");
  await (step_leads_to ("b.wav"));
  press ("ctrl+a t");
  await (step_leads_to ("c.wav"));
  g_assert_cmpuint (count_by_hand ("corpus/b.melograph"), >, 0);
  g_assert_cmpuint (count_by_hand ("corpus/a.melograph"), ==, 0);
  quit_editor ();
}

static const char *
copy_table (void)
{
  press ("ctrl+c");
  return run ("xclip -selection clipboard -o").out;
}

static void
methods_of_the_window_are_the_commands (void)
{
  const char *paragraph = NULL;

  open_speech ("a.wav");
  select_target (2);
  press ("Up");
  mg_state_unref (save ("a.melograph"));
  paragraph = cli ("methods a.wav");
  activate ("copy-methods");
  await (g_str_equal (run ("xclip -selection clipboard -o").out, paragraph));
  quit_editor ();
}

static void
window_has_the_table_of_the_command (void)
{
  char *table = NULL;

  write_corpus ();
  table = g_strdelimit ((char *) cli ("measure corpus --per interval"), ",", '\t');
  press ("F7");
  enter_window ("^Measurements$");
  press ("alt+a");
  await (g_str_equal (copy_table (), table));
  quit_editor ();
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/studying/dialogue-is-offered-and-corrections-stay-apart",
            dialogue_is_offered_and_corrections_stay_apart);
  add_test ("/studying/hits-are-stepped-through-and-corrected-in-place",
            hits_are_stepped_through_and_corrected_in_place);
  add_test ("/studying/window-has-the-table-of-the-command", window_has_the_table_of_the_command);
  add_test ("/studying/methods-of-the-window-are-the-commands",
            methods_of_the_window_are_the_commands);
  return g_test_run ();
}
