#include "signal/crosstalk.h"

#include "base/quantile.h"
#include "base/spans.h"
#include "signal/resample.h"
#include "signal/series.h"

/* Levels are those of the band below 2 kHz, where the voice is, over three frames. */
#define RATE 4000
#define HOP 40
#define BLOCK_FRAMES 1000

/* In decibels. Levels are counted from far below silence, so that none is negative. */
#define FULL_SCALE 200.0
#define LOUD_RANGE 15.0   /* the frames from which a leak is estimated, below the loudest */
#define SPEECH_RANGE 45.0 /* nothing further below the loudest is speech */
#define ABOVE_NOISE 8.0
#define MOST_MARGIN 6.0 /* by which own speech exceeds the leak */
#define ECHO_DECAY 1.5  /* for each frame: a room in which 60 dB take 0.4 s */

/* In frames. */
#define SHORTEST_SPEECH 6
#define SHORTEST_LEAK 3

typedef struct
{
  GArray *levels; /* of float, for each frame */
  double loud;
  double audible;
} Channel;

/* How the voice of one channel reaches another. */
typedef struct
{
  double gain;
  double separation;
  double midway; /* the difference in level that is halfway between the two voices' */
} Leak;

static double
get_level (const Channel *channel, guint frame)
{
  return g_array_index (channel->levels, float, frame);
}

static void
clear_channel (gpointer channel)
{
  g_clear_pointer (&((Channel *) channel)->levels, g_array_unref);
}

static float
measure_level (const float *samples)
{
  const int length = 3 * HOP;
  double sum = 0;
  double squares = 0;

  for (int i = 0; i < length; i++)
    {
      sum += samples[i];
      squares += (double) samples[i] * samples[i];
    }
  return (float) (FULL_SCALE + 10 * log10 (MAX (squares - sum * sum / length, 1e-12) / length));
}

static gboolean
measure_channel (Channel *channel, const MgSound *sound, guint n_frames, const MgJob *job,
                 GError **error)
{
  const int length = (BLOCK_FRAMES + 2) * HOP;
  g_autofree float *samples = g_new (float, length);
  g_autoptr (GArray) sorted = NULL;

  channel->levels = g_array_sized_new (FALSE, FALSE, sizeof (float), n_frames);
  for (gint64 first = 0; first < n_frames; first += BLOCK_FRAMES)
    {
      double done = (sound->channel - 1 + (double) first / n_frames) / sound->n_channels;

      if (!mg_resample_read (sound, RATE, first * HOP - 3 * HOP / 2, length, samples, error)
          || !mg_job_advance (job, done, error))
        return FALSE;
      for (gint64 i = 0; i < MIN (BLOCK_FRAMES, n_frames - first); i++)
        g_array_append_vals (channel->levels, &(float){ measure_level (samples + i * HOP) }, 1);
    }
  sorted = g_array_copy (channel->levels);
  mg_sort_floats (sorted);
  channel->loud = mg_quantile (sorted, 0.995);
  channel->audible = MAX (mg_quantile (sorted, 0.05) + ABOVE_NOISE, channel->loud - SPEECH_RANGE);
  channel->audible = MIN (channel->audible, channel->loud - LOUD_RANGE);
  return TRUE;
}

/* Of the level of @to above that of @from, in the frames where @from is loud and that difference is
 * under @limit. */
static double
find_difference (const Channel *from, const Channel *to, double limit, double quantile)
{
  g_autoptr (GArray) differences = g_array_new (FALSE, FALSE, sizeof (float));

  for (guint i = 0; i < from->levels->len; i++)
    {
      double difference = get_level (to, i) - get_level (from, i);

      if (get_level (from, i) > from->loud - LOUD_RANGE && difference <= limit)
        g_array_append_vals (differences, &(float){ (float) MAX (FULL_SCALE + difference, 0) }, 1);
    }
  mg_sort_floats (differences);
  return differences->len > 0 ? mg_quantile (differences, quantile) - FULL_SCALE : limit;
}

/* The differences in level fall into two clusters, one for each voice. Their distance does not
 * depend on the gain of either microphone. */
static Leak
estimate_leak (const Channel *from, const Channel *to)
{
  double lowest = find_difference (from, to, FULL_SCALE, 0.05);
  double highest = -find_difference (to, from, FULL_SCALE, 0.05);
  Leak leak = { .midway = (lowest + highest) / 2 };

  leak.gain = find_difference (from, to, leak.midway, 0.5);
  leak.separation = -leak.gain - find_difference (to, from, -leak.midway, 0.5);
  return leak;
}

/* Flags the frames of @to that hold nothing but the voice of @from, or its echo. */
static void
flag_leak (const Channel *from, const Channel *to, Leak leak, bool *foreign)
{
  gboolean one_voice = leak.separation < MG_LEAST_SEPARATION;
  double margin = MIN (leak.separation / 3, MOST_MARGIN);
  double heard = 0;

  for (guint i = 0; i < to->levels->len; i++)
    {
      heard -= ECHO_DECAY;
      if (get_level (to, i) - get_level (from, i) < leak.midway)
        heard = MAX (heard, get_level (from, i));
      if (one_voice)
        foreign[i] |= leak.midway < 0;
      else
        foreign[i] |= heard > from->audible && get_level (to, i) < heard + leak.gain + margin;
    }
}

/* A stretch runs from one leak to the next, and has some speech in it. */
static GArray *
collect_stretches (const Channel *channel, const bool *foreign)
{
  GArray *stretches = mg_spans_new ();
  int length = (int) channel->levels->len;

  for (int first = 0, end = 0; first < length; first = ++end)
    {
      int n_audible = 0;

      for (; end < length && !foreign[end]; end++)
        n_audible += get_level (channel, (guint) end) > channel->audible;
      if (n_audible >= SHORTEST_SPEECH)
        mg_spans_add (stretches, mg_series_span ((MgFrames){ first, end }),
                      (SHORTEST_LEAK - 0.5) * MG_SERIES_STEP);
    }
  return stretches;
}

static GArray *
find_stretches (MgCrosstalk *crosstalk, const GArray *channels, guint index)
{
  const Channel *own = &g_array_index (channels, Channel, index);
  g_autofree bool *foreign = g_new0 (bool, own->levels->len + 1);

  for (guint i = 0; i < channels->len; i++)
    if (i != index)
      {
        const Channel *other = &g_array_index (channels, Channel, i);
        Leak leak = estimate_leak (other, own);

        flag_leak (other, own, leak, foreign);
        crosstalk->separation = MAX (crosstalk->separation, leak.separation);
        crosstalk->imbalance = MAX (crosstalk->imbalance, leak.midway);
      }
  return collect_stretches (own, foreign);
}

gboolean
mg_crosstalk_find (MgCrosstalk *crosstalk, const MgSound *sound, double duration, const MgJob *job,
                   GError **error)
{
  g_autoptr (GArray) channels = g_array_new (FALSE, TRUE, sizeof (Channel));
  guint n_frames = (guint) ceil (MIN (duration, sound->duration) / MG_SERIES_STEP);
  MgJob quiet = mg_job_make_quiet (job);

  *crosstalk = (MgCrosstalk){ g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref) };
  g_array_set_clear_func (channels, clear_channel);
  g_array_set_size (channels, (guint) sound->n_channels);
  for (int i = 0; i < sound->n_channels; i++)
    {
      g_autoptr (MgSound) one = mg_sound_open (sound->path, i + 1, &quiet, error);

      if (one == NULL
          || !measure_channel (&g_array_index (channels, Channel, i), one, n_frames, job, error))
        return FALSE;
    }
  for (guint i = 0; i < channels->len; i++)
    g_ptr_array_add (crosstalk->stretches, find_stretches (crosstalk, channels, i));
  return TRUE;
}

void
mg_crosstalk_clear (MgCrosstalk *crosstalk)
{
  g_clear_pointer (&crosstalk->stretches, g_ptr_array_unref);
}
