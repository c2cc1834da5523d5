/* The editor under the fingers of someone who knows Praat. */
#include "robot.h"

#define SYLLABLES 0x8a5a2b

#define WORDS                                                                                      \
  "\"ooTextFile\"\n\"TextGrid\"\n0 7.1 <exists> 2\n"                                               \
  "\"IntervalTier\" \"words\" 0 7.1 3\n0 2 \"one\"\n2 4 \"two\"\n4 7.1 \"three\"\n"                \
  "\"IntervalTier\" \"notes\" 0 7.1 2\n0 2 \"\"\n2 7.1 \"two\"\n"

static const MgItem *
get_item (const MgState *state, guint tier, guint index)
{
  return mg_tier_item (mg_tiers_get (state->tiers, tier), index);
}

static void
open_words (void)
{
  write_text ("a.TextGrid", WORDS);
  open_speech ("a.wav");
}

static const char *
ask_praat (const char *path, const char *query)
{
  return g_strchomp ((char *) praat ("Read from file: \"%s\"\nanswer$ = %s\nwriteInfo: answer$",
                                     (char *) keep (g_canonicalize_filename (path, NULL)), query));
}

/* Down moves the cursor by 50 ms, and Return splits the interval there. */
static void
sentence_is_labelled_from_nothing_and_praat_reads_it (void)
{
  open_speech ("a.wav");
  press ("ctrl+shift+t");
  enter ("tones");
  press ("ctrl+t");
  enter ("words");
  press ("Down Down Down Down Return");
  xdo ("type 'and'");
  press ("Down Down Down Return");
  xdo ("type 'mister john'");
  press ("Left Left Left Left Down Down Down Down Down Down ctrl+2 Tab Escape Down Down ctrl+1");
  xdo ("type 'L+H*'");
  press ("alt+Down alt+Left alt+Left Home");
  xdo ("type '12 '");
  press ("ctrl+s");
  await (shows_notice (INFO_TINT));
  g_assert_false (exists ("a.TextGrid"));
  press ("alt+y");
  await (!is_enabled ("update-textgrid"));

  g_assert_cmpstr (ask_praat ("a.TextGrid", "Get label of interval: 2, 2"), ==, "12 and");
  g_assert_cmpstr (ask_praat ("a.TextGrid", "Get label of interval: 2, 3"), ==, "mister");
  g_assert_cmpstr (ask_praat ("a.TextGrid", "Get label of interval: 2, 4"), ==, "john");
  g_assert_cmpstr (ask_praat ("a.TextGrid", "Get label of point: 1, 1"), ==, "L+H*");
  assert_near (g_ascii_strtod (ask_praat ("a.TextGrid", "Get time of point: 1, 1"), NULL), 0.75,
               1e-9);
  assert_near (g_ascii_strtod (ask_praat ("a.TextGrid", "Get end time of interval: 2, 3"), NULL),
               0.65, 1e-9);

  xdo ("type 'x'");
  press ("ctrl+s");
  await (strstr (read_text ("a.TextGrid"), "12 xand") != NULL);
  await (strstr (get_title (), "•") == NULL);
  quit_editor ();
}

static void
letters_and_the_clipboard_are_text (void)
{
  g_autoptr (MgSource) automatic = analyse (SPEECH);
  g_autoptr (MgState) state = NULL;

  open_words ();
  press ("alt+Down F2");
  xdo ("type 'overview 123'");
  press ("F2 ctrl+c alt+Right ctrl+v");
  state = save ("a.melograph");
  g_assert_cmpstr (get_item (state, 0, 0)->label, ==, "overview 123");
  g_assert_cmpstr (get_item (state, 0, 1)->label, ==, "twooverview 123");
  g_assert_null (state->measured);
  assert_same_targets (state->targets, automatic->state->targets);

  press ("ctrl+z ctrl+z");
  g_assert_false (is_enabled ("undo"));
  mg_state_unref (save ("a.melograph"));
  g_assert_null (strstr (cli ("tiers a.melograph"), "overview"));
  quit_editor ();
}

static void
numbers_are_copied (void)
{
  g_autoptr (MgState) state = NULL;

  open_words ();
  press ("alt+Down alt+Right");
  activate ("extend-items(1)"); /* its key is also the window manager's */
  press ("ctrl+shift+c ctrl+v");
  state = save ("a.melograph");
  assert_contains (g_strdelimit (keep (g_strdup (get_item (state, 0, 1)->label)), ",", '.'),
                   "Duration\t5.100\ts\nMean F0\t");
  quit_editor ();
}

static void
boundary_out_of_view_is_shown_before_it_goes (void)
{
  g_autoptr (MgState) state = NULL;

  open_words ();
  press ("alt+Down alt+Right ctrl+i ctrl+i ctrl+i alt+BackSpace");
  g_assert_false (is_enabled ("undo"));
  press ("alt+BackSpace");
  state = save ("a.melograph");
  g_assert_cmpstr (get_item (state, 0, 0)->label, ==, "one two");
  quit_editor ();
}

static void
labels_are_replaced_in_all_tiers (void)
{
  g_autoptr (MgState) state = NULL;

  open_words ();
  press ("ctrl+h");
  xdo ("type 'two'");
  press ("Tab");
  xdo ("type '2'");
  press ("alt+l");
  await (is_enabled ("undo"));
  press ("Tab o v");
  state = save ("a.melograph");
  g_assert_cmpstr (get_item (state, 0, 1)->label, ==, "2");
  g_assert_cmpstr (get_item (state, 1, 1)->label, ==, "2");
  g_assert_null (state->measured);
  quit_editor ();
}

static void
any_textgrid_opens_and_is_remembered (void)
{
  write_text ("other.TextGrid", WORDS);
  open_speech ("a.wav");
  activate ("open-path::other.TextGrid");
  await (exists ("a.melograph") && strstr (get_title (), "•") == NULL);
  quit_editor ();

  start_editor ("a.wav");
  await (is_enabled ("select-tier"));
  press ("alt+Down");
  xdo ("type ' more'");
  activate ("update-textgrid");
  await (strstr (read_text ("other.TextGrid"), "one more") != NULL);
  await (strstr (get_title (), "•") == NULL);
  g_assert_false (exists ("a.TextGrid"));
  quit_editor ();
}

static void
praats_layout_opens_ready_for_typing (void)
{
  g_autoptr (MgState) state = NULL;

  open_words ();
  press ("ctrl+shift+m");
  quit_editor ();

  start_editor ("a.wav");
  await (is_enabled ("ask-label"));
  xdo ("type ' over'");
  state = save ("a.melograph");
  g_assert_cmpstr (get_item (state, 0, 0)->label, ==, "one over");
  g_assert_null (state->measured);
  quit_editor ();
}

static double
hill (double time)
{
  return time > 0.2 && time < 1.8 ? 220 - 100 * fabs (time - 1.2) : 0;
}

static void
accent_is_put_on_the_peak (void)
{
  g_autoptr (MgState) state = NULL;

  write_wav ("a.wav", sing (hill, 2, 16000));
  start_editor ("a.wav");
  await (is_enabled ("save"));
  press ("ctrl+shift+t");
  enter ("tones");
  press ("ctrl+shift+h");
  xdo ("type 'H*'");
  state = save ("a.melograph");
  g_assert_cmpstr (get_item (state, 0, 0)->label, ==, "H*");
  assert_near (get_item (state, 0, 0)->span.start, 1.2, 0.025);
  quit_editor ();
}

static void
guessed_encoding_and_role_can_be_changed (void)
{
  g_autoptr (MgState) state = NULL;

  write_text ("a.TextGrid", "\"ooTextFile\"\n\"TextGrid\"\n0 7.1 <exists> 1\n"
                            "\"IntervalTier\" \"t1\" 0 7.1 2\n0 2 \"si\xea\"\n2 7.1 \"\"\n");
  open_speech ("a.wav");
  await (shows_notice (INFO_TINT));
  activate ("ask-encoding");
  enter ("cp1250");
  await (is_enabled ("undo"));
  press ("alt+Down");
  activate ("tier-role::words");
  activate ("stylise");
  await (find_colour (SYLLABLES).x >= 0);
  state = save ("a.melograph");
  g_assert_cmpstr (get_item (state, 0, 0)->label, ==, "się");
  g_assert_cmpint (mg_tier_find (mg_tiers_find (state->tiers, "syllables"), 2.1, 0), ==,
                   mg_tier_find (mg_tiers_find (state->tiers, "syllables"), 7, 0));
  quit_editor ();
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/typing/sentence-is-labelled-from-nothing-and-praat-reads-it",
            sentence_is_labelled_from_nothing_and_praat_reads_it);
  add_test ("/typing/letters-and-the-clipboard-are-text", letters_and_the_clipboard_are_text);
  add_test ("/typing/numbers-are-copied", numbers_are_copied);
  add_test ("/typing/boundary-out-of-view-is-shown-before-it-goes",
            boundary_out_of_view_is_shown_before_it_goes);
  add_test ("/typing/labels-are-replaced-in-all-tiers", labels_are_replaced_in_all_tiers);
  add_test ("/typing/any-textgrid-opens-and-is-remembered", any_textgrid_opens_and_is_remembered);
  add_test ("/typing/praats-layout-opens-ready-for-typing", praats_layout_opens_ready_for_typing);
  add_test ("/typing/accent-is-put-on-the-peak", accent_is_put_on_the_peak);
  add_test ("/typing/guessed-encoding-and-role-can-be-changed",
            guessed_encoding_and_role_can_be_changed);
  return g_test_run ();
}
