#include "fit-tracker/takes.h"

#include "signal/resample.h"

#define LEAD (MG_FEATURES_MARGIN + MG_FEATURES_HOP)

static MgTake *
begin_take (int n_frames, MgExcerpt *sound)
{
  MgTake *take = g_new (MgTake, 1);

  *take = (MgTake){ n_frames, g_new (MgFrameFeatures, n_frames + 2) + 1, g_new0 (float, n_frames) };
  *sound = (MgExcerpt){ NULL, 0, mg_frame_features_count_samples (n_frames + 2), MG_FEATURES_RATE };
  sound->samples = g_new0 (float, sound->length);
  return take;
}

static MgTake *
finish_take (MgTake *take, MgExcerpt *sound)
{
  mg_frame_features_measure (sound->samples, take->n_frames + 2, take->features - 1);
  g_free (sound->samples);
  return take;
}

void
mg_take_free (MgTake *take)
{
  g_free (take->features - 1);
  g_free (take->truth);
  g_free (take);
}

static double
look_up (const GArray *frames, double time)
{
  guint next = mg_search_times (frames->data, frames->len, sizeof (MgReferenceFrame), time);
  const MgReferenceFrame *after = (const MgReferenceFrame *) frames->data + next;
  double share = 0;

  if (next == 0 || next == frames->len)
    return -1;
  share = (time - after[-1].time) / (after->time - after[-1].time);
  if (after[-1].hz > 0 && after->hz > 0)
    return after[-1].hz + share * (after->hz - after[-1].hz);
  return share < 0.5 ? after[-1].hz : after->hz;
}

/* Reading at another rate than the analysis assumes changes speed, pitch and formants alike. */
static MgTake *
read_take (const MgReference *reference, int rate, int shift, MgExcerpt *sound)
{
  MgTake *take = begin_take ((int) (reference->sound->duration * rate / MG_FEATURES_HOP), sound);

  mg_resample_read (reference->sound, rate, shift - LEAD, sound->length, sound->samples, NULL);
  for (int i = 0; i < take->n_frames; i++)
    take->truth[i] =
        (float) (look_up (reference->frames, (double) (i * MG_FEATURES_HOP + shift) / rate)
                 * MG_FEATURES_RATE / rate);
  return take;
}

static gboolean
happens (GRand *random, double probability)
{
  return g_rand_double (random) < probability;
}

static double
between (GRand *random, double least, double most)
{
  return g_rand_double_range (random, least, most);
}

static void
add_hum (const MgExcerpt *sound, double level, GRand *random)
{
  double mains = g_rand_boolean (random) ? 50 : 60;

  for (int k = 1; k <= 5; k++)
    {
      double amplitude = level * between (random, 0, 2) / k;

      for (int i = 0; i < sound->length; i++)
        sound->samples[i] += (float) (amplitude * sin (2 * G_PI * k * mains * i / sound->rate + k));
    }
}

static void
alter (const MgExcerpt *sound, GRand *random)
{
  double level = mg_degrade_rms (sound);

  if (happens (random, 0.12))
    mg_degrade_reverberate (sound, between (random, 0.1, 0.5), between (random, 0.05, 0.4), random);
  if (happens (random, 0.1))
    add_hum (sound, level * pow (10, between (random, -2.5, -1.2)), random);
  if (happens (random, 0.35))
    mg_degrade_add_noise (sound, between (random, -0.8, -0.1),
                          level * pow (10, between (random, -0.9, -0.25)), random);
  else if (happens (random, 0.3))
    mg_degrade_add_noise (sound, between (random, -1, 0),
                          level * pow (10, between (random, -2.2, -0.9)), random);

  if (happens (random, 0.3))
    mg_degrade_filter (sound, (MgBand){ between (random, 240, 360), between (random, 3200, 3800),
                                        g_rand_int_range (random, 4, 9), 0 });
  else if (happens (random, 0.6))
    mg_degrade_filter (sound, (MgBand){ between (random, 20, 140), between (random, 3000, 8000), 2,
                                        between (random, -0.3, 0.4) });
}

MgTake *
mg_take_altered (const MgReference *reference, GRand *random)
{
  gboolean wide = happens (random, 0.15);
  double octaves = between (random, wide ? -0.7 : -0.3, wide ? 1.1 : 0.3);
  MgExcerpt sound;
  MgTake *take = read_take (reference, 100 * (int) lround (MG_FEATURES_RATE / exp2 (octaves) / 100),
                            g_rand_int_range (random, 0, MG_FEATURES_HOP), &sound);

  alter (&sound, random);
  return finish_take (take, &sound);
}

MgTake *
mg_take_plain (const MgReference *reference, MgCondition condition, GRand *random)
{
  MgExcerpt sound;
  MgTake *take = read_take (reference, MG_FEATURES_RATE, 0, &sound);

  mg_degrade (&sound, condition, random);
  return finish_take (take, &sound);
}

/* Harmonics that fall away at some slope, with one formant. */
static void
sing (const MgExcerpt *sound, float *truth, MgFrames frames, double centre, GRand *random)
{
  double swing = between (random, 0, 0.5);
  double speed = between (random, 0.2, 2);
  double start = between (random, 0, 2 * G_PI);
  double slope = between (random, 0.3, 2.5);
  double formant = between (random, 300, 1500);
  double boost = happens (random, 0.5) ? between (random, 0, 5) : 0;
  double gain = between (random, 0.03, 0.1);
  double phase = 0;

  for (int i = frames.first * MG_FEATURES_HOP - MG_FEATURES_HOP / 2;
       i < frames.end * MG_FEATURES_HOP - MG_FEATURES_HOP / 2; i++)
    {
      double hz =
          mg_clamp (centre * exp2 (swing * sin (start + 2 * G_PI * speed * i / sound->rate)),
                    MG_LOWEST_F0, MG_HIGHEST_F0);

      phase += 2 * G_PI * hz / sound->rate;
      for (int k = 1; k <= 20 && k * hz < 3600; k++)
        sound->samples[LEAD + i] +=
            (float) (gain * (1 + boost / (1 + pow ((k * hz - formant) / 120, 2))) * pow (k, -slope)
                     * sin (k * phase));
      if (i % MG_FEATURES_HOP == 0)
        truth[i / MG_FEATURES_HOP] = (float) hz;
    }
}

MgTake *
mg_take_made_up (GRand *random)
{
  double centre = exp2 (between (random, log2 (MG_LOWEST_F0), log2 (MG_HIGHEST_F0)));
  MgExcerpt sound;
  MgTake *take = begin_take (150, &sound);

  if (happens (random, 0.15))
    {
      mg_degrade_add_noise (&sound, between (random, -1, 0.3), 0.1, random);
      return finish_take (take, &sound);
    }
  for (int first = g_rand_int_range (random, 0, 12); first < take->n_frames;)
    {
      int end = first + g_rand_int_range (random, 15, 200);

      sing (&sound, take->truth, (MgFrames){ first, MIN (end, take->n_frames) }, centre, random);
      first = end + g_rand_int_range (random, 6, 30);
    }
  if (happens (random, 0.6))
    alter (&sound, random);
  return finish_take (take, &sound);
}
