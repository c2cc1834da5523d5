#include "audio/loudspeaker.h"

#include <glib/gi18n.h>
#include <stdatomic.h>

/* In seconds. The device is asked for a buffer of this length, and may have a longer one. It takes
 * a whole buffer at once, so that much is queued before it, and a margin for the feeding thread. */
#define LATENCY 0.04
#define MARGIN 0.04
#define LONGEST_LATENCY 2.0

/* Not every host reports a gap. A call that comes this many seconds late has left one. */
#define SURELY_LATE 0.5

/* A device that takes nothing for this long has gone. */
#define STALL ((gint64) 3 * G_USEC_PER_SEC)

/* Far more than are queued, so that a block's tag is still there when it is heard. */
#define N_BLOCKS 2048
#define MOST_QUEUED (N_BLOCKS / 3)

struct MgLoudspeaker
{
  PaStream *stream;
  MgAudioDevice device;
  double rate;
  double latency;      /* as the stream reports it */
  _Atomic gint64 lead; /* how many blocks are kept queued */
  int n_channels;
  bool running;

  float blocks[N_BLOCKS][MG_LOUDSPEAKER_BLOCK];
  MgBlockTag tags[N_BLOCKS];
  _Atomic gint64 n_fed;
  _Atomic gint64 n_taken;
  _Atomic gint64 origin; /* on the monotonic clock: when block 0 is heard, if none is late */
  _Atomic gint64 first_delivery;
  _Atomic gint64 last_call;
  _Atomic guint n_underruns;

  /* The callback's own, while the stream runs. */
  gint64 silent_from; /* the block by which all sound that was taken has been heard */
  bool starved;
};

static double
block_microseconds (const MgLoudspeaker *loudspeaker)
{
  return G_USEC_PER_SEC * (MG_LOUDSPEAKER_BLOCK / loudspeaker->rate);
}

static gint64
count_blocks (const MgLoudspeaker *loudspeaker, double seconds)
{
  return (gint64) ceil (seconds * loudspeaker->rate / MG_LOUDSPEAKER_BLOCK);
}

/* A gap counts only if it is in a sound. If our own queue ran dry, it is kept longer from then on.
 */
static void
note_gap (MgLoudspeaker *loudspeaker, gint64 index, gboolean ready, gboolean host_was_late)
{
  gboolean starts_starving = !ready && !loudspeaker->starved;

  loudspeaker->starved = !ready;
  if (index >= loudspeaker->silent_from)
    return;
  if (starts_starving || host_was_late)
    loudspeaker->n_underruns++;
  if (starts_starving)
    loudspeaker->lead = MIN (loudspeaker->lead + count_blocks (loudspeaker, MARGIN), MOST_QUEUED);
}

static int
take_block (G_GNUC_UNUSED const void *input, void *output, unsigned long n_frames,
            const PaStreamCallbackTimeInfo *time, PaStreamCallbackFlags flags, void *data)
{
  MgLoudspeaker *loudspeaker = data;
  gint64 index = loudspeaker->n_taken;
  gint64 now = g_get_monotonic_time ();
  gboolean ready = index < loudspeaker->n_fed && n_frames == MG_LOUDSPEAKER_BLOCK;
  gboolean late =
      (double) (now - loudspeaker->last_call) / G_USEC_PER_SEC > loudspeaker->latency + SURELY_LATE;
  float *sample = output;

  for (gsize i = 0; i < n_frames; i++)
    for (int channel = 0; channel < loudspeaker->n_channels; channel++)
      *sample++ = ready ? loudspeaker->blocks[index % N_BLOCKS][i] : 0;

  loudspeaker->last_call = now;
  note_gap (loudspeaker, index, ready, late || (flags & paOutputUnderflow));
  if (ready)
    {
      double delay = mg_clamp (time->outputBufferDacTime - time->currentTime, 0, LONGEST_LATENCY);

      loudspeaker->origin =
          now
          + (gint64) (G_USEC_PER_SEC * delay - (double) index * block_microseconds (loudspeaker));
      loudspeaker->first_delivery = index == 0 ? now : loudspeaker->first_delivery;
      if (loudspeaker->tags[index % N_BLOCKS].serial != 0)
        loudspeaker->silent_from = index + 1 + count_blocks (loudspeaker, loudspeaker->latency);
      loudspeaker->n_taken = index + 1;
    }
  return paContinue;
}

static PaError
open_stream (MgLoudspeaker *loudspeaker)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = mg_audio_host_lock ();
  const PaDeviceInfo *device = Pa_GetDeviceInfo (loudspeaker->device.index);
  PaStreamParameters output = { loudspeaker->device.index, MIN (2, device->maxOutputChannels),
                                paFloat32, LATENCY, NULL };
  PaError status = paNoError;

  loudspeaker->rate = device->defaultSampleRate;
  loudspeaker->n_channels = output.channelCount;
  status = Pa_OpenStream (&loudspeaker->stream, NULL, &output, loudspeaker->rate,
                          MG_LOUDSPEAKER_BLOCK, paDitherOff, take_block, loudspeaker);
  if (status != paNoError)
    return status;
  loudspeaker->latency =
      mg_clamp (Pa_GetStreamInfo (loudspeaker->stream)->outputLatency, LATENCY, LONGEST_LATENCY);
  loudspeaker->lead = MIN (count_blocks (loudspeaker, loudspeaker->latency + MARGIN), MOST_QUEUED);
  return paNoError;
}

MgLoudspeaker *
mg_loudspeaker_open (const char *device, GError **error)
{
  g_autofree MgLoudspeaker *loudspeaker = g_new0 (MgLoudspeaker, 1);
  PaError status = mg_audio_host_acquire (device, MG_AUDIO_OUTPUT, &loudspeaker->device);

  if (status == paNoError)
    {
      status = open_stream (loudspeaker);
      if (status == paNoError)
        return g_steal_pointer (&loudspeaker);
      mg_audio_host_release ();
    }
  g_set_error (
      error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
      _ ("There is no sound device to play on (%s). You can go on editing; connect one and play again."),
      Pa_GetErrorText (status));
  return NULL;
}

void
mg_loudspeaker_free (MgLoudspeaker *loudspeaker)
{
  GMutexLocker *locker = mg_audio_host_lock ();

  Pa_CloseStream (loudspeaker->stream);
  g_mutex_locker_free (locker);
  mg_audio_host_release ();
  g_free (loudspeaker);
}

double
mg_loudspeaker_get_rate (const MgLoudspeaker *loudspeaker)
{
  return loudspeaker->rate;
}

const MgAudioDevice *
mg_loudspeaker_get_device (const MgLoudspeaker *loudspeaker)
{
  return &loudspeaker->device;
}

double
mg_loudspeaker_get_delay (const MgLoudspeaker *loudspeaker)
{
  return loudspeaker->latency
         + (double) loudspeaker->lead * MG_LOUDSPEAKER_BLOCK / loudspeaker->rate;
}

guint
mg_loudspeaker_take_underruns (MgLoudspeaker *loudspeaker)
{
  return atomic_exchange (&loudspeaker->n_underruns, 0);
}

gboolean
mg_loudspeaker_is_hungry (const MgLoudspeaker *loudspeaker)
{
  return loudspeaker->n_fed - loudspeaker->n_taken < loudspeaker->lead;
}

void
mg_loudspeaker_feed (MgLoudspeaker *loudspeaker, const float *block, MgBlockTag tag)
{
  gint64 slot = loudspeaker->n_fed % N_BLOCKS;

  memcpy (loudspeaker->blocks[slot], block, sizeof loudspeaker->blocks[slot]);
  loudspeaker->tags[slot] = tag;
  loudspeaker->n_fed++;
}

gboolean
mg_loudspeaker_keep_running (MgLoudspeaker *loudspeaker)
{
  GMutexLocker *locker = NULL;

  if (loudspeaker->running)
    return Pa_IsStreamActive (loudspeaker->stream) == 1
           && g_get_monotonic_time () - loudspeaker->last_call < STALL;

  locker = mg_audio_host_lock ();
  loudspeaker->last_call = g_get_monotonic_time ();
  loudspeaker->running = Pa_StartStream (loudspeaker->stream) == paNoError;
  g_mutex_locker_free (locker);
  return loudspeaker->running;
}

void
mg_loudspeaker_rest (MgLoudspeaker *loudspeaker)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = mg_audio_host_lock ();

  /* Aborting would cancel PortAudio's thread, perhaps while it holds a lock of the sound server's.
   */
  if (loudspeaker->running)
    Pa_StopStream (loudspeaker->stream);
  loudspeaker->running = false;
  loudspeaker->n_fed = loudspeaker->n_taken = loudspeaker->first_delivery =
      loudspeaker->silent_from = 0;
}

MgBlockTag
mg_loudspeaker_get_heard (const MgLoudspeaker *loudspeaker)
{
  gint64 n_taken = loudspeaker->n_taken;
  double index =
      (double) (g_get_monotonic_time () - loudspeaker->origin) / block_microseconds (loudspeaker);

  return loudspeaker->tags[(gint64) mg_clamp (index, 0, (double) MAX (0, n_taken - 1)) % N_BLOCKS];
}

gint64
mg_loudspeaker_get_first_delivery (const MgLoudspeaker *loudspeaker)
{
  return loudspeaker->first_delivery;
}
