#include "playback/playback.h"

#include <string.h>

#define EDGE_FADE 0.005
#define CROSS_FADE 0.02
#define GAP 0.3 /* between turns */
#define BLOCK 256

struct MgPlayback
{
  MgSound *sound;
  GPtrArray *turns; /* of MgProsody */
  guint turn;
  MgPlayOptions options;
  bool stopping;

  gint64 first;
  gint64 end;
  gint64 position; /* beyond @end during a gap */

  MgRenderer *renderer;
  bool stale;           /* the renderer is for an earlier prosody */
  MgRenderer *outgoing; /* being faded out, since @fade_start */
  gint64 fade_start;
  MgStretcher *stretcher; /* once it has played at another speed */
  float gain;             /* below 1 once a peak would have clipped */
};

static gint64
count_samples (const MgPlayback *playback, double seconds)
{
  return llround (seconds * playback->sound->rate);
}

static const MgProsody *
get_prosody (const MgPlayback *playback)
{
  return playback->turns->pdata[playback->turn];
}

static MgRenderer *
create_renderer (const MgPlayback *playback)
{
  MgRenderer *renderer = mg_renderer_new (playback->sound, get_prosody (playback));

  if (playback->options.hum)
    mg_renderer_hum (renderer);
  return renderer;
}

MgPlayback *
mg_playback_new (MgSound *sound, GPtrArray *turns, MgSpan span, MgPlayOptions options)
{
  MgPlayback *playback = NULL;

  g_return_val_if_fail (turns->len > 0, NULL);

  playback = g_new0 (MgPlayback, 1);
  playback->sound = mg_sound_ref (sound);
  playback->turns = g_ptr_array_ref (turns);
  playback->options = options;
  playback->gain = 1;
  playback->position = playback->first = mg_sound_index (sound, span.start);
  playback->end = mg_sound_index (sound, span.end);
  playback->renderer = create_renderer (playback);
  return playback;
}

void
mg_playback_free (MgPlayback *playback)
{
  g_clear_pointer (&playback->outgoing, mg_renderer_free);
  g_clear_pointer (&playback->stretcher, mg_stretcher_free);
  mg_renderer_free (playback->renderer);
  g_ptr_array_unref (playback->turns);
  mg_sound_unref (playback->sound);
  g_free (playback);
}

void
mg_playback_set_turns (MgPlayback *playback, GPtrArray *turns)
{
  g_autoptr (GPtrArray) old = NULL;
  guint old_turn = playback->turn;

  g_return_if_fail (turns->len > 0);

  old = playback->turns;
  playback->turns = g_ptr_array_ref (turns);
  playback->turn = MIN (playback->turn, turns->len - 1);
  playback->stale |= !mg_prosody_has_same_melody (old->pdata[old_turn], get_prosody (playback));
}

void
mg_playback_set_options (MgPlayback *playback, MgPlayOptions options)
{
  playback->stale |= options.hum != playback->options.hum;
  playback->options = options;
}

void
mg_playback_stop (MgPlayback *playback)
{
  playback->stopping = true;
  playback->end = MIN (playback->end, playback->position + count_samples (playback, EDGE_FADE));
}

static gboolean
is_at_end (const MgPlayback *playback)
{
  gboolean goes_on = playback->options.loop || playback->turn + 1 < playback->turns->len;

  return playback->position >= playback->end && (playback->stopping || !goes_on);
}

gboolean
mg_playback_is_over (const MgPlayback *playback)
{
  return is_at_end (playback)
         && (playback->stretcher == NULL || mg_stretcher_is_drained (playback->stretcher));
}

MgPlace
mg_playback_get_place (const MgPlayback *playback)
{
  return (MgPlace){ (double) MIN (playback->position, playback->end) / playback->sound->rate,
                    playback->turn };
}

static void
renew_renderer (MgPlayback *playback)
{
  playback->outgoing = playback->renderer;
  playback->fade_start = playback->position;
  playback->renderer = create_renderer (playback);
  playback->stale = false;
}

static void
start_next_turn (MgPlayback *playback)
{
  playback->turn = (playback->turn + 1) % playback->turns->len;
  playback->position = playback->first;
  g_clear_pointer (&playback->outgoing, mg_renderer_free);
  renew_renderer (playback);
  g_clear_pointer (&playback->outgoing, mg_renderer_free);
}

static float
fade_in (gint64 elapsed, gint64 length)
{
  return elapsed >= length ? 1
                           : 0.5F - 0.5F * cosf ((float) G_PI * (float) elapsed / (float) length);
}

static gboolean
mix_outgoing (MgPlayback *playback, float *samples, int length, GError **error)
{
  gint64 fade = count_samples (playback, CROSS_FADE);
  gint64 elapsed = playback->position - playback->fade_start;
  float old[BLOCK];

  if (!mg_renderer_read (playback->outgoing, playback->position, length, old, error))
    return FALSE;
  for (int i = 0; i < length; i++)
    samples[i] = old[i] + fade_in (elapsed + i, fade) * (samples[i] - old[i]);
  if (elapsed + length >= fade)
    g_clear_pointer (&playback->outgoing, mg_renderer_free);
  return TRUE;
}

static gboolean
read_block (MgPlayback *playback, float *samples, int length, GError **error)
{
  gint64 edge = count_samples (playback, EDGE_FADE);

  /* A change that comes during a cross-fade waits for its end. */
  if (playback->stale && playback->outgoing == NULL)
    renew_renderer (playback);
  if (!mg_renderer_read (playback->renderer, playback->position, length, samples, error)
      || (playback->outgoing != NULL && !mix_outgoing (playback, samples, length, error)))
    return FALSE;
  for (int i = 0; i < length; i++)
    if (playback->gain * fabsf (samples[i]) > 1)
      playback->gain = MG_HIGHEST_PEAK / fabsf (samples[i]);
  for (int i = 0; i < length; i++)
    samples[i] *= playback->gain * fade_in (playback->position + i - playback->first, edge)
                  * fade_in (playback->end - playback->position - i, edge);
  return TRUE;
}

static gboolean
read_at_speed (MgPlayback *playback, float *samples, int length, GError **error)
{
  memset (samples, 0, sizeof *samples * (gsize) length);
  for (int done = 0; done < length && !is_at_end (playback);)
    {
      gint64 next_turn = playback->end + count_samples (playback, GAP);
      gboolean sounding = playback->position < playback->end;
      int count = (int) MIN (MIN (BLOCK, length - done),
                             (sounding ? playback->end : next_turn) - playback->position);

      if (sounding && !read_block (playback, samples + done, count, error))
        return FALSE;
      done += count;
      playback->position += count;
      if (playback->position >= next_turn)
        start_next_turn (playback);
    }
  return TRUE;
}

static gboolean
feed_stretcher (gpointer data, MgStretchInput input, int length, GError **error)
{
  MgPlayback *playback = data;

  mg_prosody_describe (get_prosody (playback), mg_playback_get_place (playback).time,
                       playback->sound->rate, input, length);
  return read_at_speed (playback, input.samples, length, error);
}

gboolean
mg_playback_read (MgPlayback *playback, float *samples, int length, GError **error)
{
  const MgProsody *prosody = get_prosody (playback);

  if (playback->stretcher == NULL && (prosody->slow || prosody->rhythm != NULL))
    playback->stretcher = mg_stretcher_new (feed_stretcher, playback, playback->sound->rate);
  if (playback->stretcher == NULL)
    return read_at_speed (playback, samples, length, error);
  return mg_stretcher_read (playback->stretcher, samples, length, error);
}
