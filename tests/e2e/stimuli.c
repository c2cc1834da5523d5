/* Variants, their rhythm, and a continuum between them, in the real window. */
#include "document/variants.h"
#include "robot.h"

#define RHYTHM_LINE 0x813d9c

static double
hill (double time)
{
  return time > 0.2 && time < 1.8 ? 150 + 50 * sin (G_PI * (time - 0.2) / 1.6) : 0;
}

static void
open_hill (void)
{
  write_wav ("a.wav", sing (hill, 2, 16000));
  write_text (
      "a.TextGrid",
      "\"ooTextFile\"\n\"TextGrid\"\n0 2 <exists> 1\n\"IntervalTier\" \"words\" 0 2 3\n0 0.5 \"\"\n0.5 1.5 \"ah\"\n1.5 2 \"\"\n");
  start_editor ("a.wav");
  await (is_enabled ("keep-variant"));
}

static void
variant_is_dragged_and_relabelled_alone (void)
{
  g_autoptr (MgState) dragged = NULL;
  g_autoptr (MgState) relabelled = NULL;

  open_hill ();
  activate ("ask-tune");
  activate ("keep-variant::copy");
  activate ("try-tune::B");
  activate ("focus-timeline");

  Point peak = select_target (1);

  activate ("play-variant::copy");
  drag (peak, 0, 30);
  dragged = save ("a.melograph");
  g_assert_cmpfloat (mg_variants_get (dragged, 0)->targets->at[1].hz, <,
                     0.97 * dragged->targets->at[1].hz);
  press ("b");
  relabelled = save ("a.melograph");
  assert_in_tune (mg_variants_get (relabelled, 0)->targets->at[1].hz,
                  mg_tone_estimate (MG_TONE_BOTTOM, 0, relabelled->voice), 0.01);
  assert_same_targets (relabelled->targets, relabelled->automatic);
  quit_editor ();
}

static void
word_is_stretched_by_a_drag_and_by_a_factor (void)
{
  g_autoptr (MgState) state = NULL;
  g_autoptr (MgTrack) heard = NULL;

  open_hill ();
  activate ("ask-tune");
  await (find_colour (RHYTHM_LINE).x >= 0);
  drag (find_colour (RHYTHM_LINE), 100, 0);
  state = save ("a.melograph");
  g_assert_cmpfloat (mg_rhythm_factor_at (mg_variants_get (state, 0)->rhythm, 1), >, 1.1);
  g_assert_cmpfloat (mg_rhythm_factor_at (mg_variants_get (state, 0)->rhythm, 0.4), ==, 1);

  /* The voice starts at 0.2 s, so the peak comes 0.3 s and then half of the stretched word later.
   */
  start_listening ();
  activate ("stretch::3");
  write_wav ("heard.wav", finish_listening (3));
  heard = praat_pitch ("heard.wav", 75, 400);
  assert_in_tune (mg_track_sample (heard, 1.8), 200, 0.5);
  activate ("export-variant::out.wav");
  await (exists ("out.wav"));
  assert_contains (cli ("tiers out.TextGrid"), "\t3.4999");
  press ("ctrl+s");
  quit_editor ();
}

static void
continuum_is_played_and_exported (void)
{
  g_autoptr (MgState) state = NULL;
  g_autoptr (MgTrack) heard = NULL;

  open_hill ();
  activate ("try-tune::B");
  activate ("keep-variant::low");
  activate ("try-tune::T");
  activate ("keep-variant::high");
  state = save ("a.melograph");
  activate ("continuum");
  start_listening ();
  activate ("play-step(4)");
  write_wav ("heard.wav", finish_listening (1));
  heard = praat_pitch ("heard.wav", 75, 400);
  assert_in_tune (mg_track_median (heard), state->voice.key, 0.2);
  activate ("select-tier(1)");
  activate ("select-item(1)");
  activate ("export-continuum::steps");
  await (exists ("steps/continuum.csv"));
  assert_contains (read_text ("steps/continuum.csv"), "7.wav,7,a.wav,low,high,1.0000,2.0000\n");
  quit_editor ();
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/stimuli/variant-is-dragged-and-relabelled-alone",
            variant_is_dragged_and_relabelled_alone);
  add_test ("/stimuli/word-is-stretched-by-a-drag-and-by-a-factor",
            word_is_stretched_by_a_drag_and_by_a_factor);
  add_test ("/stimuli/continuum-is-played-and-exported", continuum_is_played_and_exported);
  return g_test_run ();
}
