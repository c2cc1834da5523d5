#include "support/support.h"

#include "playback/renderer.h"

/* Harmonics that fall away, raised around two formants. */
static double
harmonic_level (double hz, int number)
{
  return (1 + 3 * exp (-pow ((hz - 600) / 200, 2)) + 3 * exp (-pow ((hz - 1500) / 300, 2)))
         / number;
}

Wave
sing (Melody melody, double duration, int rate)
{
  Wave wave = { keep (g_new0 (float, (gsize) (duration * rate) + 1)),
                (int) lround (duration * rate), rate };
  double phase = 0;

  for (int i = 0; i < wave.length; i++)
    {
      double hz = melody ((double) i / rate);

      phase += 2 * G_PI * hz / rate;
      for (int k = 1; hz > 0 && k <= 24 && k * hz < MIN (3500, 0.45 * rate); k++)
        wave.samples[i] += (float) (0.1 * harmonic_level (k * hz, k) * sin (k * phase));
    }
  return wave;
}

void
add_noise (Wave wave, double amplitude)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (int i = 0; i < wave.length; i++)
    wave.samples[i] += (float) g_rand_double_range (random, -amplitude, amplitude);
}

double
phrase (double time)
{
  gboolean voiced = time > 0.2 && time < 1.85 && fmod (time - 0.2, 0.58) < 0.49;

  return voiced ? 150 + 40 * sin (2 * G_PI * time / 0.9) : 0;
}

void
write_sound (const char *path, Wave wave, int n_channels, int format)
{
  SF_INFO info = { .samplerate = wave.rate, .channels = n_channels, .format = format };
  SNDFILE *file = NULL;

  g_assert_no_errno (g_mkdir_with_parents (keep (g_path_get_dirname (path)), 0700));
  file = sf_open (path, SFM_WRITE, &info);
  g_assert_nonnull (file);
  g_assert_cmpint (sf_writef_float (file, wave.samples, wave.length), ==, wave.length);
  g_assert_cmpint (sf_close (file), ==, 0);
}

void
write_wav (const char *path, Wave wave)
{
  write_sound (path, wave, 1, SF_FORMAT_WAV | SF_FORMAT_PCM_16);
}

Wave
read_sound (const char *path)
{
  SF_INFO info = { 0 };
  SNDFILE *file = sf_open (path, SFM_READ, &info);
  Wave wave = { NULL, 0, info.samplerate };

  g_assert_nonnull (file);
  g_assert_cmpint (info.channels, ==, 1);
  wave.samples = keep (g_new (float, info.frames + 1));
  wave.length = (int) sf_readf_float (file, wave.samples, info.frames);
  sf_close (file);
  return wave;
}

MgSound *
open_sound (const char *path)
{
  g_autoptr (GError) error = NULL;
  MgSound *sound = mg_sound_open (path, MG_CHANNEL_AUTO, NULL, &error);

  g_assert_no_error (error);
  return sound;
}

double
rms (const float *samples, int length)
{
  double sum = 0;

  for (int i = 0; i < length; i++)
    sum += samples[i] * samples[i];
  return sqrt (sum / length);
}

double
share_in_tune (const MgTrack *track, Melody melody, double semitones)
{
  int n_right = 0;
  int n_frames = 0;

  for (int i = 4; i < track->length - 4; i++)
    {
      double time = mg_track_time (track, i);
      gboolean voiced = melody (time) > 0;

      if ((melody (time - 0.035) > 0) != voiced || (melody (time + 0.035) > 0) != voiced)
        continue;
      n_frames++;
      n_right += voiced ? fabs (mg_semitones (track->hz[i], melody (time))) <= semitones
                        : track->hz[i] == 0;
    }
  g_assert_cmpint (n_frames, >, 0);
  return (double) n_right / n_frames;
}

MgDocument *
open_document (const char *path)
{
  g_autoptr (MgSource) source = analyse (path);
  MgDocument *document = mg_document_new ();

  mg_document_reset (document, source->state);
  return document;
}

void
write_faster (const char *from, const char *to, double speed)
{
  Wave wave = read_sound (from);

  wave.rate = (int) (wave.rate * speed);
  write_wav (to, wave);
}

double
low_voice (double time)
{
  gboolean speaks = (time >= 0.2 && time < 1.4) || (time >= 2.8 && time < 4.2);

  return speaks ? 115 + 15 * sin (2 * G_PI * time) : 0;
}

double
high_voice (double time)
{
  return time >= 1.8 && time < 3.2 ? 270 + 35 * sin (2 * G_PI * time) : 0;
}

void
write_two_voices (const char *path, double leak)
{
  Wave low = sing (low_voice, 4.4, 16000);
  Wave high = sing (high_voice, 4.4, 16000);
  Wave both = { keep (g_new (float, 2 * (gsize) low.length)), 2 * low.length, low.rate };

  for (gssize i = 0; i < low.length; i++)
    {
      both.samples[2 * i] = (float) (0.5 * (low.samples[i] + leak * high.samples[i]));
      both.samples[2 * i + 1] = (float) (0.5 * (high.samples[i] + leak * low.samples[i]));
    }
  add_noise (both, 1e-4);
  both.length = low.length;
  write_sound (path, both, 2, SF_FORMAT_WAV | SF_FORMAT_PCM_16);
}

void
say_sentence (const char *path, double key, const char *points)
{
  g_autoptr (MgSource) source = analyse (SENTENCE);
  g_autoptr (MgTargets) targets = mg_targets_new ();
  g_autoptr (MgProsody) prosody = NULL;
  g_autoptr (MgRenderer) renderer = NULL;

  for (char *next = (char *) points; *next != '\0';)
    {
      double time = g_ascii_strtod (next, &next);

      mg_targets_append (targets,
                         (MgTarget){ time, mg_transpose (key, g_ascii_strtod (next, &next)) });
    }
  prosody = mg_prosody_new ((MgProsody){ source->state->track, true, { targets, .linear = true } });
  renderer = mg_renderer_new (source->sound, prosody);
  g_assert_true (
      mg_renderer_write (renderer, MG_SPAN_ALL, path, MG_WRITE_REPLACE, NULL, NULL, NULL));
}

void
write_sentence_words (const char *path)
{
  write_text (
      path,
      "\"ooTextFile\"\n\"TextGrid\"\n0 2.99 <exists> 1\n\"IntervalTier\" \"words\" 0 2.99 8\n"
      "0 0.2 \"\"\n0.2 0.55 \"he was\"\n0.55 1.1 \"not\"\n1.1 1.5 \"an ill\"\n1.5 2.1 \"disposed\"\n"
      "2.1 2.33 \"young\"\n2.33 2.8 \"man\"\n2.8 2.99 \"\"\n");
}
