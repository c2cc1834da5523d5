#include "pitch/pulses.h"
#include "support/support.h"

static MgLattice *
listen_to (Wave wave, guint n_threads)
{
  g_autoptr (MgSound) sound = NULL;

  write_wav ("a.wav", wave);
  sound = open_sound ("a.wav");
  return mg_tracker_find_candidates (sound, sound->duration, FALSE, NULL,
                                     &(MgJob){ .n_threads = n_threads }, NULL);
}

static MgTrack *
track_wave (Wave wave, MgPitchOptions options, MgPitchRange *range)
{
  g_autoptr (MgLattice) lattice = listen_to (wave, 0);
  MgPitchRange unwanted;

  return mg_tracker_choose (lattice, &options, range != NULL ? range : &unwanted);
}

static void
follows_a_known_melody (void)
{
  g_autoptr (MgTrack) track = track_wave (sing (phrase, 2, 44100), (MgPitchOptions){ 0 }, NULL);

  g_assert_cmpint (track->length, ==, 200);
  g_assert_cmpfloat (share_in_tune (track, phrase, 0.2), >=, 0.99);
}

static void
noise_and_silence_are_unvoiced (void)
{
  for (int amplitude = 0; amplitude <= 1; amplitude++)
    {
      Wave wave = { keep (g_new0 (float, 32000)), 32000, 16000 };
      g_autoptr (MgTrack) track = NULL;

      if (amplitude > 0)
        add_noise (wave, 0.3);
      track = track_wave (wave, (MgPitchOptions){ 0 }, NULL);
      for (int i = 0; i < track->length; i++)
        g_assert_cmpfloat (track->hz[i], ==, 0);
    }
}

static void
agrees_with_praat_on_real_speech (void)
{
  g_autoptr (MgTrack) theirs = praat_pitch (SPEECH, 60, 240);
  g_autoptr (MgSource) ours = analyse (SPEECH);
  int n_voiced = 0;
  int n_agreed = 0;

  for (int i = 0; i < theirs->length; i++)
    if (theirs->hz[i] > 0)
      {
        n_voiced++;
        n_agreed +=
            fabs (mg_semitones (mg_track_sample (ours->state->track, mg_track_time (theirs, i)),
                                theirs->hz[i]))
            < 1;
      }
  g_assert_cmpint (n_agreed, >, 0.85 * n_voiced);
}

static double
swing (double time)
{
  return fabs (time - 2) > 0.15 ? 0.5 - 0.5 * cos (2 * G_PI * time) : NAN;
}

static double
bass (double time)
{
  return isnan (swing (time)) ? 0 : 55 + 25 * swing (time);
}

static double
child (double time)
{
  return isnan (swing (time)) ? 0 : 500 + 400 * swing (time);
}

static double
dialogue (double time)
{
  return time < 2 ? 1.3 * bass (time) : 0.5 * child (time);
}

static void
f0_and_targets_reach_every_voice (void)
{
  const struct
  {
    Melody melody;
    double lowest;
    double highest;
  } voices[] = { { bass, 55, 80 }, { child, 500, 900 }, { dialogue, 71.5, 450 } };

  for (gsize i = 0; i < G_N_ELEMENTS (voices); i++)
    {
      g_autoptr (MgSource) source = NULL;
      double to_lowest = 99;
      double to_highest = 99;

      write_wav ("a.wav", sing (voices[i].melody, 4, 16000));
      source = analyse ("a.wav");
      g_assert_cmpfloat (share_in_tune (source->state->track, voices[i].melody, 0.5), >=, 0.97);
      for (guint j = 0; j < source->state->targets->len; j++)
        {
          to_lowest = MIN (
              to_lowest, fabs (mg_semitones (source->state->targets->at[j].hz, voices[i].lowest)));
          to_highest =
              MIN (to_highest,
                   fabs (mg_semitones (source->state->targets->at[j].hz, voices[i].highest)));
        }
      g_assert_cmpfloat (MAX (to_lowest, to_highest), <, 0.5);
    }
}

/* Evenly from 100 to 200 Hz, so the quartiles are 125 and 175. */
static double
glide (double time)
{
  return 100 + 25 * time;
}

static void
range_rules_are_as_published (void)
{
  MgPitchRange range;

  mg_track_unref (
      track_wave (sing (glide, 4, 16000), (MgPitchOptions){ .rule = MG_RANGE_2007 }, &range));
  assert_near (range.floor, 0.75 * 125, 1);
  assert_near (range.ceiling, 1.5 * 175, 2);

  mg_track_unref (
      track_wave (sing (glide, 4, 16000), (MgPitchOptions){ .rule = MG_RANGE_PLUGIN }, &range));
  g_assert_cmpfloat (range.floor, ==, 90);
  g_assert_cmpfloat (range.ceiling, ==, 360);
}

static void
manual_range_is_kept (void)
{
  g_autoptr (MgTrack) track =
      track_wave (sing (glide, 4, 16000), (MgPitchOptions){ .floor = 140, .ceiling = 180 }, NULL);

  for (int i = 0; i < track->length; i++)
    g_assert_true (track->hz[i] == 0 || (track->hz[i] > 139.9 && track->hz[i] < 180.1));
  assert_in_tune (mg_track_sample (track, 2.4), 160, 0.1);
}

static double
repeated_phrase (double time)
{
  return phrase (fmod (time, 2));
}

static void
threads_make_no_difference (void)
{
  Wave wave = sing (repeated_phrase, 45, 11025);
  g_autoptr (MgLattice) alone = listen_to (wave, 1);
  g_autoptr (MgLattice) together = listen_to (wave, 3);

  g_assert_cmpmem (alone->frames, sizeof (MgLatticeFrame) * alone->length, together->frames,
                   sizeof (MgLatticeFrame) * together->length);
}

static double
steady (G_GNUC_UNUSED double time)
{
  return 123;
}

static void
pulses_are_one_period_apart (void)
{
  Wave wave = sing (steady, 1, 16000);
  g_autoptr (MgTrack) track = mg_track_new (0, 0.01, 100);
  g_autoptr (GArray) pulses = NULL;

  /* The track is a little wrong: the waveform must put that right. */
  for (int i = 0; i < track->length; i++)
    track->hz[i] = 130;
  pulses = mg_pulses_find (&(MgExcerpt){ wave.samples, 0, wave.length, wave.rate }, track,
                           (MgSpan){ 0.2, 0.8 }, (MgSpan){ 0.2, 0.8 });
  assert_near (pulses->len, 0.6 * 123, 1.01);
  for (guint i = 1; i < pulses->len; i++)
    assert_near (g_array_index (pulses, double, i) - g_array_index (pulses, double, i - 1),
                 16000.0 / 123, 0.3);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/pitch/follows-a-known-melody", follows_a_known_melody);
  add_test ("/pitch/noise-and-silence-are-unvoiced", noise_and_silence_are_unvoiced);
  add_test ("/pitch/agrees-with-praat-on-real-speech", agrees_with_praat_on_real_speech);
  add_test ("/pitch/f0-and-targets-reach-every-voice", f0_and_targets_reach_every_voice);
  add_test ("/pitch/range-rules-are-as-published", range_rules_are_as_published);
  add_test ("/pitch/manual-range-is-kept", manual_range_is_kept);
  add_test ("/pitch/threads-make-no-difference", threads_make_no_difference);
  add_test ("/pitch/pulses-are-one-period-apart", pulses_are_one_period_apart);
  return g_test_run ();
}
