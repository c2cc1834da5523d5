#include "support/support.h"
#include "synth/psola.h"

/* The phrase upside down, and so up to nine semitones away from it. */
static double
mirrored (double time)
{
  return 150 * 150 / (150 + 40 * sin (2 * G_PI * time / 0.9));
}

static double
mirrored_phrase (double time)
{
  return phrase (time) > 0 ? mirrored (time) : 0;
}

static double
follow_mirrored (G_GNUC_UNUSED gconstpointer data, double time)
{
  return mirrored (time);
}

/* Resynthesises @wave in blocks of @block samples, from the last to the first. */
static Wave
resynthesise (Wave wave, int block)
{
  Wave result = { keep (g_new (float, wave.length)), wave.length, wave.rate };
  g_autoptr (MgSource) source = NULL;
  g_autoptr (MgPsola) psola = NULL;

  write_sound ("in.wav", wave, 1, SF_FORMAT_WAV | SF_FORMAT_FLOAT);
  source = analyse ("in.wav");
  psola = mg_psola_new (source->sound, source->state->track, (MgContour){ follow_mirrored, NULL });
  for (int start = (wave.length - 1) / block * block; start >= 0; start -= block)
    g_assert_true (mg_psola_read (psola, start, MIN (block, wave.length - start),
                                  result.samples + start, NULL));
  return result;
}

static void
praat_hears_the_new_melody (void)
{
  g_autoptr (MgTrack) heard = NULL;

  write_wav ("out.wav", resynthesise (sing (phrase, 2, 16000), 32000));
  heard = praat_pitch ("out.wav", 75, 400);
  g_assert_cmpfloat (share_in_tune (heard, mirrored_phrase, 0.25), >=, 0.99);
}

static void
hum_has_the_melody_and_not_the_noise (void)
{
  Wave wave = sing (phrase, 2, 16000);
  g_autoptr (MgSource) source = NULL;
  g_autoptr (MgPsola) psola = NULL;
  g_autoptr (MgTrack) heard = NULL;

  add_noise (wave, 0.01);
  write_wav ("in.wav", wave);
  source = analyse ("in.wav");
  psola = mg_psola_new (source->sound, source->state->track, (MgContour){ follow_mirrored, NULL });
  mg_psola_hum (psola);
  g_assert_true (mg_psola_read (psola, 0, wave.length, wave.samples, NULL));
  write_wav ("out.wav", wave);
  heard = praat_pitch ("out.wav", 75, 400);
  g_assert_cmpfloat (share_in_tune (heard, mirrored_phrase, 0.25), >=, 0.99);
  g_assert_cmpfloat (rms (wave.samples, 400), ==, 0);
}

static void
any_part_is_as_in_the_whole (void)
{
  Wave wave = sing (phrase, 2, 22050);
  Wave whole = resynthesise (wave, wave.length);
  Wave parts = resynthesise (wave, 777);

  g_assert_cmpmem (whole.samples, sizeof (float) * whole.length, parts.samples,
                   sizeof (float) * parts.length);
}

static void
unvoiced_sound_passes_unchanged (void)
{
  Wave wave = sing (phrase, 2, 16000);
  Wave result;

  add_noise (wave, 0.003);
  result = resynthesise (wave, 4096);
  g_assert_cmpmem (result.samples, sizeof (float) * 2400, wave.samples, sizeof (float) * 2400);
  g_assert_cmpmem (result.samples + 30500, sizeof (float) * 1500, wave.samples + 30500,
                   sizeof (float) * 1500);
}

static void
loudness_stays (void)
{
  Wave wave = sing (phrase, 2, 16000);
  Wave result = resynthesise (wave, 4096);

  for (int start = 4000; start < 9000; start += 1600)
    assert_near (20 * log10 (rms (result.samples + start, 1600) / rms (wave.samples + start, 1600)),
                 0, 1);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/psola/praat-hears-the-new-melody", praat_hears_the_new_melody);
  add_test ("/psola/hum-has-the-melody-and-not-the-noise", hum_has_the_melody_and_not_the_noise);
  add_test ("/psola/any-part-is-as-in-the-whole", any_part_is_as_in_the_whole);
  add_test ("/psola/unvoiced-sound-passes-unchanged", unvoiced_sound_passes_unchanged);
  add_test ("/psola/loudness-stays", loudness_stays);
  return g_test_run ();
}
