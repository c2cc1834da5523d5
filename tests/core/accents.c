#include "prosody/accents-training.h"
#include "prosody/adaboost.h"
#include "support/support.h"

static double
glide (double time)
{
  return 100 + 50 * time;
}

/* A sine of 100 Hz for a second, and then one of 1,000 Hz that swells by 20 dB. The F0 is given. */
static MgSeries *
measure_contours (void)
{
  float *samples = keep (g_new (float, 32000));
  g_autoptr (MgTrack) track = mg_track_new (0, 0.01, 200);
  g_autoptr (MgSound) sound = NULL;
  g_autoptr (MgSeries) bands = NULL;

  for (int i = 0; i < 32000; i++)
    samples[i] = (float) (i < 16000 ? 0.05 * sin (2 * G_PI * 100 * i / 16000)
                                    : 0.05 * pow (10, i / 16000.0 - 1) * sin (2 * G_PI * i / 16));
  for (int i = 0; i < 150; i++)
    track->hz[i] = (float) glide (i / 100.0);
  sound = mg_sound_new ("sines", samples, 32000, 16000);
  bands = mg_bands_measure (sound, MG_SPAN_ALL, NULL, NULL);
  return keep (mg_contours_measure (bands, track, NULL));
}

static void
contours_are_those_of_the_signal (void)
{
  const MgSeries *contours = measure_contours ();
  const float *early = mg_series_at (contours, 50);
  const float *late = mg_series_at (contours, 170);
  MgSummary normalised = mg_contour_summarise (contours, MG_CONTOUR_NORMALISED_F0, MG_SPAN_ALL);

  assert_near (early[MG_CONTOUR_F0], 125, 0.01);
  assert_near (early[MG_CONTOUR_SLOPES + MG_CONTOUR_F0], 50, 0.01);
  g_assert_true (isnan (late[MG_CONTOUR_F0]));
  assert_near (normalised.mean, 0, 1e-4);
  assert_near (normalised.deviation, 1, 1e-4);
  assert_near (early[MG_CONTOUR_SLOPES + MG_CONTOUR_NORMALISED_F0],
               50 / 125.0 * (normalised.most - normalised.least) / log (glide (1.49) / 100), 0.01);
  assert_near (late[MG_CONTOUR_INTENSITY] - early[MG_CONTOUR_INTENSITY], 14, 0.3);
  assert_near (late[MG_CONTOUR_SLOPES + MG_CONTOUR_INTENSITY], 20, 0.3);
  assert_near (late[MG_CONTOUR_BARK], late[MG_CONTOUR_INTENSITY], 0.01);
  assert_near (late[MG_CONTOUR_BARK_SHARE], 1, 0.01);
  assert_near (early[MG_CONTOUR_BARK_SHARE], 0, 0.01);
}

/* Of n evenly spaced values, the standard deviation is sqrt ((n² - 1) / 12) steps. */
static void
summary_is_that_of_a_ramp (void)
{
  MgSummary summary = mg_contour_summarise (measure_contours (), MG_CONTOUR_F0, (MgSpan){ 1, 2 });

  assert_near (summary.least, 150, 1e-3);
  assert_near (summary.most, 174.5, 1e-3);
  assert_near (summary.mean, 162.25, 1e-3);
  assert_near (summary.deviation, 0.5 * sqrt ((50 * 50 - 1) / 12.0), 1e-3);
  assert_near (summary.z_of_most, 12.25 / summary.deviation, 1e-3);
}

/* The @index th feature of a group, for the first of two words. The curve rises 6 semitones in it.
 */
static double
get_feature (MgDecision decision, MgFeatureGroups group, guint index)
{
  static const MgWord words[] = { { { 0.2, 0.8 }, { 0.3, 0.5 }, 2, 5 },
                                  { { 1.1, 1.4 }, { 1.1, 1.3 }, 1, 2 } };
  g_autoptr (MgTargets) targets = mg_targets_new ();
  MgFeatures features;

  mg_targets_append (targets, (MgTarget){ .time = 0.4, .hz = 100, .tone = MG_TONE_MID });
  mg_targets_append (targets,
                     (MgTarget){ .time = 0.6, .hz = mg_transpose (100, 6), .tone = MG_TONE_TOP });
  features =
      mg_features_measure (&(MgSpeech){ measure_contours (), targets, 100, words, 2 }, 0, decision);
  g_assert_cmpuint (features.count, ==, mg_features_count (decision));
  for (guint i = 0; i < features.count; i++)
    if (features.groups[i] == group && index-- == 0)
      return features.values[i];
  g_assert_not_reached ();
}

static void
each_decision_has_its_window (void)
{
  assert_near (get_feature (MG_FIND_ACCENT, MG_GROUP_ACOUSTIC, 0), glide (0.495), 1e-3);
  assert_near (get_feature (MG_NAME_ACCENT, MG_GROUP_ACOUSTIC, 0), glide (0.395), 1e-3);
  assert_near (get_feature (MG_FIND_BOUNDARY, MG_GROUP_ACOUSTIC, 0), glide (0.395), 1e-3);
  assert_near (get_feature (MG_NAME_BOUNDARY, MG_GROUP_ACOUSTIC, 0), glide (0.695), 1e-3);
}

static void
neighbours_count (void)
{
  const MgSeries *contours = measure_contours ();
  MgSummary own = mg_contour_summarise (contours, MG_CONTOUR_NORMALISED_F0, (MgSpan){ 0.2, 0.8 });
  MgSummary both = mg_contour_summarise (contours, MG_CONTOUR_NORMALISED_F0, (MgSpan){ 0.2, 1.4 });

  assert_near (get_feature (MG_FIND_ACCENT, MG_GROUP_NEIGHBOUR, 0),
               (own.most - both.mean) / both.deviation, 1e-3);
  assert_near (get_feature (MG_FIND_ACCENT, MG_GROUP_SECOND_NEIGHBOUR, 3), 0, 1e-3);
  assert_near (get_feature (MG_FIND_BOUNDARY, MG_GROUP_ACOUSTIC, 30), glide (1.2) - glide (0.4),
               1e-3);
  assert_near (get_feature (MG_FIND_BOUNDARY, MG_GROUP_ACOUSTIC, 60), 0.3, 1e-6);
}

static void
durations_and_melody_are_measured (void)
{
  const double durations[] = { log (0.6), log (0.3), log (0.2), log (5), log (0.6 / 7), 0.6, 0.3 };
  const double juncture[] = { 0.3, 0.6 - 6 * 0.9 / 9, 0, 0, asinh (6), 0.6 };

  for (guint i = 0; i < G_N_ELEMENTS (durations); i++)
    assert_near (get_feature (MG_FIND_ACCENT, MG_GROUP_DURATION, i), durations[i], 1e-5);
  for (guint i = 0; i < G_N_ELEMENTS (juncture); i++)
    assert_near (get_feature (MG_FIND_BOUNDARY, MG_GROUP_JUNCTURE, i), juncture[i], 1e-5);
  assert_near (get_feature (MG_NAME_ACCENT, MG_GROUP_MELODY, 0), 0, 1e-5);
  assert_near (get_feature (MG_NAME_ACCENT, MG_GROUP_MELODY, 7), asinh (6), 1e-5);
  assert_near (get_feature (MG_NAME_ACCENT, MG_GROUP_MELODY, 11 + MG_TONE_TOP), 1, 1e-5);
  assert_near (get_feature (MG_NAME_ACCENT, MG_GROUP_MELODY, 11 + MG_TONE_BOTTOM), 0, 1e-5);
}

static MgFeatures
make_point (double x, double y)
{
  return (MgFeatures){ 3,
                       { (float) x, (float) y, NAN },
                       { MG_GROUP_ACOUSTIC, MG_GROUP_DURATION, MG_GROUP_ACOUSTIC } };
}

static GPtrArray *
sample_square (guint (*label) (double x, double y))
{
  GPtrArray *samples = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GRand) dice = g_rand_new_with_seed (1);

  for (int i = 0; i < 400; i++)
    {
      double x = g_rand_double (dice);
      double y = g_rand_double (dice);

      g_ptr_array_add (
          samples, g_memdup2 (&(MgSample){ make_point (x, y), label (x, y) }, sizeof (MgSample)));
    }
  return samples;
}

static guint
choose (const MgClassifier *classifier, double x, double y, bool *unsure)
{
  MgFeatures features = make_point (x, y);

  return mg_classifier_choose (classifier, &features, unsure);
}

static guint
above_diagonal (double x, double y)
{
  return y > x;
}

static guint
corners (double x, double y)
{
  return x < 0.4 ? 0 : 1 + (y > 0.5);
}

static guint
middle_band (double x, G_GNUC_UNUSED double y)
{
  return x > 0.3 && x < 0.6;
}

static void
logistic_regression_finds_a_diagonal (void)
{
  g_autoptr (GPtrArray) samples = sample_square (above_diagonal);
  g_autoptr (MgClassifier) classifier = mg_classifier_train (
      samples, 2,
      (MgHyperparameters){ MG_LOGISTIC_REGRESSION, MG_GROUP_ACOUSTIC | MG_GROUP_DURATION, 1 });
  bool unsure = false;

  g_assert_cmpuint (choose (classifier, 0.1, 0.3, &unsure), ==, 1);
  g_assert_false (unsure);
  g_assert_cmpuint (choose (classifier, 0.9, 0.7, NULL), ==, 0);
  choose (classifier, 0.5, 0.5, &unsure);
  g_assert_true (unsure);
}

static void
support_vectors_part_three_classes (void)
{
  g_autoptr (GPtrArray) samples = sample_square (corners);
  g_autoptr (MgClassifier) classifier = mg_classifier_train (
      samples, 4,
      (MgHyperparameters){ MG_SUPPORT_VECTORS, MG_GROUP_ACOUSTIC | MG_GROUP_DURATION, 1 });

  g_assert_cmpuint (choose (classifier, 0.1, 0.5, NULL), ==, 0);
  g_assert_cmpuint (choose (classifier, 0.8, 0.2, NULL), ==, 1);
  g_assert_cmpuint (choose (classifier, 0.8, 0.8, NULL), ==, 2);
}

/* The best first stump gets 1 of 5 wrong, so its vote is ln (4) / 2; the wrong one then has half
 * the weight, and the best second stump gets 2 of 8 wrong. */
static void
adaboost_votes_as_in_its_formula (void)
{
  g_autoptr (GArray) stumps = g_array_new (FALSE, FALSE, sizeof (MgStump));

  mg_adaboost ((const float[]){ 1, 2, 3, 4, 5 }, 1,
               (const bool[]){ false, false, true, true, false }, 5, 2, stumps);
  assert_near (g_array_index (stumps, MgStump, 0).threshold, 2.5, 1e-9);
  assert_near (g_array_index (stumps, MgStump, 0).vote, log (4) / 2, 1e-9);
  assert_near (fabs (g_array_index (stumps, MgStump, 1).vote), log (3) / 2, 1e-9);
}

/* No line parts a band from its two sides. */
static void
cross_validation_prefers_adaboost_for_a_band (void)
{
  static const MgHyperparameters both[] = { { MG_SUPPORT_VECTORS, MG_GROUP_ACOUSTIC, 1 },
                                            { MG_ADABOOST, MG_GROUP_ACOUSTIC, 30 } };
  g_autoptr (GPtrArray) samples = sample_square (middle_band);
  g_autoptr (GArray) grid =
      g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (MgHyperparameters)), both, 2);
  MgHyperparameters best;
  MgScores scores;

  g_assert_true (mg_cross_validate (samples, 2, TRUE, grid, &best, &scores, NULL, NULL));
  g_assert_cmpint (best.learner, ==, MG_ADABOOST);
  g_assert_cmpfloat (scores.accuracy, >, 0.97);
  assert_near (scores.baseline, 0.7, 0.05);
}

static void
scores_are_as_defined (void)
{
  MgScores scores = mg_scores_from_confusion ((const guint[]){ 70, 10, 5, 15 }, 2, TRUE);

  assert_near (scores.accuracy, 0.85, 1e-9);
  assert_near (scores.baseline, 0.8, 1e-9);
  assert_near (scores.f, 2 * 0.6 * 0.75 / (0.6 + 0.75), 1e-9);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/accents/contours-are-those-of-the-signal", contours_are_those_of_the_signal);
  add_test ("/accents/summary-is-that-of-a-ramp", summary_is_that_of_a_ramp);
  add_test ("/accents/each-decision-has-its-window", each_decision_has_its_window);
  add_test ("/accents/neighbours-count", neighbours_count);
  add_test ("/accents/durations-and-melody-are-measured", durations_and_melody_are_measured);
  add_test ("/accents/logistic-regression-finds-a-diagonal", logistic_regression_finds_a_diagonal);
  add_test ("/accents/support-vectors-part-three-classes", support_vectors_part_three_classes);
  add_test ("/accents/adaboost-votes-as-in-its-formula", adaboost_votes_as_in_its_formula);
  add_test ("/accents/cross-validation-prefers-adaboost-for-a-band",
            cross_validation_prefers_adaboost_for_a_band);
  add_test ("/accents/scores-are-as-defined", scores_are_as_defined);
  return g_test_run ();
}
