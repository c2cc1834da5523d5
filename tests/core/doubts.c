#include "melody/doubts.h"

#include "document/analysis.h"
#include "document/remedies.h"
#include "support/support.h"

#define N_KINDS 4
#define N_SEEDS 10

/* The five passages of the test speech, one after the other: 25 s. */
static MgSource *
analyse_passages (void)
{
  g_autoptr (GArray) samples = g_array_new (FALSE, FALSE, sizeof (float));
  const char *const numbers[] = { "0870", "0880", "0890", "0920", "0930" };

  for (gsize i = 0; i < G_N_ELEMENTS (numbers); i++)
    {
      g_autoptr (GString) path = g_string_new (SPEECH);
      Wave wave;

      g_string_replace (path, "0870", numbers[i], 1);
      wave = read_sound (path->str);
      g_array_append_vals (samples, wave.samples, (guint) wave.length);
    }
  write_wav ("a.wav", (Wave){ &g_array_index (samples, float, 0), (int) samples->len, 16000 });
  return analyse ("a.wav");
}

static gboolean
is_voiced_around (const MgTrack *track, double time)
{
  for (int step = -10; step <= 10; step++)
    if (mg_track_sample (track, time + 0.01 * step) == 0)
      return FALSE;
  return TRUE;
}

/* One error of each kind, in its own quarter of the recording: 100 ms of F0 an octave up, the same
 * an octave down, a target 5 semitones too high, and one as much too low. */
static MgState *
plant_errors (const MgState *clean, GRand *random, double *times)
{
  g_autoptr (MgState) state = mg_state_copy (clean);
  MgState *analysed = NULL;

  mg_state_take_track (state, mg_track_copy (clean->track));
  for (int kind = 0; kind < 2; kind++)
    {
      do
        times[kind] = (kind + g_rand_double (random)) * clean->duration / N_KINDS;
      while (!is_voiced_around (clean->track, times[kind]));
      for (long i = lround (100 * times[kind]) - 5; i < lround (100 * times[kind]) + 5; i++)
        state->track->hz[i] *= kind == 0 ? 2 : 0.5F;
    }
  analysed =
      mg_analysis_run (state, &state->settings, MG_STAGE_TARGETS, MG_STAGE_TONES, NULL, NULL, NULL);
  mg_state_take_targets (analysed, mg_targets_copy (analysed->targets));
  for (int kind = 2; kind < N_KINDS; kind++)
    {
      MgTarget *target = NULL;

      do
        target = &analysed->targets->at[mg_targets_nearest (
            analysed->targets, (kind + g_rand_double (random)) * clean->duration / N_KINDS, 9)];
      while (mg_track_sample (clean->track, target->time) == 0);
      times[kind] = target->time;

      /* Its tone goes with it, so that only the F0 can give it away. */
      target->hz = mg_transpose (target->hz, kind == 2 ? 5 : -5);
      target->estimate = target->hz;
    }
  return analysed;
}

static gboolean
is_in_first_ten (const GArray *doubts, double time)
{
  for (guint i = 0; i < MIN (10, doubts->len); i++)
    if (fabs (g_array_index (doubts, MgDoubt, i).time - time) < 0.2)
      return TRUE;
  return FALSE;
}

static void
planted_errors_are_in_the_first_ten (void)
{
  g_autoptr (MgSource) source = analyse_passages ();
  int found[N_KINDS] = { 0 };

  for (guint32 seed = 1; seed <= N_SEEDS; seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      double times[N_KINDS];
      g_autoptr (MgState) state = plant_errors (source->state, random, times);
      g_autoptr (GArray) doubts = mg_state_find_doubts (state, NULL);

      for (int kind = 0; kind < N_KINDS; kind++)
        found[kind] += is_in_first_ten (doubts, times[kind]);
    }
  g_test_message ("Found, of %d each: octave up %d, octave down %d, target high %d, target low %d",
                  N_SEEDS, found[0], found[1], found[2], found[3]);
  g_assert_cmpint (found[0] + found[1] + found[2] + found[3], >=, N_KINDS * N_SEEDS * 3 / 4);
}

static void
each_kind_is_named_and_can_be_dismissed (void)
{
  g_autoptr (MgTrack) track = mg_track_new (0, 0.01, 900);
  g_autoptr (MgTargets) targets = mg_targets_new ();
  g_autoptr (GArray) dismissed = g_array_new (FALSE, FALSE, sizeof (double));
  const struct
  {
    double time;
    MgDoubtKind kind;
  } faults[] = {
    { 1, MG_DOUBT_FAR_CURVE }, { 2, MG_DOUBT_OCTAVE_JUMP }, { 3, MG_DOUBT_RANGE_EDGE },
    { 4, MG_DOUBT_POOR_TONE }, { 8, MG_DOUBT_LONE_TARGET },
  };

  for (int i = 0; i < 600; i++)
    track->hz[i] = (float) (100 + 30 * (abs (i - 100) < 10) + 100 * (abs (i - 200) < 4)
                            - 5 * (abs (i - 300) < 5));
  mg_targets_append (targets, (MgTarget){ .time = 4, .hz = 100, .estimate = 130 });
  mg_targets_append (targets, (MgTarget){ .time = 8, .hz = 100, .estimate = 100 });

  for (guint k = 0; k < G_N_ELEMENTS (faults); k++)
    {
      g_autoptr (GArray) doubts = mg_doubts_find (
          &(MgDoubtSource){ { targets }, track, .range = { 94, 400 }, .dismissed = dismissed });
      guint i = 0;

      g_assert_cmpuint (doubts->len, ==, G_N_ELEMENTS (faults) - k);
      while (i + 1 < doubts->len && g_array_index (doubts, MgDoubt, i).kind != faults[k].kind)
        i++;
      assert_near (g_array_index (doubts, MgDoubt, i).time, faults[k].time, 0.02);
      g_array_append_val (dismissed, faults[k].time);
    }
}

static void
unsure_labels_are_places_of_their_own (void)
{
  g_autoptr (MgTrack) track = mg_track_new (0, 0.01, 200);
  g_autoptr (MgTargets) targets = mg_targets_new ();
  g_autoptr (MgTier) tones = mg_tier_new ("tones", true, (MgSpan){ 0, 2 });
  g_autoptr (GArray) doubts = NULL;

  mg_tier_append (tones, (MgSpan){ 1, 1 }, "?H*");
  mg_tier_append (tones, (MgSpan){ 1.02, 1.02 }, "?L%");
  doubts = mg_doubts_find (&(MgDoubtSource){ { targets }, track, .tones = tones });
  g_assert_cmpuint (doubts->len, ==, 2);
  g_assert_false (mg_doubt_is_same_place (&g_array_index (doubts, MgDoubt, 0),
                                          &g_array_index (doubts, MgDoubt, 1)));
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/doubts/planted-errors-are-in-the-first-ten", planted_errors_are_in_the_first_ten);
  add_test ("/doubts/each-kind-is-named-and-can-be-dismissed",
            each_kind_is_named_and_can_be_dismissed);
  add_test ("/doubts/unsure-labels-are-places-of-their-own", unsure_labels_are_places_of_their_own);
  return g_test_run ();
}
