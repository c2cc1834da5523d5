#include "melody/agreement.h"
#include "melody/corrections.h"
#include "melody/intsint.h"
#include "melody/refine.h"
#include "support/support.h"

/* From pairs of seconds and hertz. */
static MgTargets *
make_targets (const double *pairs, gsize n_values)
{
  MgTargets *targets = mg_targets_new ();

  for (gsize i = 0; i < n_values; i += 2)
    mg_targets_append (targets, (MgTarget){ .time = pairs[i], .hz = pairs[i + 1] });
  return targets;
}

#define TARGETS(...)                                                                               \
  make_targets ((const double[]){ __VA_ARGS__ }, G_N_ELEMENTS (((const double[]){ __VA_ARGS__ })))

static const char *
spell (const MgTargets *targets)
{
  return keep (mg_targets_spell (targets));
}

static void
spline_is_two_parabolas (void)
{
  g_autoptr (MgTargets) targets = TARGETS (1, 100, 2, 200);
  MgSpline spline = { .targets = targets };

  g_assert_cmpfloat (mg_spline_at (&spline, 0), ==, 100);
  g_assert_cmpfloat (mg_spline_at (&spline, 1.25), ==, 112.5);
  g_assert_cmpfloat (mg_spline_at (&spline, 1.5), ==, 150);
  g_assert_cmpfloat (mg_spline_at (&spline, 1.75), ==, 187.5);
  g_assert_cmpfloat (mg_spline_at (&spline, 9), ==, 200);
}

/* Hirst (2007), section 3.3: key 240 Hz, range one octave. */
static MgTargets *
worked_example (void)
{
  return TARGETS (0.2, 240, 0.4, 340, 0.6, 240, 0.8, 286, 1.0, 220, 1.2, 273, 1.4, 242, 1.6, 170);
}

static void
tones_give_the_pitches_of_the_2007_paper (void)
{
  g_autoptr (MgTargets) targets = worked_example ();

  for (guint i = 0; i < targets->len; i++)
    g_assert_true (mg_tone_parse ((char[]){ "MTLHLHDB"[i], '\0' }, &targets->at[i].tone));
  mg_intsint_estimate (targets, (MgRegister){ 240, 1 });
  for (guint i = 0; i < targets->len; i++)
    assert_near (targets->at[i].estimate, targets->at[i].hz, 1);
}

static void
pitches_of_the_2007_paper_give_its_tones_key_and_range (void)
{
  g_autoptr (MgTargets) targets = worked_example ();
  MgRegister voice = mg_intsint_fit ((const MgTargets *[]){ targets }, 1, (MgRegister){ 0 });

  g_assert_cmpfloat (voice.key, ==, 240);
  g_assert_cmpfloat (voice.range, ==, 1);
  mg_intsint_code (targets, 0, targets->len, voice);
  g_assert_cmpstr (spell (targets), ==, "MTLHLHDB");
}

static void
downstep_moves_a_quarter_towards_bottom (void)
{
  assert_near (mg_tone_estimate (MG_TONE_DOWNSTEPPED, 400, (MgRegister){ 200, 2 }), 400 / G_SQRT2,
               1e-9);
}

static void
tone_after_a_pause_is_absolute (void)
{
  g_autoptr (MgTargets) targets = TARGETS (0.1, 200, 0.6, 200, 1.101, 200);

  mg_intsint_code (targets, 0, targets->len, (MgRegister){ 200, 1 });
  g_assert_cmpstr (spell (targets), ==, "MSM");
}

static void
high_voices_are_not_clamped (void)
{
  g_autoptr (MgTargets) targets = TARGETS (0.2, 640, 0.4, 640 * G_SQRT2, 0.6, 640 / G_SQRT2);
  MgRegister voice = mg_intsint_fit ((const MgTargets *[]){ targets }, 1, (MgRegister){ 0 });

  mg_intsint_code (targets, 0, targets->len, voice);
  assert_near (targets->at[1].estimate, 905, 1);
}

/* The spline of @targets, voiced in @span, after @lead frames of silence. */
static MgTrack *
sample_spline (const MgTargets *targets, MgSpan span, int lead)
{
  MgTrack *track = mg_track_new (0, 0.01, lead + 300);

  for (int i = 0; i < 300; i++)
    track->hz[lead + i] = mg_span_contains (span, i * 0.01)
                              ? (float) mg_spline_at (&(MgSpline){ .targets = targets }, i * 0.01)
                              : 0;
  return track;
}

static MgTargets *
stylise (const MgTrack *track)
{
  MgMomelOptions options = mg_momel_defaults ();

  return mg_momel (track, track->length * track->step, &options);
}

static void
assert_has_target (const MgTargets *targets, double time, double hz, double semitones)
{
  int index = mg_targets_nearest (targets, time, 0.05);

  g_assert_cmpint (index, >=, 0);
  assert_in_tune (targets->at[index].hz, hz, semitones);
}

static MgTargets *
zigzag (void)
{
  return TARGETS (0.3, 120, 0.75, 190, 1.2, 110, 1.7, 170, 2.2, 100, 2.7, 140);
}

static void
momel_finds_the_targets_of_a_spline_however_late (void)
{
  g_autoptr (MgTargets) truth = zigzag ();

  for (int lead = 0; lead <= 360000; lead += 360000)
    {
      g_autoptr (MgTrack) track = sample_spline (truth, (MgSpan){ 0.3, 2.7 }, lead);
      g_autoptr (MgTargets) found = stylise (track);

      g_assert_cmpuint (found->len, ==, truth->len);
      for (guint i = 0; i < truth->len; i++)
        assert_has_target (found, lead * 0.01 + truth->at[i].time, truth->at[i].hz, 0.3);
    }
}

static void
momel_ignores_the_dips_of_consonants (void)
{
  g_autoptr (MgTargets) truth = zigzag ();
  g_autoptr (MgTrack) track = sample_spline (truth, (MgSpan){ 0.3, 2.7 }, 0);
  g_autoptr (MgTargets) found = NULL;

  for (int i = 0; i < 4; i++)
    {
      track->hz[73 + i] *= 0.8F;
      track->hz[140 + i] = 0;
    }
  found = stylise (track);
  assert_has_target (found, 0.75, 190, 0.3);
}

/* Hirst (2007), figure 1: the voice stops halfway up a rise. */
static void
momel_completes_a_rise_before_a_pause (void)
{
  g_autoptr (MgTargets) truth = TARGETS (0.3, 120, 0.8, 180, 1.4, 110, 1.9, 190);
  g_autoptr (MgTrack) track = sample_spline (truth, (MgSpan){ 0.3, 1.655 }, 0);
  g_autoptr (MgTargets) found = NULL;

  for (int i = 250; i < 290; i++)
    track->hz[i] = 130;
  found = stylise (track);
  assert_has_target (found, 1.9, 190, 1);
}

static void
momel_keeps_targets_in_order_and_in_the_recording (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (int trial = 0; trial < 300; trial++)
    {
      g_autoptr (MgTrack) track = mg_track_new (0, 0.01, g_rand_int_range (random, 1, 400));
      g_autoptr (MgTargets) found = NULL;
      gboolean voiced = g_rand_boolean (random);
      float hz = 200;

      for (int i = 0; i < track->length; i++)
        {
          voiced ^= g_rand_int_range (random, 0, 20) == 0;
          hz *= (float) g_rand_double_range (random, 0.95, 1.05);
          track->hz[i] = voiced ? hz : 0;
        }
      found = stylise (track);
      for (guint i = 0; i < found->len; i++)
        {
          g_assert_cmpfloat (found->at[i].time, >=, i > 0 ? found->at[i - 1].time + 0.001 : 0);
          g_assert_cmpfloat (found->at[i].time, <=, track->length * 0.01);
          g_assert_cmpfloat (found->at[i].hz, >, 40);
        }
    }
}

static MgTargets *
displace (const MgTargets *targets)
{
  MgTargets *displaced = mg_targets_copy (targets);

  for (guint i = 0; i < displaced->len; i++)
    {
      displaced->at[i].time += i % 2 == 0 ? 0.05 : -0.04;
      displaced->at[i].hz *= i % 3 == 0 ? 1.08 : 0.94;
    }
  return displaced;
}

static void
refining_finds_the_true_targets_despite_dips (void)
{
  g_autoptr (MgTargets) truth = zigzag ();
  g_autoptr (MgTrack) track = sample_spline (truth, (MgSpan){ 0.1, 2.9 }, 0);
  g_autoptr (MgTargets) targets = displace (truth);

  for (int i = 0; i < 5; i++)
    {
      track->hz[73 + i] *= 0.85F;
      track->hz[118 + i] *= 0.85F;
    }
  mg_refine (targets, NULL, track, 3);
  for (guint i = 0; i < truth->len; i++)
    {
      assert_near (targets->at[i].time, truth->at[i].time, 0.015);
      assert_in_tune (targets->at[i].hz, truth->at[i].hz, 0.15);
    }
}

static void
refining_moves_only_what_it_may (void)
{
  g_autoptr (MgTargets) truth = zigzag ();
  g_autoptr (MgTrack) track = sample_spline (truth, (MgSpan){ 0.1, 2.9 }, 0);
  g_autoptr (MgTargets) before = displace (truth);
  g_autoptr (MgTargets) targets = NULL;

  before->at[1].placed = true;
  targets = mg_targets_copy (before);
  mg_refine (targets, (bool[]){ true, true, true, false, true, true }, track, 3);
  for (guint i = 0; i < targets->len; i++)
    g_assert_true (mg_target_equal (&targets->at[i], &before->at[i]) == (i == 1 || i == 3));
}

static void
corrections_outlive_a_new_analysis (void)
{
  g_autoptr (MgTargets) automatic = TARGETS (1, 100, 2, 200, 3, 100, 4, 200);
  g_autoptr (MgTargets) corrected = TARGETS (1, 100, 2.3, 250, 4, 200);
  g_autoptr (MgTargets) fresh = TARGETS (1.01, 101, 2.01, 201, 3.01, 101, 4.01, 201, 5, 100);
  g_autoptr (MgTargets) expected = TARGETS (1.01, 101, 2.3, 250, 4.01, 201, 5, 100);
  g_autoptr (MgTargets) merged = NULL;

  corrected->at[1].placed = expected->at[1].placed = true;
  merged = mg_corrections_carry_over (automatic, corrected, fresh);
  assert_same_targets (merged, expected);
}

/* Hirst (2007), section 3.2. */
static void
counts_of_the_2007_paper_give_its_f_measure (void)
{
  g_autoptr (MgTargets) automatic = mg_targets_new ();
  g_autoptr (MgTargets) corrected = mg_targets_new ();
  MgAgreement agreement = { 0 };

  for (int i = 0; i < 46982 + 3179; i++)
    {
      if (i < 46982)
        mg_targets_append (automatic, (MgTarget){ .time = 0.06 * i, .hz = 100 });
      if (i >= 1107)
        mg_targets_append (corrected, (MgTarget){ .time = 0.06 * i + 0.005, .hz = 102 });
    }
  mg_agreement_add (&agreement, automatic, corrected, NULL, MG_USUAL_TOLERANCE);
  assert_near (mg_agreement_f_measure (&agreement), 0.955, 0.0005);
  assert_near (mg_agreement_precision (&agreement), 1 - 1107.0 / 46982, 1e-12);
  assert_near (mg_agreement_recall (&agreement), 45875.0 / (45875 + 3179), 1e-12);
  assert_near (mg_agreement_distance (&agreement), 12 * log2 (1.02), 1e-6);
}

/* Agreement of 0.7 where chance gives 0.5. */
static void
kappa_discounts_chance (void)
{
  MgAgreement agreement = { .n_matched = 50, .tones = { { 20, 5 }, { 10, 15 } } };

  assert_near (mg_agreement_kappa (&agreement), 0.4, 1e-12);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/melody/spline-is-two-parabolas", spline_is_two_parabolas);
  add_test ("/melody/tones-give-the-pitches-of-the-2007-paper",
            tones_give_the_pitches_of_the_2007_paper);
  add_test ("/melody/pitches-of-the-2007-paper-give-its-tones-key-and-range",
            pitches_of_the_2007_paper_give_its_tones_key_and_range);
  add_test ("/melody/downstep-moves-a-quarter-towards-bottom",
            downstep_moves_a_quarter_towards_bottom);
  add_test ("/melody/tone-after-a-pause-is-absolute", tone_after_a_pause_is_absolute);
  add_test ("/melody/high-voices-are-not-clamped", high_voices_are_not_clamped);
  add_test ("/melody/momel-finds-the-targets-of-a-spline-however-late",
            momel_finds_the_targets_of_a_spline_however_late);
  add_test ("/melody/momel-ignores-the-dips-of-consonants", momel_ignores_the_dips_of_consonants);
  add_test ("/melody/momel-completes-a-rise-before-a-pause", momel_completes_a_rise_before_a_pause);
  add_test ("/melody/momel-keeps-targets-in-order-and-in-the-recording",
            momel_keeps_targets_in_order_and_in_the_recording);
  add_test ("/melody/refining-finds-the-true-targets-despite-dips",
            refining_finds_the_true_targets_despite_dips);
  add_test ("/melody/refining-moves-only-what-it-may", refining_moves_only_what_it_may);
  add_test ("/melody/corrections-outlive-a-new-analysis", corrections_outlive_a_new_analysis);
  add_test ("/melody/counts-of-the-2007-paper-give-its-f-measure",
            counts_of_the_2007_paper_give_its_f_measure);
  add_test ("/melody/kappa-discounts-chance", kappa_discounts_chance);
  return g_test_run ();
}
