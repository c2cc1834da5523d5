#include "pitch/creak.h"

#include "document/remedies.h"
#include "support/support.h"

/* A woman's voice, which drops by more than an octave from 1.5 to 2 s. */
static double
dropping (double time)
{
  if (time < 0.2 || time > 2.8)
    return 0;
  return time > 1.5 && time < 2 ? 78 - 20 * (time - 1.5) : 200 + 20 * sin (5 * time);
}

static void
drop_is_creak_and_no_octave_error (void)
{
  g_autoptr (MgSource) source = NULL;
  g_autoptr (GArray) creak = NULL;
  g_autoptr (GArray) doubts = NULL;

  write_wav ("a.wav", sing (dropping, 3, 16000));
  source = analyse ("a.wav");
  assert_in_tune (mg_track_sample (source->state->track, 1.75), dropping (1.75), 0.3);
  creak = mg_creak_find (source->state->track, source->state->lattice);
  g_assert_cmpuint (creak->len, ==, 1);
  assert_near (g_array_index (creak, MgSpan, 0).start, 1.5, 0.05);
  assert_near (g_array_index (creak, MgSpan, 0).end, 2, 0.05);

  doubts = mg_state_find_doubts (source->state, creak);
  for (guint i = 0; i < doubts->len; i++)
    g_assert_cmpint (g_array_index (doubts, MgDoubt, i).kind, !=, MG_DOUBT_OCTAVE_JUMP);
}

static void
can_be_kept_in_the_curve_or_out_of_it (void)
{
  write_wav ("a.wav", sing (dropping, 3, 16000));
  for (int n = 0; n < 6; n++)
    {
      gboolean skips = n % 2 == 1;
      g_autoptr (MgSource) source = NULL;
      double hz = 0;

      write_text ("a.momel", cli ("momel a.wav --fit %s %s", mg_fit_names[n / 2],
                                  skips ? "--skip-creak" : ""));
      source = mg_source_open ("a.momel", NULL);
      hz = mg_spline_at (&(MgSpline){ .targets = source->state->targets }, 1.75);
      g_assert_true (skips ? hz > 180 : hz < 120);
      g_assert_no_errno (remove ("a.momel"));
    }
}

static guint
count_creak (double hz, double other_hz, MgFrames other, int gap)
{
  g_autoptr (MgTrack) track = mg_track_new (0, 0.01, 600);
  g_autoptr (GArray) creak = NULL;

  for (int i = 0; i < track->length; i++)
    if (i < other.first - gap || i >= other.end + gap)
      track->hz[i] = (float) hz;
    else if (i >= other.first && i < other.end)
      track->hz[i] = (float) other_hz;
  creak = mg_creak_find (track, NULL);
  return creak->len;
}

static void
low_voices_and_halved_f0_are_none (void)
{
  const MgFrames some = { 300, 320 };

  g_assert_cmpuint (count_creak (110, 60, some, 0), ==, 1);
  g_assert_cmpuint (count_creak (66, 60, some, 0), ==, 0);
  g_assert_cmpuint (count_creak (220, 110, some, 0), ==, 0);
  g_assert_cmpuint (count_creak (220, 100, some, 40), ==, 0);
}

/* As a tracker sees uneven pulses, and then an echo. */
static void
uneven_pulses_are_creak_but_an_echo_is_not (void)
{
  for (int hz = 70; hz <= 180; hz += 110)
    {
      g_autoptr (MgTrack) track = mg_track_new (0, 0.01, 100);
      g_autoptr (MgLattice) lattice = mg_lattice_new (100);
      g_autoptr (GArray) creak = NULL;

      for (int i = 0; i < 100; i++)
        {
          track->hz[i] = i < 50 ? 180 : 0;
          lattice->frames[i].pitch[0] = mg_pitch_from_hz (i < 50 ? 180 : (float) hz);
          lattice->frames[i].voicing = i < 65 ? -MG_COST_UNIT : -10 * MG_COST_UNIT;
        }
      creak = mg_creak_find (track, lattice);
      g_assert_true (mg_creak_overlaps (creak, (MgSpan){ 0.55, 0.6 }) == (hz == 70));
      g_assert_false (mg_creak_overlaps (creak, (MgSpan){ 0.66, 1 }));
    }
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/creak/drop-is-creak-and-no-octave-error", drop_is_creak_and_no_octave_error);
  add_test ("/creak/can-be-kept-in-the-curve-or-out-of-it", can_be_kept_in_the_curve_or_out_of_it);
  add_test ("/creak/low-voices-and-halved-f0-are-none", low_voices_and_halved_f0_are_none);
  add_test ("/creak/uneven-pulses-are-creak-but-an-echo-is-not",
            uneven_pulses_are_creak_but_an_echo_is_not);
  return g_test_run ();
}
