#include "robot.h"

#include <signal.h>

/* A target in the middle of a long vowel or two, where its pitch can be measured. */
static int
find_well_voiced_target (const MgState *state)
{
  for (guint i = 2; i < state->targets->len; i++)
    {
      int n_voiced = 0;

      for (int step = -6; step <= 6; step++)
        n_voiced += mg_track_sample (state->track, state->targets->at[i].time + 0.01 * step) > 0;
      if (n_voiced == 13 && state->targets->at[i].time - state->targets->at[i - 1].time > 0.15
          && state->targets->at[i + 1].time - state->targets->at[i].time > 0.15)
        return (int) i;
    }
  g_assert_not_reached ();
}

static double
hear_pitch (Wave wave, double time)
{
  g_autoptr (MgTrack) track = NULL;

  write_wav ("heard.wav", wave);
  track = praat_pitch ("heard.wav", 60, 400);
  return mg_track_sample (track, time);
}

static void
dragged_target_is_heard_at_its_new_pitch (void)
{
  g_autoptr (MgSource) automatic = analyse (SPEECH);
  int index = find_well_voiced_target (automatic->state);
  MgTarget before = automatic->state->targets->at[index];
  g_autoptr (MgState) state = NULL;
  MgTarget after;

  open_speech ("a.wav");
  drag (select_target (index), 0, -90);
  state = save ("a.melograph");
  after = state->targets->at[index];
  g_assert_cmpfloat (mg_semitones (after.hz, before.hz), >, 2.5);

  start_listening ();
  press ("2");
  assert_in_tune (hear_pitch (finish_listening (after.time + 0.5), after.time), after.hz, 0.5);
  press ("Escape");
  g_usleep (G_USEC_PER_SEC);

  start_listening ();
  press ("0");
  assert_in_tune (hear_pitch (finish_listening (after.time + 0.5), after.time), before.hz, 1);
  quit_editor ();
}

static double
wavering (double time)
{
  return 120 + 4 * sin (2 * G_PI * time / 0.8);
}

static void
edit_is_heard_in_a_running_loop (void)
{
  g_autoptr (MgTrack) heard = NULL;
  g_autoptr (GArray) voiced = NULL;

  write_wav ("a.wav", sing (wavering, 1.2, 16000));
  start_editor ("a.wav");
  await (is_enabled ("save"));
  press ("r 2 ctrl+a");
  activate ("transpose(7.0)");
  g_usleep (G_USEC_PER_SEC / 2);
  start_listening ();
  write_wav ("heard.wav", finish_listening (2.5));
  heard = praat_pitch ("heard.wav", 75, 400);
  voiced = mg_track_sort_voiced (heard);
  g_assert_cmpuint (voiced->len, >, 150);
  assert_in_tune (mg_quantile (voiced, 0.5), 180, 0.5);
  press ("ctrl+z");
  quit_editor ();
}

static void
assert_editing_goes_on (void)
{
  g_autoptr (MgState) state = NULL;

  await (shows_notice (WARNING_TINT));
  press ("Home Right t");
  state = save ("a.melograph");
  g_assert_cmpint (state->targets->at[0].tone, ==, MG_TONE_TOP);
  quit_editor ();
}

/* The sound server does not come back, so these two are last. */

static void
lost_device_is_reported (void)
{
  open_speech ("a.wav");
  start_listening ();
  press ("1");
  finish_listening (0.3);
  g_assert_no_errno (
      kill ((pid_t) g_ascii_strtoll (g_getenv ("MG_SOUND_SERVER_PID"), NULL, 10), SIGKILL));
  assert_editing_goes_on ();
}

static void
missing_device_is_reported (void)
{
  write_text ("alsa.conf", "pcm.default { type hw card 31 }\n");
  g_setenv ("ALSA_CONFIG_PATH", keep (g_canonicalize_filename ("alsa.conf", NULL)), TRUE);
  open_speech ("a.wav");
  press ("1");
  assert_editing_goes_on ();
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/listening/dragged-target-is-heard-at-its-new-pitch",
            dragged_target_is_heard_at_its_new_pitch);
  add_test ("/listening/edit-is-heard-in-a-running-loop", edit_is_heard_in_a_running_loop);
  add_test ("/listening/lost-device-is-reported", lost_device_is_reported);
  add_test ("/listening/missing-device-is-reported", missing_device_is_reported);
  return g_test_run ();
}
