#include "robot.h"

static void
drag_is_one_undo_step_and_escape_cancels_it (void)
{
  g_autoptr (MgSource) automatic = analyse (SPEECH);
  const MgTargets *before = automatic->state->targets;
  g_autoptr (MgState) dragged = NULL;
  g_autoptr (MgState) undone = NULL;

  open_speech ("a.wav");
  begin_drag (select_target (4), 0, -60);
  press ("Escape");
  xdo ("mousemove_relative 0 10");
  xdo ("mouseup 1");
  g_assert_false (is_enabled ("undo"));

  drag (select_target (4), 500, -60);
  dragged = save ("a.melograph");
  g_assert_cmpfloat (dragged->targets->at[4].hz, >, 1.05 * before->at[4].hz);
  assert_near (dragged->targets->at[4].time, before->at[5].time - MG_TARGET_GAP, 1e-6);

  press ("ctrl+z");
  undone = save ("a.melograph");
  assert_same_targets (undone->targets, before);
  quit_editor ();
}

static void
keys_move_relabel_add_and_delete (void)
{
  g_autoptr (MgSource) automatic = analyse (SPEECH);
  const MgTargets *before = automatic->state->targets;
  g_autoptr (MgState) after = NULL;

  open_speech ("a.wav");
  press (
      "Home Right Right Up Up shift+Down alt+Right Right shift+Right t Right Insert End Left Delete");
  after = save ("a.melograph");
  assert_near (mg_semitones (after->targets->at[1].hz, before->at[1].hz), 0.9, 1e-6);
  assert_near (after->targets->at[1].time, before->at[1].time + 0.01, 1e-6);
  g_assert_true (after->targets->at[2].pinned && after->targets->at[3].tone == MG_TONE_TOP);
  assert_near (after->targets->at[5].time, (before->at[4].time + before->at[5].time) / 2, 1e-6);
  g_assert_cmpuint (after->targets->len, ==, before->len);
  g_assert_cmpfloat (after->targets->at[before->len - 1].time, ==,
                     before->at[before->len - 2].time);
  quit_editor ();
}

static void
pointer_adds_a_target_and_chooses_its_tone (void)
{
  g_autoptr (MgSource) automatic = analyse (SPEECH);
  g_autoptr (MgState) after = NULL;
  Point target;
  int added = 0;

  open_speech ("a.wav");
  target = select_target (4);
  double_click ((Point){ target.x + 6, target.y - 70 });
  click ((Point){ target.x + 6, find_tone_lane () }, 1);
  press ("Up Return");
  after = save ("a.melograph");
  g_assert_cmpuint (after->targets->len, ==, automatic->state->targets->len + 1);
  added = after->targets->at[4].placed ? 4 : 5;
  g_assert_true (after->targets->at[added].placed && after->targets->at[added].pinned);
  quit_editor ();
}

static void
keys_work_in_other_layouts (void)
{
  /* By their place on the keyboard: B, and Ctrl+Z where AZERTY has it. */
  const struct
  {
    const char *layout;
    const char *undo;
  } layouts[] = { { "ru", "37+52" }, { "fr", "37+25" } };

  open_speech ("a.wav");
  press ("Home Right");
  for (gsize i = 0; i < G_N_ELEMENTS (layouts); i++)
    {
      g_assert_cmpint (run ("setxkbmap %s", layouts[i].layout).status, ==, 0);
      press ("56");
      await (is_enabled ("undo"));
      press (layouts[i].undo);
      await (!is_enabled ("undo"));
    }

  /* AZERTY's 2 is é. */
  start_listening ();
  press ("11");
  g_assert_cmpfloat (rms (finish_listening (1).samples, 48000), >, 0.005);
  g_assert_cmpint (run ("setxkbmap us").status, ==, 0);
  quit_editor ();
}

static void
typed_value_counts_unless_wrong_or_cancelled (void)
{
  const char *const to_pitch = "ctrl+Tab Tab ctrl+a";
  g_autoptr (MgState) state = NULL;

  open_speech ("a.wav");
  press ("Home Right Right");
  xdo ("key --delay 50 %s a b c Return %s 2 5 0 Escape", to_pitch, to_pitch);
  g_assert_false (is_enabled ("undo"));
  xdo ("key --delay 50 %s 1 8 0 comma 5", to_pitch);
  state = save ("a.melograph");
  assert_near (state->targets->at[1].hz, 180.5, 1e-9);
  quit_editor ();
}

static void
refining_is_one_step_and_spares_what_was_placed (void)
{
  g_autoptr (MgState) placed = NULL;
  g_autoptr (MgState) refined = NULL;
  g_autoptr (MgState) undone = NULL;

  open_speech ("a.wav");
  press ("Home Right Right Right Up Up Up Home");
  placed = save ("a.melograph");
  press ("f");
  await (strstr (get_title (), "•") != NULL);
  refined = save ("a.melograph");
  g_assert_cmpfloat (refined->targets->at[2].hz, ==, placed->targets->at[2].hz);
  g_assert_cmpfloat (
      mg_spline_distance (&(MgSpline){ .targets = refined->targets }, refined->track, MG_SPAN_ALL),
      <,
      0.85
          * mg_spline_distance (&(MgSpline){ .targets = placed->targets }, placed->track,
                                MG_SPAN_ALL));
  press ("ctrl+z");
  undone = save ("a.melograph");
  assert_same_targets (undone->targets, placed->targets);
  quit_editor ();
}

static void
closing_asks_about_unsaved_work (void)
{
  open_speech ("a.wav");
  press ("Home Right b ctrl+w");
  enter_window ("^Save Your");
  press ("Escape");
  await (!has_window ("^Save Your"));
  g_assert_cmpstr (get_title (), ==, "a.wav •");
  g_assert_false (exists ("a.melograph"));

  press ("ctrl+w");
  enter_window ("^Save Your");
  press ("alt+s");
  await_exit ();
  assert_contains (cli ("intsint a.melograph"), " B ");
}

static void
keys_work_after_a_submenu (void)
{
  g_autoptr (MgState) state = NULL;

  open_speech ("a.wav");
  press ("F10");
  press ("Down Down Down Right");
  press ("Escape");
  select_target (1);
  press ("Delete");
  state = save ("a.melograph");
  g_assert_cmpuint (state->targets->len, ==, state->automatic->len - 1);
  quit_editor ();
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/editing/drag-is-one-undo-step-and-escape-cancels-it",
            drag_is_one_undo_step_and_escape_cancels_it);
  add_test ("/editing/keys-move-relabel-add-and-delete", keys_move_relabel_add_and_delete);
  add_test ("/editing/pointer-adds-a-target-and-chooses-its-tone",
            pointer_adds_a_target_and_chooses_its_tone);
  add_test ("/editing/keys-work-in-other-layouts", keys_work_in_other_layouts);
  add_test ("/editing/typed-value-counts-unless-wrong-or-cancelled",
            typed_value_counts_unless_wrong_or_cancelled);
  add_test ("/editing/refining-is-one-step-and-spares-what-was-placed",
            refining_is_one_step_and_spares_what_was_placed);
  add_test ("/editing/closing-asks-about-unsaved-work", closing_asks_about_unsaved_work);
  add_test ("/editing/keys-work-after-a-submenu", keys_work_after_a_submenu);
  return g_test_run ();
}
