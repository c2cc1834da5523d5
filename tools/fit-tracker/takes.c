#include "fit-tracker/takes.h"

#include "fit-tracker/voices.h"
#include "pitch/mains-hum.h"
#include "reference/degrade.h"
#include "reference/random.h"
#include "signal/resample.h"

#include <string.h>

#define HOP MG_FEATURES_HOP
#define LEAD (MG_FEATURES_MARGIN + MG_FEATURES_CONTEXT * HOP)

/* Speech is read at this many times the rate, so that straight lines can join its samples. */
#define OVERSAMPLING 4

/* What wanders is worked out anew after this many samples. */
#define WANDER_STEP 8

/* In frames. */
#define LONGEST_TURN 390
#define MADE_UP_LENGTH 200

/* A sound at the analysis's rate, with its F0. */
typedef struct
{
  GArray *samples;
  GArray *truth;
} Speech;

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

/* Adds silent frames, and returns their samples. */
static MgExcerpt
lengthen (const Speech *speech, int n_frames)
{
  guint first = speech->samples->len;

  g_array_set_size (speech->truth, speech->truth->len + (guint) n_frames);
  g_array_set_size (speech->samples, speech->truth->len * HOP);
  return (MgExcerpt){ (float *) speech->samples->data + first, first, n_frames * HOP,
                      MG_FEATURES_RATE };
}

/* Reading at another rate than the analysis assumes changes speed, pitch and formants alike. */
static int
draw_rate (GRand *random)
{
  double octaves =
      mg_happens (random, 0.2) ? mg_between (random, -0.7, 1.1) : mg_between (random, -0.3, 0.3);

  return 100 * (int) lround (MG_FEATURES_RATE / exp2 (octaves) / 100);
}

static const MgReference *
draw_reference (const GPtrArray *references, GRand *random)
{
  return references->pdata[g_rand_int_range (random, 0, (int) references->len)];
}

/* A slow curve between -1 and 1, of a frame's number. */
typedef struct
{
  double speeds[2];
  double phases[2];
} Wander;

static Wander
draw_wander (GRand *random)
{
  return (Wander){ { mg_between (random, 0.03, 0.12), mg_between (random, 0.12, 0.35) },
                   { mg_between (random, 0, 2 * G_PI), mg_between (random, 0, 2 * G_PI) } };
}

static double
wander_at (const Wander *wander, double frame)
{
  return (sin (wander->speeds[0] * frame + wander->phases[0])
          + sin (wander->speeds[1] * frame + wander->phases[1]))
         / 2;
}

/* There are few sentences, and the networks would learn them by heart. So speed, and with it the
 * melody, wander. */
static void
read_wandering (const MgReference *reference, const MgExcerpt *turn, float *truth, GRand *random)
{
  int rate = OVERSAMPLING * draw_rate (random);
  int length = (int) (1.3 * OVERSAMPLING * turn->length) + 2;
  int start = (int) mg_between (
      random, 0, MAX (0, reference->sound->duration * rate - OVERSAMPLING * turn->length) + HOP);
  g_autofree float *samples = g_new0 (float, length);
  Wander wander = draw_wander (random);
  double depth = mg_between (random, 0, 0.25);
  double position = 0;
  double speed = 0;

  mg_resample_read (reference->sound, rate, start, length, samples, NULL);
  for (int i = 0; i < turn->length; i++)
    {
      int whole = (int) position;

      if (i % WANDER_STEP == 0)
        speed = OVERSAMPLING * exp2 (depth * wander_at (&wander, (double) i / HOP));
      if (i % HOP == 0)
        truth[i / HOP] = (float) (look_up (reference->frames, (start + position) / rate) * speed
                                  * turn->rate / rate);
      turn->samples[i] =
          samples[whole] + (float) (position - whole) * (samples[whole + 1] - samples[whole]);
      position += speed;
    }
}

/* Other syllables are the loud ones. */
static void
change_stress (const MgExcerpt *turn, GRand *random)
{
  Wander wander = draw_wander (random);
  double decibels = mg_between (random, 0, 10);
  float gain = 0;

  for (int i = 0; i < turn->length; i++)
    {
      if (i % WANDER_STEP == 0)
        gain = (float) pow (10, decibels * wander_at (&wander, (double) i / HOP) / 20);
      turn->samples[i] *= gain;
    }
}

static void
add_turn (const Speech *speech, const MgReference *reference, double level, GRand *random)
{
  int n_frames = (int) (reference->sound->duration / MG_FRAME_STEP * mg_between (random, 0.6, 1.1));
  MgExcerpt turn = lengthen (speech, CLAMP (n_frames, 1, LONGEST_TURN));

  read_wandering (reference, &turn, (float *) speech->truth->data + turn.start / HOP, random);
  mg_frame_features_remove_rumble (turn.samples, turn.length);
  change_stress (&turn, random);
  mg_degrade_set_level (&turn, level);
}

/* Other speakers, who talk at once and are further away. */
static void
add_babble (const MgExcerpt *sound, const GPtrArray *references, double level, GRand *random)
{
  g_autofree float *samples = g_new0 (float, sound->length);
  g_autofree float *voice = g_new0 (float, sound->length);
  MgExcerpt babble = { samples, 0, sound->length, sound->rate };

  for (int n = g_rand_int_range (random, 3, 11); n > 0; n--)
    {
      const MgSound *other = draw_reference (references, random)->sound;
      int rate = draw_rate (random);
      int length = CLAMP ((int) (other->duration * rate), 1, sound->length);
      int shift = g_rand_int_range (random, 0, length);

      mg_resample_read (other, rate, 0, length, voice, NULL);
      mg_degrade_set_level (&(MgExcerpt){ voice, 0, length, rate },
                            mg_decibels_between (random, -5, 0));
      for (int i = 0; i < sound->length; i++)
        samples[i] += voice[(i + shift) % length];
    }
  if (mg_happens (random, 0.4))
    mg_degrade_add_room (&babble, random);
  mg_degrade_filter (
      &babble, (MgBand){ mg_between (random, 40, 200), 4000, 2, mg_between (random, -0.4, 0.5) });
  mg_degrade_mix (sound, &babble, level);
}

static void
add_surroundings (const MgExcerpt *sound, const GPtrArray *references, GRand *random)
{
  gboolean in_room = mg_happens (random, 0.38);
  double often = in_room ? 0.5 : 1;
  double level = 0;

  if (in_room)
    mg_degrade_add_room (sound, random);
  level = mg_degrade_rms (sound);
  if (mg_happens (random, 0.08))
    mg_degrade_add_hum (sound, level * mg_decibels_between (random, -45, -15), random);
  if (mg_happens (random, 0.25 * often))
    add_babble (sound, references,
                level * mg_decibels_between (random, mg_happens (random, 0.3) ? -30 : -15, -6),
                random);
  else if (mg_happens (random, 0.33 * often))
    mg_degrade_add_noise (sound, mg_between (random, -0.8, -0.1),
                          level * mg_decibels_between (random, -18, -5), random);
  else if (mg_happens (random, 0.35))
    mg_degrade_add_noise (sound, mg_between (random, -1, 0),
                          level * mg_decibels_between (random, -50, -18), random);
}

static void
add_microphone (const MgExcerpt *sound, GRand *random)
{
  if (mg_happens (random, 0.2))
    mg_degrade_filter (sound,
                       (MgBand){ mg_between (random, 240, 360), mg_between (random, 3200, 3800),
                                 g_rand_int_range (random, 4, 9), 0 });
  else if (mg_happens (random, 0.7))
    mg_degrade_filter (sound,
                       (MgBand){ mg_between (random, 20, 160), mg_between (random, 3000, 8000), 2,
                                 mg_between (random, -0.4, 0.5), mg_between (random, 0, 5),
                                 mg_between (random, 0, 100) });
}

/* As the tracker does. */
static MgTake *
measure (const Speech *speech)
{
  int n_frames = (int) speech->truth->len;
  int n_measured = n_frames + 2 * MG_FEATURES_CONTEXT;
  int length = mg_frame_features_count_samples (n_measured);
  g_autofree float *samples = g_new0 (float, length);
  MgFrameFeatures *features = g_new (MgFrameFeatures, n_measured);
  MgTake take = { n_frames, features + MG_FEATURES_CONTEXT,
                  g_memdup2 (speech->truth->data, sizeof (float) * (gsize) n_frames) };
  MgMainsHum hum;

  memcpy (samples + LEAD, speech->samples->data, sizeof (float) * speech->samples->len);
  mg_frame_features_remove_rumble (samples, length);
  hum = mg_mains_hum_find (samples + LEAD, n_frames * HOP);
  mg_mains_hum_remove (samples + LEAD, n_frames * HOP, &hum);
  mg_frame_features_measure (samples, n_measured, features);
  return g_memdup2 (&take, sizeof take);
}

static void
converse (const Speech *speech, const GPtrArray *references, GRand *random)
{
  add_turn (speech, draw_reference (references, random), 0.05, random);
  if (mg_happens (random, 0.08))
    lengthen (speech, g_rand_int_range (random, 20, 500));
  if (mg_happens (random, 0.15))
    add_turn (speech, draw_reference (references, random),
              0.05 * mg_decibels_between (random, -14, 14), random);
}

MgTake *
mg_take_new (const GPtrArray *references, GRand *random)
{
  g_autoptr (GArray) samples = g_array_new (FALSE, TRUE, sizeof (float));
  g_autoptr (GArray) truth = g_array_new (FALSE, TRUE, sizeof (float));
  Speech speech = { samples, truth };
  gboolean is_made_up = mg_happens (random, 0.09);
  MgExcerpt sound = lengthen (&speech, is_made_up ? MADE_UP_LENGTH : 0);

  if (!is_made_up)
    converse (&speech, references, random);
  else if (mg_happens (random, 0.12))
    mg_degrade_add_noise (&sound, mg_between (random, -1, 0.3), 0.1, random);
  else
    mg_voice_make_up (&sound, (float *) truth->data, random);

  sound = (MgExcerpt){ (float *) samples->data, 0, (int) samples->len, MG_FEATURES_RATE };
  if (!is_made_up || mg_happens (random, 0.6))
    {
      add_surroundings (&sound, references, random);
      add_microphone (&sound, random);
    }
  return measure (&speech);
}

void
mg_take_free (MgTake *take)
{
  g_free (take->features - MG_FEATURES_CONTEXT);
  g_free (take->truth);
  g_clear_pointer (&take->lattice, mg_lattice_unref);
  g_free (take->cues);
  g_free (take->surroundings);
  g_free (take);
}
