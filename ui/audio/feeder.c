#include "audio/feeder.h"

#include "base/task.h"
#include "signal/resampler.h"

#include <glib/gi18n.h>

/* In microseconds. An idle device is closed, so that other programs can have it. */
#define POLL 4000
#define IDLE_POLL (G_USEC_PER_SEC / 5)
#define IDLE ((gint64) 60 * G_USEC_PER_SEC)

/* Silence is played for this long after a sound is heard to end, before the stream rests, so that
 * no tail is cut off. */
#define TAIL (G_USEC_PER_SEC / 2)

#define INPUT_BLOCK 256

typedef enum
{
  PLAY,
  SWITCH,
  PREPARE,
  SET_TURNS,
  SET_OPTIONS,
  SET_DEVICE,
  STOP,
  QUIT
} Verb;

typedef struct
{
  Verb verb;
  MgSound *sound;
  GPtrArray *turns;
  MgSpan span;
  MgPlayOptions options;
  guint serial;
  char *device;
} Request;

struct MgFeeder
{
  GThread *thread;
  GAsyncQueue *requests;

  GMutex lock; /* for the next two */
  MgFeederStatus status;
  GError *error;

  /* The rest is the thread's own. */
  char *device;
  MgLoudspeaker *loudspeaker;
  bool may_warm_up; /* not after a failure: probing is slow, so wait to be asked to play */
  MgPlayback *playback;
  soxr_t resampler;
  float input[INPUT_BLOCK];
  GError *read_error;
  guint serial;
  bool stopping;
  Request *next;   /* waits for the playback to fade out */
  gint64 rest_at;  /* 0 while the stream rests */
  gint64 close_at; /* if it is still resting then */
};

static void
free_request (gpointer data)
{
  Request *request = data;

  g_clear_pointer (&request->sound, mg_sound_unref);
  g_clear_pointer (&request->turns, g_ptr_array_unref);
  g_free (request->device);
  g_free (request);
}

static void
end_playback (MgFeeder *feeder)
{
  g_clear_pointer (&feeder->resampler, soxr_delete);
  g_clear_pointer (&feeder->playback, mg_playback_free);
}

/* Takes @error. */
static void
give_up (MgFeeder *feeder, GError *error)
{

  end_playback (feeder);
  g_clear_pointer (&feeder->loudspeaker, mg_loudspeaker_free);
  feeder->serial = feeder->next != NULL ? feeder->next->serial : feeder->serial;
  g_clear_pointer (&feeder->next, free_request);
  feeder->rest_at = 0;

  g_mutex_lock (&feeder->lock);
  g_clear_error (&feeder->error);
  feeder->error = error;
  feeder->status.finished = feeder->serial;
  g_mutex_unlock (&feeder->lock);
}

static size_t
supply (void *data, soxr_in_t *samples, size_t wanted)
{
  MgFeeder *feeder = data;
  int length = (int) MIN (wanted, INPUT_BLOCK);

  *samples = feeder->input;
  if (mg_playback_is_over (feeder->playback)
      || !mg_playback_read (feeder->playback, feeder->input, length, &feeder->read_error))
    return 0;
  return (size_t) length;
}

static void
begin_playback (MgFeeder *feeder)
{
  Request *request = g_steal_pointer (&feeder->next);

  feeder->serial = request->serial;
  feeder->stopping = false;
  feeder->playback =
      mg_playback_new (request->sound, request->turns, request->span, request->options);
  feeder->resampler = mg_resampler_new (
      request->sound->rate, mg_loudspeaker_get_rate (feeder->loudspeaker), SOXR_HQ, NULL);
  soxr_set_input_fn (feeder->resampler, supply, feeder, INPUT_BLOCK);
  free_request (request);
}

static void
feed_block (MgFeeder *feeder)
{
  float block[MG_LOUDSPEAKER_BLOCK] = { 0 };
  MgBlockTag tag = { 0 };

  if (feeder->playback == NULL && feeder->next != NULL)
    begin_playback (feeder);
  if (feeder->playback != NULL)
    {
      tag = (MgBlockTag){ mg_playback_get_place (feeder->playback), feeder->serial };
      tag.place.time -=
          soxr_delay (feeder->resampler) / mg_loudspeaker_get_rate (feeder->loudspeaker);
      if (soxr_output (feeder->resampler, block, MG_LOUDSPEAKER_BLOCK) < MG_LOUDSPEAKER_BLOCK)
        end_playback (feeder);
      feeder->rest_at =
          g_get_monotonic_time () + TAIL
          + (gint64) (G_USEC_PER_SEC * mg_loudspeaker_get_delay (feeder->loudspeaker));
    }
  mg_loudspeaker_feed (feeder->loudspeaker, block, tag);
}

static void
publish_status (MgFeeder *feeder)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&feeder->lock);
  MgBlockTag heard = mg_loudspeaker_get_heard (feeder->loudspeaker);

  if (heard.serial == 0 && feeder->playback == NULL
      && (feeder->status.heard.serial == feeder->serial
          || g_get_monotonic_time () > feeder->rest_at))
    feeder->status.finished = feeder->serial;
  if (heard.serial != 0)
    feeder->status.heard = heard;
  feeder->status.delivery = mg_loudspeaker_get_first_delivery (feeder->loudspeaker);
  feeder->status.n_underruns += mg_loudspeaker_take_underruns (feeder->loudspeaker);
  feeder->status.device = *mg_loudspeaker_get_device (feeder->loudspeaker);
}

static void
feed (MgFeeder *feeder)
{
  while (feeder->read_error == NULL && mg_loudspeaker_is_hungry (feeder->loudspeaker))
    feed_block (feeder);

  if (feeder->read_error != NULL)
    give_up (feeder, g_steal_pointer (&feeder->read_error));
  else if (!mg_loudspeaker_keep_running (feeder->loudspeaker))
    give_up (
        feeder,
        g_error_new_literal (
            G_IO_ERROR, G_IO_ERROR_CLOSED,
            _ ("The sound device has gone. You can go on editing; connect one and play again.")));
  else
    {
      gboolean tired = feeder->playback == NULL && feeder->next == NULL
                       && g_get_monotonic_time () > feeder->rest_at;

      publish_status (feeder);
      if (tired)
        {
          mg_loudspeaker_rest (feeder->loudspeaker);
          feeder->rest_at = 0;
          feeder->close_at = g_get_monotonic_time () + IDLE;
        }
    }
}

static void
stop (MgFeeder *feeder)
{
  g_clear_pointer (&feeder->next, free_request);
  if (feeder->playback != NULL)
    mg_playback_stop (feeder->playback);
  feeder->stopping = true;
}

static void
open_device (MgFeeder *feeder, GError **error)
{
  feeder->loudspeaker = mg_loudspeaker_open (feeder->device, error);
  feeder->may_warm_up = feeder->loudspeaker != NULL
                        && !mg_loudspeaker_get_device (feeder->loudspeaker)->is_substitute;
}

static void
play (MgFeeder *feeder, Request *request)
{
  GError *error = NULL;

  if (request->verb == SWITCH && feeder->playback != NULL && !feeder->stopping
      && !mg_playback_is_over (feeder->playback))
    {
      mg_playback_set_turns (feeder->playback, request->turns);
      feeder->serial = request->serial;
      free_request (request);
      return;
    }
  stop (feeder);
  feeder->next = request;

  /* The chosen device may be back. */
  if (feeder->loudspeaker != NULL && feeder->rest_at == 0
      && mg_loudspeaker_get_device (feeder->loudspeaker)->is_substitute)
    g_clear_pointer (&feeder->loudspeaker, mg_loudspeaker_free);
  if (feeder->loudspeaker == NULL)
    open_device (feeder, &error);
  if (feeder->loudspeaker == NULL)
    give_up (feeder, error);
}

static void
close_device (MgFeeder *feeder)
{
  if (feeder->loudspeaker != NULL)
    mg_loudspeaker_rest (feeder->loudspeaker);
  give_up (feeder, NULL);
  g_clear_pointer (&feeder->device, g_free);
}

static void
obey (MgFeeder *feeder, Request *request)
{
  gboolean playing = feeder->playback != NULL && !feeder->stopping;

  if (request->verb == PLAY || request->verb == SWITCH)
    {
      play (feeder, request);
      return;
    }
  if (request->verb == STOP)
    stop (feeder);
  else if (request->verb == SET_DEVICE)
    {
      close_device (feeder);
      feeder->device = g_steal_pointer (&request->device);
    }
  else if (request->verb == SET_OPTIONS && playing)
    mg_playback_set_options (feeder->playback, request->options);
  else if (request->verb == SET_TURNS && playing)
    mg_playback_set_turns (feeder->playback, request->turns);
  else if (request->verb == PREPARE && feeder->loudspeaker == NULL && feeder->may_warm_up)
    open_device (feeder, NULL);
  free_request (request);
}

static void
destroy (MgFeeder *feeder)
{
  close_device (feeder);
  g_async_queue_unref (feeder->requests);
  g_mutex_clear (&feeder->lock);
  g_free (feeder);
}

/* NULL if it is time to feed the device, or to see whether it should be closed. */
static Request *
await_request (MgFeeder *feeder)
{
  if (feeder->rest_at != 0 || feeder->next != NULL)
    return g_async_queue_timeout_pop (feeder->requests, POLL);
  return g_async_queue_timeout_pop (feeder->requests,
                                    feeder->loudspeaker != NULL ? IDLE_POLL : IDLE);
}

static gpointer
run (gpointer data)
{
  MgFeeder *feeder = data;

  for (;;)
    {
      for (Request *request = await_request (feeder); request != NULL;
           request = g_async_queue_try_pop (feeder->requests))
        {
          if (request->verb == QUIT)
            {
              free_request (request);
              destroy (feeder);
              return NULL;
            }
          obey (feeder, request);
          feeder->close_at = g_get_monotonic_time () + IDLE;
        }
      if (feeder->rest_at != 0 || feeder->next != NULL)
        feed (feeder);
      else if (mg_audio_host_is_wanted () || g_get_monotonic_time () > feeder->close_at)
        g_clear_pointer (&feeder->loudspeaker, mg_loudspeaker_free);
    }
}

static void
ask (MgFeeder *feeder, Request request)
{
  g_async_queue_push (feeder->requests, g_memdup2 (&request, sizeof request));
}

MgFeeder *
mg_feeder_new (void)
{
  MgFeeder *feeder = g_new0 (MgFeeder, 1);

  feeder->requests = g_async_queue_new_full (free_request);
  feeder->may_warm_up = true;
  g_mutex_init (&feeder->lock);
  feeder->thread = g_thread_new ("melograph-feeder", run, feeder);
  return feeder;
}

static gboolean
wait_for_end (gpointer thread, G_GNUC_UNUSED const MgJob *job, G_GNUC_UNUSED GError **error)
{
  g_thread_join (g_thread_ref (thread));
  return TRUE;
}

void
mg_feeder_free (MgFeeder *feeder)
{
  static const MgTaskKind ending = { wait_for_end, NULL, (GDestroyNotify) g_thread_unref };
  GAsyncQueue *requests = g_async_queue_ref (feeder->requests); /* the thread frees @feeder */

  /* The task keeps the application alive until the device is closed. */
  mg_task_queue (&ending, NULL, feeder->thread);
  ask (feeder, (Request){ .verb = QUIT });
  g_async_queue_unref (requests);
}

void
mg_feeder_play (MgFeeder *feeder, MgSound *sound, GPtrArray *turns, MgSpan span,
                MgPlayOptions options, gboolean may_switch, guint serial)
{
  ask (feeder, (Request){ may_switch ? SWITCH : PLAY, mg_sound_ref (sound), g_ptr_array_ref (turns),
                          span, options, serial, NULL });
}

void
mg_feeder_prepare (MgFeeder *feeder)
{
  ask (feeder, (Request){ .verb = PREPARE });
}

void
mg_feeder_set_turns (MgFeeder *feeder, GPtrArray *turns)
{
  ask (feeder, (Request){ .verb = SET_TURNS, .turns = g_ptr_array_ref (turns) });
}

void
mg_feeder_set_options (MgFeeder *feeder, MgPlayOptions options)
{
  ask (feeder, (Request){ .verb = SET_OPTIONS, .options = options });
}

void
mg_feeder_set_device (MgFeeder *feeder, const char *name)
{
  ask (feeder, (Request){ .verb = SET_DEVICE, .device = g_strdup (name) });
}

void
mg_feeder_stop (MgFeeder *feeder)
{
  ask (feeder, (Request){ .verb = STOP });
}

MgFeederStatus
mg_feeder_poll (MgFeeder *feeder, GError **error)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&feeder->lock);

  if (feeder->error != NULL)
    g_propagate_error (error, g_steal_pointer (&feeder->error));
  return feeder->status;
}
