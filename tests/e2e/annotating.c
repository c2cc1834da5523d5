/* Tiers, figures, and what is remembered. */
#include "robot.h"

static void
type_answer (const char *keys, const char *text)
{
  press (keys);
  enter (text);
}

static const MgItem *
get_item (const MgState *state, guint tier, guint index)
{
  return mg_tier_item (mg_tiers_get (state->tiers, tier), index);
}

static void
keys_make_and_change_tiers (void)
{
  g_autoptr (MgState) state = NULL;
  g_autoptr (MgState) undone = NULL;

  open_speech ("a.wav");
  type_answer ("ctrl+t", "wrds");
  type_answer ("shift+F2", "words");
  press ("ctrl+m Home Right Right Return ctrl+m Right Return ctrl+m Right Return alt+BackSpace");
  xdo ("type 'draft'");
  press ("alt+Left alt+Right");
  type_answer ("F2", "\\sh it");
  press ("alt+period");
  type_answer ("ctrl+shift+t", "accents");
  press ("ctrl+m Home Right Return");
  state = save ("a.melograph");
  g_assert_cmpstr (mg_tiers_get (state->tiers, 0)->name, ==, "words");
  g_assert_cmpuint (mg_tiers_get (state->tiers, 0)->items->len, ==, 3);
  g_assert_cmpstr (get_item (state, 0, 2)->label, ==, "\\sh it");
  assert_near (get_item (state, 0, 2)->span.start, state->targets->at[2].time + 0.005, 1e-6);
  assert_near (get_item (state, 1, 0)->span.end, state->targets->at[0].time, 1e-6);

  xdo ("key --delay 20 --repeat 11 ctrl+z");
  undone = save ("a.melograph");
  g_assert_cmpuint (mg_tiers_count (undone->tiers), ==, 0);
  quit_editor ();
}

static void
pointer_moves_a_boundary_plays_and_labels (void)
{
  g_autoptr (MgState) state = NULL;
  Point boundary;

  open_speech ("a.wav");
  type_answer ("ctrl+t", "words");
  press ("ctrl+m");
  boundary = select_target (4);
  boundary.y = find_tone_lane () + 36;
  press ("Return");
  drag (boundary, 60, 0);

  start_listening ();
  click ((Point){ boundary.x + 140, boundary.y }, 1);
  g_assert_cmpfloat (rms (finish_listening (1).samples, 48000), >, 0.005);
  double_click ((Point){ boundary.x + 140, boundary.y });
  enter ("late");
  state = save ("a.melograph");
  g_assert_cmpstr (get_item (state, 0, 1)->label, ==, "late");
  g_assert_cmpfloat (get_item (state, 0, 1)->span.start, >, state->targets->at[4].time + 0.2);
  quit_editor ();
}

static void
search_selects_the_tones (void)
{
  g_autoptr (MgState) state = NULL;

  open_speech ("a.wav");
  select_target (6);
  press ("shift+Right shift+Right m Home");
  type_answer ("ctrl+f", "M M M");
  press ("Escape Up");
  state = save ("a.melograph");
  for (guint i = 5; i < 10; i++)
    g_assert_cmpint (state->targets->at[i].placed, ==, i >= 6 && i <= 8);
  quit_editor ();
}

static void
figure_is_exported (void)
{
  open_speech ("a.wav");
  press ("ctrl+e");
  enter_window ("^Export$");
  press ("alt+f");
  press ("alt+e");
  choose_file ("Export Figure", "figure.pdf");
  await (exists ("figure.pdf"));
  g_assert_true (g_str_has_prefix (read_text ("figure.pdf"), "%PDF-"));
  quit_editor ();
}

static void
view_and_size_are_remembered (void)
{
  const guint32 intensity = 0xb07c00;

  open_speech ("a.wav");
  g_assert_cmpint (find_colour (intensity).x, <, 0);
  activate ("show-intensity");
  xdo ("getactivewindow windowsize --sync 1100 650");
  quit_editor ();

  start_editor ("a.wav");
  await (find_colour (intensity).x >= 0);
  assert_contains (run ("xdotool getactivewindow getwindowgeometry").out, "1100x650");
  quit_editor ();
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/annotating/keys-make-and-change-tiers", keys_make_and_change_tiers);
  add_test ("/annotating/pointer-moves-a-boundary-plays-and-labels",
            pointer_moves_a_boundary_plays_and_labels);
  add_test ("/annotating/search-selects-the-tones", search_selects_the_tones);
  add_test ("/annotating/figure-is-exported", figure_is_exported);
  add_test ("/annotating/view-and-size-are-remembered", view_and_size_are_remembered);
  return g_test_run ();
}
