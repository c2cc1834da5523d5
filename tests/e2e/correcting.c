/* Many targets at once, the F0, and doubtful places: each with the pointer and with keys. */
#include "base/quantile.h"
#include "robot.h"

/* Saves, and keeps what was saved until the next call. */
static const MgState *
look (void)
{
  static MgState *state;

  g_clear_pointer (&state, mg_state_unref);
  state = save ("a.melograph");
  return state;
}

static double
raised (const MgState *state, guint index)
{
  return mg_semitones (state->targets->at[index].hz, state->automatic->at[index].hz);
}

static void
band_selects_and_shift_locks_the_drag (void)
{
  const MgState *state = NULL;
  Point first;
  Point last;

  open_speech ("a.wav");
  first = select_target (3);
  last = select_target (4);
  press ("Home");
  drag ((Point){ first.x - 3, MIN (first.y, last.y) - 17 }, last.x - first.x + 6,
        abs (last.y - first.y) + 34);
  xdo ("keydown shift");
  drag (last, 9, -40);
  xdo ("keyup shift");
  state = look ();
  g_assert_cmpfloat (raised (state, 4), >, 1);
  assert_near (raised (state, 3), raised (state, 4), 1e-6);
  g_assert_cmpfloat (raised (state, 2), ==, 0);
  g_assert_cmpfloat (state->targets->at[4].time, ==, state->automatic->at[4].time);

  /* Ctrl+click leaves one out; the context menu's third entry deletes the other. */
  xdo ("keydown ctrl");
  click ((Point){ last.x + 9, last.y - 40 }, 1);
  xdo ("keyup ctrl");
  click ((Point){ first.x, first.y - 40 }, 3);
  press ("Down Down Return");
  state = look ();
  g_assert_cmpuint (state->targets->len, ==, state->automatic->len - 1);
  g_assert_cmpfloat (state->targets->at[3].time, ==, state->automatic->at[4].time);
  quit_editor ();
}

static void
keys_scale_snap_paste_and_reset (void)
{
  const MgState *state = NULL;
  const MgTarget *pasted = NULL;

  open_speech ("a.wav");
  press ("Home Right Right shift+Right ctrl+Up ctrl+c Right Right Up Up Up Up g ctrl+l");
  state = look ();
  assert_near (mg_semitones (state->targets->at[1].hz, state->targets->at[2].hz),
               1.1 * mg_semitones (state->automatic->at[1].hz, state->automatic->at[2].hz), 1e-6);
  assert_in_tune (state->targets->at[4].hz,
                  mg_track_sample_near (state->track, state->targets->at[4].time), 1e-3);
  g_assert_true (state->linear);

  press ("Right Right ctrl+v");
  state = look ();
  pasted = &state->targets->at[6];
  assert_near (pasted[1].hz, state->targets->at[2].hz, 0.01);
  assert_near (pasted[1].time - pasted[0].time,
               state->targets->at[2].time - state->targets->at[1].time, 0.002);

  press ("ctrl+a ctrl+r");
  state = look ();
  g_assert_cmpuint (state->targets->len, ==, state->automatic->len);
  for (guint i = 0; i < state->targets->len; i++)
    g_assert_cmpfloat (raised (state, i), ==, 0);
  quit_editor ();
}

static void
key_line_can_be_dragged (void)
{
  double key = 0;
  Point target;

  open_speech ("a.wav");
  key = look ()->voice.key;

  /* A target typed to the key shows where the line is. */
  select_target (4);
  press ("ctrl+Tab Tab ctrl+a");
  enter (keep (g_strdup_printf ("%.0f", key)));
  press ("Escape");
  target = select_target (4);
  drag ((Point){ target.x + 14, target.y }, 0, -30);
  g_assert_cmpfloat (look ()->voice.key, >, 1.03 * key);
  quit_editor ();
}

static double
f0_ratio (const MgState *state, double time)
{
  g_assert_nonnull (state->measured);
  return mg_track_sample (state->track, time) / mg_track_sample (state->measured, time);
}

static double
level (double time)
{
  return time > 0.2 && time < 2.8 ? 200 + 30 * sin (2 * G_PI * time) : 0;
}

static void
open_level_voice (void)
{
  write_wav ("a.wav", sing (level, 3, 16000));
  start_editor ("a.wav");
  await (is_enabled ("save"));
}

static void
keys_correct_the_f0 (void)
{
  const MgState *state = NULL;
  double time = 0;

  open_level_voice ();
  time = look ()->automatic->at[2].time + 0.03;
  select_target (2);
  xdo ("key --delay 20 --repeat 12 ctrl+shift+Right");
  press ("o");
  assert_near (f0_ratio (look (), time), 2, 1e-3);
  press ("v");
  g_assert_cmpfloat (f0_ratio (look (), time), ==, 0);
  press ("shift+v i");
  g_assert_cmpfloat (fabs (log2 (f0_ratio (look (), time))), >, 0.4);
  press ("shift+i");
  enter ("150 250");
  state = look ();
  assert_in_tune (mg_track_sample (state->track, time), level (time), 0.3);
  quit_editor ();
}

static void
pointer_corrects_the_f0 (void)
{
  double time = 0;
  Point target;

  open_level_voice ();
  time = look ()->automatic->at[2].time;
  target = select_target (2);
  drag ((Point){ target.x - 30, target.y + 21 }, 60, 0);

  /* The context menu has “F_0 in the Span”, and that has “_Unvoice”. */
  click ((Point){ target.x + 20, target.y + 21 }, 3);
  press ("0");
  press ("u");
  g_assert_cmpfloat (f0_ratio (look (), time), ==, 0);
  activate ("show-candidates");
  click ((Point){ target.x + 22, target.y + 7 }, 1);
  assert_in_tune (mg_track_sample (look ()->track, time), level (time), 0.3);
  quit_editor ();
}

static double
with_an_octave_error (double time)
{
  return fabs (time - 1.5) < 0.1 ? 2 * level (time) : level (time);
}

static void
n_goes_to_a_doubt_and_x_dismisses_it (void)
{
  const MgState *state = NULL;

  write_wav ("a.wav", sing (with_an_octave_error, 3, 16000));
  start_editor ("a.wav");
  await (is_enabled ("save"));
  press ("n");
  await (shows_notice (INFO_TINT));
  press ("shift+o");
  assert_in_tune (mg_track_sample (look ()->track, 1.5), level (1.5), 0.3);
  press ("ctrl+z x");
  state = look ();
  assert_near (g_array_index (state->dismissed, double, 0), 1.5, 0.05);
  quit_editor ();
}

static void
remedy_is_heard_and_taken (void)
{
  g_autoptr (MgTrack) heard = NULL;
  g_autoptr (GArray) voiced = NULL;

  write_wav ("a.wav", sing (with_an_octave_error, 3, 16000));
  start_editor ("a.wav");
  await (is_enabled ("save"));
  press ("n");
  await (is_enabled ("take-remedy"));
  start_listening ();
  press ("5");
  write_wav ("heard.wav", finish_listening (0.8));
  heard = praat_pitch ("heard.wav", 75, 600);

  /* The error would be a quarter of what is played. A busy machine leaves gaps and so cuts off the
   * end, but the top of the melody comes early. */
  voiced = mg_track_sort_voiced (heard);
  assert_in_tune (mg_quantile (voiced, 0.9), level (1.25), 1.5);
  g_assert_null (look ()->measured);

  press ("6");
  assert_in_tune (mg_track_sample (look ()->track, 1.5), level (1.5), 0.3);
  await (!is_enabled ("take-remedy"));
  press ("ctrl+z");
  g_assert_null (look ()->measured);
  quit_editor ();
}

static void
fits_are_the_commands_and_undo_in_one_step (void)
{
  open_speech ("a.wav");
  activate ("fit::refined");
  await (look ()->settings.refine);
  g_assert_cmpstr (cli ("momel a.melograph"), ==, cli ("momel " SPEECH " --fit refined"));
  activate ("closeness(2.0)");
  activate ("closeness(8.0)");
  await (look ()->settings.closeness == 8);
  g_assert_cmpstr (strstr (cli ("intsint a.melograph"), "<parameter"), ==,
                   strstr (cli ("intsint " SPEECH " --fit optimal --closeness 8"), "<parameter"));
  press ("ctrl+z");
  g_assert_false (is_enabled ("undo"));
  g_assert_cmpint (mg_settings_get_fit (&look ()->settings), ==, MG_FIT_CLASSIC);
  quit_editor ();
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/correcting/band-selects-and-shift-locks-the-drag",
            band_selects_and_shift_locks_the_drag);
  add_test ("/correcting/keys-scale-snap-paste-and-reset", keys_scale_snap_paste_and_reset);
  add_test ("/correcting/key-line-can-be-dragged", key_line_can_be_dragged);
  add_test ("/correcting/keys-correct-the-f0", keys_correct_the_f0);
  add_test ("/correcting/pointer-corrects-the-f0", pointer_corrects_the_f0);
  add_test ("/correcting/n-goes-to-a-doubt-and-x-dismisses-it",
            n_goes_to_a_doubt_and_x_dismisses_it);
  add_test ("/correcting/remedy-is-heard-and-taken", remedy_is_heard_and_taken);
  add_test ("/correcting/fits-are-the-commands-and-undo-in-one-step",
            fits_are_the_commands_and_undo_in_one_step);
  return g_test_run ();
}
