#include "playback/playback.h"
#include "support/support.h"

#define RATE 16000

/* A slow sine, in which a click would stand out as a step. */
static MgSource *
hum (void)
{
  Wave wave = { keep (g_new (float, RATE)), RATE, RATE };
  MgSource *source = NULL;

  for (int i = 0; i < wave.length; i++)
    wave.samples[i] = (float) (0.5 * sin (2 * G_PI * 100 * i / RATE));
  write_wav ("a.wav", wave);
  source = analyse ("a.wav");
  for (int i = 0; i < source->state->track->length; i++)
    source->state->track->hz[i] = 100;
  mg_state_take_targets (source->state, mg_targets_new ());
  mg_targets_append (source->state->targets, (MgTarget){ .time = 0.5, .hz = 113, .estimate = 127 });
  return source;
}

static void
nothing_clicks (void)
{
  g_autoptr (MgSource) source = hum ();
  g_autoptr (MgPlayback) playback =
      mg_playback_new (source->sound, make_turns (source->state, &mg_version_recording, NULL),
                       (MgSpan){ 0.1025, 0.9025 }, (MgPlayOptions){ .loop = true });
  float *samples = keep (g_new0 (float, 2L * RATE));
  const int block = 250;

  for (int start = block; start < 2 * RATE; start += block)
    {
      mg_playback_set_turns (playback,
                             make_turns (source->state, mg_versions[start / 1000 % 6], NULL));
      if (start == 25000)
        mg_playback_stop (playback);
      g_assert_true (mg_playback_read (playback, samples + start, block, NULL));
    }
  g_assert_true (mg_playback_is_over (playback));
  g_assert_cmpfloat (rms (samples, RATE), >, 0.2);

  /* The sine itself moves by up to 0.02 a sample. */
  for (int i = 1; i < 2 * RATE; i++)
    assert_near (samples[i], samples[i - 1], 0.06);
}

static void
switch_keeps_the_place (void)
{
  g_autoptr (MgSource) source = hum ();
  g_autoptr (MgPlayback) playback =
      mg_playback_new (source->sound, make_turns (source->state, &mg_version_original, NULL),
                       (MgSpan){ 0, 1 }, (MgPlayOptions){ 0 });
  g_autoptr (MgRenderer) intsint = mg_renderer_new (
      source->sound, make_turns (source->state, &mg_version_intsint, NULL)->pdata[0]);
  float heard[4000];
  float expected[3000];

  g_assert_true (mg_playback_read (playback, heard, 4000, NULL));
  mg_playback_set_turns (playback, make_turns (source->state, &mg_version_intsint, NULL));
  g_assert_true (mg_playback_read (playback, heard, 4000, NULL));
  g_assert_true (mg_renderer_read (intsint, 5000, 3000, expected, NULL));
  g_assert_cmpmem (heard + 1000, sizeof expected, expected, sizeof expected);
}

static void
comparing_plays_the_three_in_turn (void)
{
  g_autoptr (MgSource) source = hum ();
  g_autoptr (MgPlayback) playback =
      mg_playback_new (source->sound,
                       make_turns (source->state, &mg_version_original, &mg_version_momel,
                                   &mg_version_intsint, NULL),
                       (MgSpan){ 0.2, 0.4 }, (MgPlayOptions){ 0 });
  g_autoptr (GString) order = g_string_new (NULL);
  float block[160];

  while (!mg_playback_is_over (playback))
    {
      if (mg_playback_get_place (playback).time == 0.3)
        g_string_append_printf (order, "%u ", mg_playback_get_place (playback).turn);
      g_assert_true (mg_playback_read (playback, block, G_N_ELEMENTS (block), NULL));
    }
  g_assert_cmpstr (order->str, ==, "0 1 2 ");
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/playback/nothing-clicks", nothing_clicks);
  add_test ("/playback/switch-keeps-the-place", switch_keeps_the_place);
  add_test ("/playback/comparing-plays-the-three-in-turn", comparing_plays_the_three_in_turn);
  return g_test_run ();
}
