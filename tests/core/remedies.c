/* Each test spoils one place of a known melody, and the remedy must bring that melody back. */
#include "document/remedies.h"

#include "document/analysis.h"
#include "support/support.h"

#define SURE (10 * MG_COST_UNIT)

static double
melody (double time)
{
  return time < 4.5 ? 160 + 25 * cos (2 * G_PI * time / 1.2) : 0;
}

/* The tracker was sure of every frame. It also had the F0 an octave up, and 150 Hz in the silence.
 */
static MgState *
make_state (void)
{
  MgState *state = mg_state_new ();

  state->duration = 6;
  mg_state_take_track (state, mg_track_new (0, 0.01, 600));
  mg_state_take_lattice (state, mg_lattice_new (600));
  for (int i = 0; i < 600; i++)
    {
      float hz = (float) melody (0.01 * i);

      state->track->hz[i] = hz;
      state->lattice->frames[i] =
          (MgLatticeFrame){ { mg_pitch_from_hz (hz > 0 ? hz : 150), mg_pitch_from_hz (2 * hz) },
                            { 0, SURE, SURE, SURE },
                            hz > 0 ? SURE : -SURE };
    }
  return state;
}

static MgState *
find_targets (const MgState *state)
{
  return mg_analysis_run (state, &state->settings, MG_STAGE_TARGETS, MG_STAGE_TONES, NULL, NULL,
                          NULL);
}

/* The weightiest doubt must be of @kind, and gone after its remedy. */
static MgRemedy *
mend (const MgState *state, MgDoubtKind kind, MgRemedyKind remedy_kind)
{
  g_autoptr (GArray) doubts = mg_state_find_doubts (state, NULL);
  g_autoptr (GArray) left = NULL;
  MgRemedy *remedy = NULL;

  g_assert_cmpuint (doubts->len, >, 0);
  g_assert_cmpint (g_array_index (doubts, MgDoubt, 0).kind, ==, kind);
  remedy = mg_remedy_find (state, &g_array_index (doubts, MgDoubt, 0));
  g_assert_nonnull (remedy);
  g_assert_cmpint (remedy->kind, ==, remedy_kind);
  left = mg_state_find_doubts (remedy->state, NULL);
  for (guint i = 0; i < left->len; i++)
    g_assert_false (mg_doubt_is_same_place (&g_array_index (left, MgDoubt, i),
                                            &g_array_index (doubts, MgDoubt, 0)));
  return remedy;
}

static void
assert_mends_f0 (const MgState *spoilt, MgDoubtKind kind, MgRemedyKind remedy_kind)
{
  g_autoptr (MgState) state = find_targets (spoilt);
  g_autoptr (MgRemedy) remedy = mend (state, kind, remedy_kind);

  for (int i = 0; i < 600; i++)
    assert_near (remedy->state->track->hz[i], melody (0.01 * i), 0.2);
}

static void
right_analysis_has_no_doubt_of_its_f0_or_curve (void)
{
  g_autoptr (MgState) made = make_state ();
  g_autoptr (MgState) state = find_targets (made);
  g_autoptr (GArray) doubts = mg_state_find_doubts (state, NULL);

  for (guint i = 0; i < doubts->len; i++)
    g_assert_cmpint (g_array_index (doubts, MgDoubt, i).kind, >, MG_DOUBT_NO_TARGET);
}

static void
octave_error_gets_the_other_f0_even_without_candidates (void)
{
  g_autoptr (MgState) state = make_state ();

  for (int i = 200; i < 208; i++)
    state->track->hz[i] *= 2;
  assert_mends_f0 (state, MG_DOUBT_OCTAVE_JUMP, MG_REMEDY_OTHER_F0);
  mg_state_take_lattice (state, NULL);
  assert_mends_f0 (state, MG_DOUBT_OCTAVE_JUMP, MG_REMEDY_OTHER_F0);
}

static void
unsure_voice_is_unvoiced (void)
{
  g_autoptr (MgState) state = make_state ();

  for (int i = 460; i < 466; i++)
    {
      state->track->hz[i] = 150;
      state->lattice->frames[i].voicing = MG_COST_UNIT / 8;
    }
  assert_mends_f0 (state, MG_DOUBT_FALSE_VOICE, MG_REMEDY_UNVOICE);
}

static void
unsure_gap_is_voiced (void)
{
  g_autoptr (MgState) state = make_state ();

  for (int i = 200; i < 208; i++)
    {
      state->track->hz[i] = 0;
      state->lattice->frames[i].voicing = -MG_COST_UNIT / 8;
    }
  assert_mends_f0 (state, MG_DOUBT_MISSED_VOICE, MG_REMEDY_VOICE);
}

static MgState *
make_with_own_targets (void)
{
  g_autoptr (MgState) made = make_state ();
  MgState *state = find_targets (made);

  mg_state_take_targets (state, mg_targets_copy (state->targets));
  return state;
}

/* The melody has a peak of 185 Hz at 2.4 s. */
static void
assert_mends_peak (MgState *state, MgRemedyKind kind)
{
  g_autoptr (MgRemedy) remedy = mend (state, MG_DOUBT_FAR_CURVE, kind);

  g_assert_cmpuint (remedy->targets->len, ==, 1);
  assert_near (remedy->targets->at[0].time, 2.4, 0.03);
  assert_in_tune (remedy->targets->at[0].hz, 185, 0.3);
  g_assert_true (remedy->targets->at[0].placed && mg_span_contains (remedy->span, 2.4));
}

static void
missing_target_is_added (void)
{
  g_autoptr (MgState) state = make_with_own_targets ();

  mg_targets_splice (state->targets, mg_targets_search (state->targets, 2.3), 1, NULL, 0);
  assert_mends_peak (state, MG_REMEDY_ADD_TARGET);
}

static void
stray_target_is_moved (void)
{
  g_autoptr (MgState) state = make_with_own_targets ();
  MgTarget *peak = &state->targets->at[mg_targets_search (state->targets, 2.3)];

  peak->estimate = peak->hz = mg_transpose (peak->hz, -2);
  assert_mends_peak (state, MG_REMEDY_MOVE_TARGET);
}

static void
voice_without_a_target_gets_one (void)
{
  g_autoptr (MgState) state = make_with_own_targets ();
  g_autoptr (MgRemedy) remedy = NULL;
  double hz = state->targets->at[state->targets->len - 1].hz;

  for (int i = 560; i < 575; i++)
    {
      state->track->hz[i] = (float) hz;
      state->lattice->frames[i] =
          (MgLatticeFrame){ { mg_pitch_from_hz ((float) hz) }, .voicing = SURE };
    }
  remedy = mend (state, MG_DOUBT_NO_TARGET, MG_REMEDY_ADD_TARGET);
  assert_near (remedy->targets->at[0].time, 5.67, 0.1);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/remedies/right-analysis-has-no-doubt-of-its-f0-or-curve",
            right_analysis_has_no_doubt_of_its_f0_or_curve);
  add_test ("/remedies/octave-error-gets-the-other-f0-even-without-candidates",
            octave_error_gets_the_other_f0_even_without_candidates);
  add_test ("/remedies/unsure-voice-is-unvoiced", unsure_voice_is_unvoiced);
  add_test ("/remedies/unsure-gap-is-voiced", unsure_gap_is_voiced);
  add_test ("/remedies/missing-target-is-added", missing_target_is_added);
  add_test ("/remedies/stray-target-is-moved", stray_target_is_moved);
  add_test ("/remedies/voice-without-a-target-gets-one", voice_without_a_target_gets_one);
  return g_test_run ();
}
