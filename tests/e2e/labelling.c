#include "robot.h"

#define SYLLABLES 0x8a5a2b

static const MgTier *
get_tier (const MgState *state, const char *name)
{
  return mg_tiers_find (mg_state_get_tiers (state), name);
}

static void
text_is_aligned_and_its_tunes_are_heard (void)
{
  g_autoptr (MgState) state = NULL;
  const MgTier *words = NULL;

  open_speech ("a.wav");
  press ("ctrl+shift+a");
  await (has_window ("Align a Text"));
  xdo ("sleep 0.5 type --delay 4 '" SPEECH_TEXT "'");
  press ("ctrl+Return");
  await (is_enabled ("undo"));
  activate ("stylise");
  await (find_colour (SYLLABLES).x >= 0);
  start_listening ();
  activate ("play::syllables");
  g_assert_cmpfloat (rms (finish_listening (1).samples, 48000), >, 0.01);

  state = save ("a.melograph");
  words = get_tier (state, "words");
  g_assert_cmpstr (mg_tier_item (words, (guint) mg_tier_find (words, 1.3, 0))->label, ==,
                   "Dashwood");
  g_assert_nonnull (get_tier (state, "tunes"));
  activate ("undo");
  await (find_colour (SYLLABLES).x < 0);
  activate ("redo");
  quit_editor ();
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/labelling/text-is-aligned-and-its-tunes-are-heard",
            text_is_aligned_and_its_tunes_are_heard);
  return g_test_run ();
}
