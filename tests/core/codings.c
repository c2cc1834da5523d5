#include "melody/intsint.h"
#include "playback/recoding.h"
#include "support/support.h"

/* Two intonation units, with a gap of a second between them. The mean is 200 Hz. */
static MgState *
make_state (void)
{
  const double pitches[] = { 200, 210, 300, 220, 190, 230, 120, 180, 250, 170, 160, 170 };
  MgState *state = mg_state_new ();

  state->targets = mg_targets_new ();
  for (guint i = 0; i < G_N_ELEMENTS (pitches); i++)
    mg_targets_append (state->targets, (MgTarget){ .time = 0.2 * i + (i >= 7), .hz = pitches[i] });
  state->voice = (MgRegister){ 200, 1 };
  mg_intsint_code (state->targets, 0, state->targets->len, state->voice);
  return state;
}

static MgState *
code (MgCoding coding, guint32 seed, const MgTier *units)
{
  g_autoptr (MgState) state = make_state ();

  return mg_recoding_apply (&(MgRecoding){ coding, seed }, state, units);
}

static const char *
spell (MgCoding coding, const MgTier *units)
{
  g_autoptr (MgState) coded = code (coding, 1, units);

  return keep (mg_targets_spell (coded->targets));
}

static void
labels_follow_the_paper (void)
{
  g_autoptr (MgTier) one_unit = mg_tier_new ("units", false, (MgSpan){ 0, 4 });

  g_assert_cmpstr (spell (MG_CODING_A1, NULL), ==, "MMMMMMMMMMMM");
  g_assert_cmpstr (spell (MG_CODING_A2, NULL), ==, "MHHLLHLHHLLH");
  g_assert_cmpstr (spell (MG_CODING_A3, NULL), ==, "MUTDLHBMTDBH");
  g_assert_cmpstr (spell (MG_CODING_A4, NULL), ==, "MUTDLHBMHDLH");
  g_assert_cmpstr (spell (MG_CODING_MEAN, NULL), ==, "MUTDLHBMHDLH");
  mg_tier_append (one_unit, (MgSpan){ 0, 4 }, "all");
  g_assert_cmpstr (spell (MG_CODING_A3, one_unit), ==, "MUTDLHBUHDLH");
}

static void
classes_have_pitches_or_asymptotes (void)
{
  g_autoptr (MgState) coded = code (MG_CODING_A3, 1, NULL);
  MgToneClass top = mg_coding_describe (coded->targets, MG_CODING_A3, MG_TONE_TOP);
  MgToneClass up = mg_coding_describe (coded->targets, MG_CODING_A3, MG_TONE_UPSTEPPED);

  g_assert_cmpuint (top.count, ==, 2);
  assert_near (top.mean, 275, 1e-9);
  assert_near (top.deviation, 50 / G_SQRT2, 1e-9);
  assert_near (up.mean, 210.0 * 210 / 200, 1e-9);

  /* A class of one has no spread. */
  assert_near (coded->targets->at[1].estimate, sqrt (coded->targets->at[0].estimate * up.mean),
               1e-9);
}

static void
mean_model_needs_only_the_mean (void)
{
  const int n_seeds = 2000;
  double sum = 0;
  double squares = 0;

  for (int seed = 0; seed < n_seeds; seed++)
    {
      g_autoptr (MgState) coded = code (MG_CODING_MEAN, (guint32) seed, NULL);
      double top = coded->targets->at[2].estimate / (200 * G_SQRT2);

      sum += top;
      squares += (top - 1) * (top - 1);
    }
  assert_near (sum / n_seeds, 1, 0.01);
  assert_near (sqrt (squares / n_seeds), 0.1, 0.01);
}

static void
coding_of_2000_takes_the_mean_of_each_absolute_tone (void)
{
  g_autoptr (MgState) state = make_state ();
  g_autoptr (MgState) coded = NULL;

  for (guint i = 0; i < state->targets->len; i++)
    {
      state->targets->at[i].tone = i == 2 || i == 8 ? MG_TONE_TOP : MG_TONE_SAME;
      state->targets->at[i].pinned = true;
    }
  coded = mg_recoding_apply (&(MgRecoding){ .coding = MG_CODING_2000 }, state, NULL);
  assert_near (coded->targets->at[2].estimate, sqrt (300 * 250), 1e-6);
}

/* A fall with a consonant's dip in the middle. */
static double
dipping (double time)
{
  return time > 0.2 && time < 1.8
             ? (200 - 30 * time) * (1 - 0.12 * exp (-pow ((time - 1) / 0.035, 2)))
             : 0;
}

static void
microprosody_is_put_back (void)
{
  g_autoptr (MgTrack) plain = NULL;
  g_autoptr (MgTrack) restored = NULL;

  write_wav ("a.wav", sing (dipping, 2, 16000));
  write_text ("level.momel", "1000 220\n");
  cli ("synth a.wav --version momel --targets level.momel -o plain.wav");
  cli ("synth a.wav --version momel --targets level.momel --microprosody -o restored.wav");
  plain = praat_pitch ("plain.wav", 100, 400);
  restored = praat_pitch ("restored.wav", 100, 400);
  assert_in_tune (mg_track_sample (plain, 1), 220, 0.3);
  assert_in_tune (mg_track_sample (restored, 0.5), 220, 0.5);
  g_assert_cmpfloat (mg_track_sample (restored, 1), <, 0.94 * 220);
}

static void
command_prints_the_classes_and_names_a_missing_tier (void)
{
  write_text ("a.momel", "100 100\n300 200\n500 300\n");
  write_words ("a.TextGrid");
  assert_contains (cli ("intsint a.momel --coding a1"), "; M\t3\t200.0\t100.0\tf0\n");
  g_assert_cmpstr (cli ("intsint a.momel --coding a1 --seed 2"), !=,
                   cli ("intsint a.momel --coding a1"));
  assert_contains (run_cli ("intsint a.momel --coding a3 --units a.TextGrid:IU").err,
                   "tiers are: words");
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/codings/labels-follow-the-paper", labels_follow_the_paper);
  add_test ("/codings/classes-have-pitches-or-asymptotes", classes_have_pitches_or_asymptotes);
  add_test ("/codings/mean-model-needs-only-the-mean", mean_model_needs_only_the_mean);
  add_test ("/codings/coding-of-2000-takes-the-mean-of-each-absolute-tone",
            coding_of_2000_takes_the_mean_of_each_absolute_tone);
  add_test ("/codings/microprosody-is-put-back", microprosody_is_put_back);
  add_test ("/codings/command-prints-the-classes-and-names-a-missing-tier",
            command_prints_the_classes_and_names_a_missing_tier);
  return g_test_run ();
}
