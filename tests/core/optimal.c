/* The F0 is made from known targets, which are what the fit must find. */
#include "melody/optimal.h"

#include "document/analysis.h"
#include "document/pitch-edits.h"
#include "melody/corrections.h"
#include "storage/file.h"
#include "storage/merge.h"
#include "support/support.h"

#define N_TARGETS 20
#define DURATION 6.5

/* Up and down by 3 to 7 semitones, 230 to 370 ms apart. */
static MgTargets *
make_truth (void)
{
  MgTargets *targets = mg_targets_new ();

  for (int i = 0; i < N_TARGETS; i++)
    mg_targets_append (
        targets,
        (MgTarget){ .time = 0.3 + 0.3 * i + 0.04 * sin (2.1 * i),
                    .hz = mg_transpose (150, (i % 2 == 0 ? -1 : 1) * (2.5 + sin (1.3 * i))) });
  return targets;
}

static MgTrack *
make_track (double step)
{
  g_autoptr (MgTargets) truth = make_truth ();
  MgTrack *track = mg_track_new (0, step, (int) (DURATION / step));
  MgFrames voiced = mg_track_frames (track, (MgSpan){ 0.25, 6.1 });

  for (int i = voiced.first; i < voiced.end; i++)
    track->hz[i] = (float) mg_spline_at (&(MgSpline){ .targets = truth }, mg_track_time (track, i));
  return track;
}

static MgTargets *
fit (const MgTrack *track, double closeness)
{
  return mg_optimal_find (&(MgOptimalProblem){ track, DURATION, closeness, MG_SPAN_ALL });
}

static void
assert_is_truth (const MgTargets *targets)
{
  g_autoptr (MgTargets) truth = make_truth ();

  g_assert_cmpuint (targets->len, ==, truth->len);
  for (guint i = 0; i < truth->len; i++)
    {
      assert_near (targets->at[i].time, truth->at[i].time, 0.02);
      assert_in_tune (targets->at[i].hz, truth->at[i].hz, 0.3);
    }
}

static void
finds_the_true_targets_at_any_step (void)
{
  const double steps[] = { 0.01, 0.002, 0.016 };

  for (gsize i = 0; i < G_N_ELEMENTS (steps); i++)
    {
      g_autoptr (MgTrack) track = make_track (steps[i]);
      g_autoptr (MgTargets) targets = fit (track, MG_USUAL_CLOSENESS);

      assert_is_truth (targets);
    }
}

static void
follows_no_consonant_and_no_octave_error (void)
{
  g_autoptr (MgTrack) track = make_track (0.01);
  g_autoptr (MgTargets) targets = NULL;

  for (int i = 0; i < 4; i++)
    {
      track->hz[88 + i] *= 0.8F;
      track->hz[238 + i] *= 0.82F;
      track->hz[343 + i] *= 2;
      track->hz[462 + i] = 0;
    }
  targets = fit (track, MG_USUAL_CLOSENESS);
  assert_is_truth (targets);
}

static void
closeness_trades_targets_for_distance (void)
{
  g_autoptr (MgTrack) track = praat_pitch (SPEECH, 60, 240);
  double distance = G_MAXDOUBLE;
  guint count = 0;

  for (int closeness = 0; closeness <= MG_MOST_CLOSENESS; closeness += 5)
    {
      g_autoptr (MgTargets) targets = fit (track, closeness);
      double nearer = mg_spline_distance (&(MgSpline){ .targets = targets }, track, MG_SPAN_ALL);

      g_assert_cmpuint (targets->len, >, count);
      g_assert_cmpfloat (nearer, <, distance);
      count = targets->len;
      distance = nearer;
    }
}

static void
any_track_gives_targets_in_order_and_in_the_recording (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (int n = 0; n < 200; n++)
    {
      g_autoptr (MgTrack) track = mg_track_new (0, 0.01, g_rand_int_range (random, 0, n + 1));
      g_autoptr (MgTargets) targets = NULL;
      double share_voiced = g_rand_double (random);

      for (int i = 0; i < track->length; i++)
        if (g_rand_double (random) < share_voiced)
          track->hz[i] = (float) g_rand_double_range (random, 100, 100 + 5 * n + 1);
      targets =
          mg_optimal_find (&(MgOptimalProblem){ track, 0.01 * track->length, n % 11, MG_SPAN_ALL });
      for (guint i = 0; i < targets->len; i++)
        {
          g_assert_cmpfloat (targets->at[i].time, >=,
                             i > 0 ? targets->at[i - 1].time + MG_TARGET_GAP : 0);
          g_assert_cmpfloat (targets->at[i].time, <=, 0.01 * track->length);
          g_assert_cmpfloat (targets->at[i].hz, >, 50);
        }
    }
}

static MgDocument *
open_made (MgFit how)
{
  g_autoptr (MgState) state = mg_state_new ();
  g_autoptr (MgState) analysed = NULL;
  MgDocument *document = mg_document_new ();

  mg_state_take_track (state, make_track (0.01));
  mg_state_link_sound (state, SPEECH, MG_NO_FINGERPRINT);
  state->duration = DURATION;
  mg_settings_set_fit (&state->settings, how);
  analysed =
      mg_analysis_run (state, &state->settings, MG_STAGE_TARGETS, MG_STAGE_TONES, NULL, NULL, NULL);
  mg_document_reset (document, analysed);
  return document;
}

static void
assert_same_curve (const MgState *a, const MgState *b, MgSpan span, double semitones)
{
  for (int i = 0; span.start + 0.01 * i < span.end; i++)
    assert_in_tune (mg_spline_at (&(MgSpline){ .targets = a->targets }, span.start + 0.01 * i),
                    mg_spline_at (&(MgSpline){ .targets = b->targets }, span.start + 0.01 * i),
                    semitones);
}

static void
shape_given_by_hand_stays (void)
{
  for (MgFit how = MG_FIT_REFINED; how <= MG_FIT_OPTIMAL; how++)
    {
      g_autoptr (MgDocument) document = open_made (MG_FIT_CLASSIC);
      g_autoptr (MgState) fitted = NULL;
      const MgState *state = NULL;
      const MgTarget *raised = NULL;

      mg_document_move_targets (document, CHOICE (7), 0, 6);
      state = mg_document_get_state (document);
      raised = &state->targets->at[7];
      fitted = mg_edit_fit (state, (MgSpan){ 0 }, how, MG_USUAL_CLOSENESS);
      g_assert_cmpfloat (mg_targets_find (fitted->targets, raised->time)->hz, ==, raised->hz);
      g_assert_cmpuint (fitted->targets->len, <=, N_TARGETS + 1);
      assert_same_curve (fitted, state, (MgSpan){ raised[-1].time, raised[1].time }, 0.5);
    }
}

static void
deleted_targets_stay_away_and_can_be_reset (void)
{
  g_autoptr (MgDocument) document = open_made (MG_FIT_OPTIMAL);
  g_autoptr (MgState) fitted = NULL;

  mg_document_remove_targets (document, CHOICE (9));
  fitted = mg_edit_fit (mg_document_get_state (document), (MgSpan){ 0 }, MG_FIT_OPTIMAL, 6);
  assert_same_curve (fitted, mg_document_get_state (document), (MgSpan){ 0.3, 6 }, 0.4);
  g_assert_cmpint (mg_state_get_status (fitted), ==, MG_STATUS_CORRECTED);

  mg_document_apply (document, fitted, "Fit");
  mg_document_reset_targets (document, MG_SPAN_ALL);
  g_assert_cmpint (mg_targets_nearest (mg_document_get_state (document)->targets, 3.0, 0.03), >=,
                   0);
}

static void
span_alone_is_fitted_and_that_is_kept (void)
{
  g_autoptr (MgDocument) document = open_made (MG_FIT_OPTIMAL);
  g_autoptr (MgState) base =
      mg_edit_fit (mg_document_get_state (document), (MgSpan){ 0 }, MG_FIT_OPTIMAL, 0);
  g_autoptr (MgState) fitted = mg_edit_fit (base, (MgSpan){ 1.95, 4.05 }, MG_FIT_CLASSIC, 0);
  g_autoptr (MgState) theirs = mg_state_copy (base);
  g_autoptr (MgState) merged = NULL;
  g_autoptr (MgState) read = NULL;

  g_assert_true (fitted->settings.optimal);
  g_assert_false (mg_corrections_exist (fitted->automatic, fitted->targets));
  for (const MgTarget *old = base->targets->at; old < base->targets->at + base->targets->len; old++)
    g_assert_true ((mg_targets_find (fitted->targets, old->time) != NULL)
                   == (fabs (old->time - 3) > 1.05));

  theirs->done = true;
  merged = mg_merge (base, fitted, theirs, &base->links, NULL);
  assert_same_curve (merged, fitted, (MgSpan){ 0, DURATION }, 1e-9);
  write_document (fitted, "a.melograph");
  read = mg_file_read ("a.melograph", NULL);
  assert_same_curve (read, fitted, (MgSpan){ 0, DURATION }, 1e-3);
  g_assert_true (read->automatic_is_edited && read->settings.closeness == 0);
}

/* Far from the span's edges there is a target, or none at all. */
static void
span_is_fitted_whatever_is_around_it (void)
{
  g_autoptr (MgTrack) track = make_track (0.01);
  g_autoptr (MgTargets) truth = make_truth ();
  g_autoptr (MgTargets) others = mg_targets_new ();

  for (int n = 0; n < 2; n++)
    {
      g_autoptr (MgTargets) found = mg_optimal_find (
          &(MgOptimalProblem){ track, DURATION, MG_USUAL_CLOSENESS, { 2, 4 }, others });

      for (int i = 7; i <= 11; i++)
        g_assert_cmpint (mg_targets_nearest (found, truth->at[i].time, 0.03), >=, 0);
      g_assert_true (found->at[0].time >= 2 && found->at[found->len - 1].time < 4);
      mg_targets_append (others, truth->at[n == 0 ? 0 : N_TARGETS - 1]);
    }
}

static void
corrected_f0_is_fitted_in_the_same_way (void)
{
  g_autoptr (MgDocument) document = open_made (MG_FIT_OPTIMAL);

  mg_document_multiply_f0 (document, (MgSpan){ 2, 2.5 }, 2);
  mg_document_restore_f0 (document, (MgSpan){ 2, 2.5 });
  assert_is_truth (mg_document_get_state (document)->targets);
}

static void
amending_leaves_one_step (void)
{
  g_autoptr (MgDocument) document = open_made (MG_FIT_CLASSIC);
  g_autoptr (MgState) base = mg_state_ref (mg_document_get_state (document));
  g_autoptr (MgState) few = mg_edit_fit (base, (MgSpan){ 0 }, MG_FIT_OPTIMAL, 0);
  g_autoptr (MgState) usual = mg_edit_fit (base, (MgSpan){ 0 }, MG_FIT_OPTIMAL, 5);

  mg_document_apply (document, few, "Fit");
  mg_document_amend (document, usual, "Fit");
  assert_is_truth (mg_document_get_state (document)->targets);
  mg_document_undo (document);
  assert_same_targets (mg_document_get_state (document)->targets, base->targets);
  g_assert_false (mg_document_is_modified (document));
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/optimal/finds-the-true-targets-at-any-step", finds_the_true_targets_at_any_step);
  add_test ("/optimal/follows-no-consonant-and-no-octave-error",
            follows_no_consonant_and_no_octave_error);
  add_test ("/optimal/closeness-trades-targets-for-distance",
            closeness_trades_targets_for_distance);
  add_test ("/optimal/any-track-gives-targets-in-order-and-in-the-recording",
            any_track_gives_targets_in_order_and_in_the_recording);
  add_test ("/optimal/shape-given-by-hand-stays", shape_given_by_hand_stays);
  add_test ("/optimal/deleted-targets-stay-away-and-can-be-reset",
            deleted_targets_stay_away_and_can_be_reset);
  add_test ("/optimal/span-alone-is-fitted-and-that-is-kept",
            span_alone_is_fitted_and_that_is_kept);
  add_test ("/optimal/corrected-f0-is-fitted-in-the-same-way",
            corrected_f0_is_fitted_in_the_same_way);
  add_test ("/optimal/amending-leaves-one-step", amending_leaves_one_step);
  add_test ("/optimal/span-is-fitted-whatever-is-around-it", span_is_fitted_whatever_is_around_it);
  return g_test_run ();
}
