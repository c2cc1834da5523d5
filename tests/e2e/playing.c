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
hear_pitch (const char *key, double time)
{
  g_autoptr (MgTrack) track = NULL;

  start_listening ();
  press (key);
  write_wav ("heard.wav", finish_listening (time + 0.5));
  press ("Escape");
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

  /* On a busy machine the sound server may leave a gap, which moves all that follows it. */
  await (fabs (mg_semitones (hear_pitch ("2", after.time), after.hz)) < 0.5);
  await (fabs (mg_semitones (hear_pitch ("0", after.time), before.hz)) < 1);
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
  start_overhearing ();
  finish_listening (0.5);
  start_overhearing ();
  write_wav ("heard.wav", finish_listening (2.5));
  heard = praat_pitch ("heard.wav", 75, 400);
  voiced = mg_track_sort_voiced (heard);
  g_assert_cmpuint (voiced->len, >, 150);
  assert_in_tune (mg_quantile (voiced, 0.5), 180, 0.5);
  press ("ctrl+z");
  quit_editor ();
}

static void
three_versions_are_heard (void)
{
  static const char *const keys[] = { "1", "2", "3" };
  g_autoptr (MgSource) source = analyse (SPEECH);
  const MgTarget *target = &source->state->targets->at[find_well_voiced_target (source->state)];
  const double expected[] = { mg_track_sample (source->state->track, target->time), target->hz,
                              target->estimate };

  open_speech ("a.wav");
  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    await (fabs (mg_semitones (hear_pitch (keys[i], target->time), expected[i])) < 0.5);
  quit_editor ();
}

/* An entry that is added to ALSA's list stands for a device that is plugged in. */
static void
missing_output_is_announced_until_it_is_plugged_in (void)
{
  const char *list = keep (g_build_filename (g_getenv ("MG_DESKTOP"), ".asoundrc", NULL));
  const char *before = read_text (list);

  write_text (keep (g_build_filename (g_get_user_config_dir (), "melograph", "settings.ini", NULL)),
              "[Melograph]\ndevice='headphones'\n");
  open_speech ("a.wav");
  start_listening ();
  press ("1");
  finish_listening (0.2);
  await (shows_notice (WARNING_TINT));

  write_text (list, keep (g_strconcat (before, "pcm.headphones { type pulse }\n", NULL)));
  activate ("ask-device");
  enter_window ("^Sound Devices$");
  press ("alt+u");
  activate ("play::momel");
  await (!shows_notice (WARNING_TINT));
  quit_editor ();
  write_text (list, before);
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
  add_test ("/playing/dragged-target-is-heard-at-its-new-pitch",
            dragged_target_is_heard_at_its_new_pitch);
  add_test ("/playing/edit-is-heard-in-a-running-loop", edit_is_heard_in_a_running_loop);
  add_test ("/playing/three-versions-are-heard", three_versions_are_heard);
  add_test ("/playing/missing-output-is-announced-until-it-is-plugged-in",
            missing_output_is_announced_until_it_is_plugged_in);
  add_test ("/playing/lost-device-is-reported", lost_device_is_reported);
  add_test ("/playing/missing-device-is-reported", missing_device_is_reported);
  return g_test_run ();
}
