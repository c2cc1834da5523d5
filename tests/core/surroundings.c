/* F0 where people record: with hum, in rooms, and with voices behind. */
#include "document/analysis.h"
#include "reference/degrade.h"
#include "support/support.h"

/* Three harmonics, 20 dB under the sound; @drift is in hertz a second. */
static void
add_hum (Wave wave, double hz, double drift)
{
  double amplitude = 0.13 * rms (wave.samples, wave.length);

  for (int i = 0; i < wave.length; i++)
    {
      double time = (double) i / wave.rate;
      double phase = 2 * G_PI * (hz + drift * time / 2) * time;

      wave.samples[i] +=
          (float) (amplitude * (sin (phase) + 0.3 * sin (2 * phase + 1) + 0.2 * sin (3 * phase)));
    }
}

static MgSource *
analyse_wave (Wave wave)
{
  write_wav ("a.wav", wave);
  return analyse ("a.wav");
}

static double
share_differing (const MgTrack *a, const MgTrack *b)
{
  int count = 0;

  for (int i = 0; i < a->length; i++)
    count += fabsf (a->hz[i] - b->hz[i]) > 0.2F * a->hz[i];
  return (double) count / a->length;
}

/* The speaker's own F0 is near 100 Hz. */
static void
hum_is_named_and_changes_nothing (void)
{
  const double lines[] = { 99.9, 120, 150.2, 173 };
  g_autoptr (MgSource) clean = analyse (SPEECH);

  for (gsize i = 0; i < G_N_ELEMENTS (lines); i++)
    {
      Wave wave = read_sound (SPEECH);
      g_autoptr (MgSource) source = NULL;

      add_hum (wave, lines[i], 0);
      source = analyse_wave (wave);
      assert_near (source->state->lattice->hum, lines[i], 0.2);
      g_assert_cmpfloat (share_differing (clean->state->track, source->state->track), <, 0.03);
    }
  assert_contains (run_cli ("pitch a.wav").err, "hum at 173 Hz");
  assert_contains (run_cli ("analyse a.wav").err, "hum at 173 Hz");
  assert_contains (run_cli ("pitch a.melograph").err, "hum at 173 Hz");
  g_assert_cmpstr (run_cli ("pitch a.wav --keep-hum").err, ==, "");
}

static double
with_a_long_pause (double time)
{
  return time > 14 && time < 46 ? 0 : phrase (fmod (time, 2));
}

static void
drifting_hum_is_no_voice_in_a_long_pause (void)
{
  Wave wave = sing (with_a_long_pause, 60, 8000);
  g_autoptr (MgSource) source = NULL;

  add_hum (wave, 99.9, 0.004);
  source = analyse_wave (wave);
  g_assert_cmpfloat (share_in_tune (source->state->track, with_a_long_pause, 0.3), >=, 0.995);
}

static double
held (G_GNUC_UNUSED double time)
{
  return 120;
}

static double
held_between_pauses (double time)
{
  return time > 0.3 && time < 4.7 ? 100 : 0;
}

static double
two_notes (double time)
{
  return time < 3.5 ? 100 : 170;
}

/* Each is sung evenly, with a swell, and with a loud end. */
static void
held_vowel_is_no_hum (void)
{
  const Melody melodies[] = { held, held_between_pauses, two_notes };

  for (gsize n = 0; n < 3 * G_N_ELEMENTS (melodies); n++)
    {
      Wave wave = sing (melodies[n / 3], 5, 16000);
      g_autoptr (MgSource) source = NULL;

      for (int i = 0; i < wave.length; i++)
        {
          const double gains[] = { 1, 0.25 + 0.75 * pow (sin (G_PI * i / wave.length), 2),
                                   i < 56000 ? 0.3 : 1 };

          wave.samples[i] *= (float) gains[n % 3];
        }
      source = analyse_wave (wave);
      g_assert_cmpfloat (source->state->lattice->hum, ==, 0);
      g_assert_cmpfloat (share_in_tune (source->state->track, melodies[n / 3], 0.3), >=, 0.98);
    }
}

static double
syllables (double time)
{
  return fmod (time, 0.6) > 0.3 ? 140 + 40 * sin (3 * time) : 0;
}

static double
share_wrong (const MgTrack *track, Melody melody)
{
  int count = 0;

  for (int i = 0; i < track->length; i++)
    {
      double hz = melody (mg_track_time (track, i));

      count += fabs (track->hz[i] - hz) > 0.2 * hz;
    }
  return (double) count / track->length;
}

/* Echoes as strong as the direct sound, which die by 60 dB in 0.6 s. */
static void
echo_is_no_voice (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autoptr (MgSource) source = NULL;
  g_autoptr (MgTrack) by_praat = NULL;
  Wave wave = sing (syllables, 6, 16000);
  float response[9600] = { 1 };

  for (int i = 80; i < (int) G_N_ELEMENTS (response); i++)
    response[i] = (float) (0.07 * g_rand_double_range (random, -1, 1) * pow (0.001, i / 9600.0));
  mg_degrade_convolve (&(MgExcerpt){ wave.samples, 0, wave.length, wave.rate },
                       &(MgExcerpt){ response, 0, G_N_ELEMENTS (response), wave.rate });
  source = analyse_wave (wave);
  by_praat = praat_pitch ("a.wav", 75, 300);
  g_assert_cmpfloat (share_wrong (source->state->track, syllables), <,
                     0.7 * share_wrong (by_praat, syllables));
}

/* The same speech at six other speeds, 10 dB down in all. Each tracker is held to what it finds
 * in the clean sound. */
static void
voices_behind_are_not_the_speaker (void)
{
  Wave wave = read_sound (SPEECH);
  g_autoptr (MgSource) clean = analyse (SPEECH);
  g_autoptr (MgSource) crowded = NULL;
  g_autoptr (MgTrack) praat_clean = praat_pitch (SPEECH, 60, 240);
  g_autoptr (MgTrack) praat_crowded = NULL;
  g_autofree float *babble = g_new0 (float, wave.length);

  for (int voice = 1; voice <= 6; voice++)
    for (int i = 0; i < wave.length; i++)
      babble[i] += wave.samples[(int) (i * (1 + 0.19 * voice) + 15000 * voice) % wave.length];
  mg_degrade_mix (&(MgExcerpt){ wave.samples, 0, wave.length, wave.rate },
                  &(MgExcerpt){ babble, 0, wave.length, wave.rate },
                  rms (wave.samples, wave.length) / sqrt (10));
  crowded = analyse_wave (wave);
  praat_crowded = praat_pitch ("a.wav", 60, 240);
  g_assert_cmpfloat (share_differing (clean->state->track, crowded->state->track), <,
                     0.7 * share_differing (praat_clean, praat_crowded));
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/surroundings/hum-is-named-and-changes-nothing", hum_is_named_and_changes_nothing);
  add_test ("/surroundings/drifting-hum-is-no-voice-in-a-long-pause",
            drifting_hum_is_no_voice_in_a_long_pause);
  add_test ("/surroundings/held-vowel-is-no-hum", held_vowel_is_no_hum);
  add_test ("/surroundings/echo-is-no-voice", echo_is_no_voice);
  add_test ("/surroundings/voices-behind-are-not-the-speaker", voices_behind_are_not_the_speaker);
  return g_test_run ();
}
