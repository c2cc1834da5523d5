#include "audio/speaker.h"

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

struct MgSpeaker
{
  PaStream *stream;
  MgAudioDevice device;
  double rate;
  double latency;      /* as the stream reports it */
  _Atomic gint64 lead; /* how many blocks are kept queued */
  int n_channels;
  bool running;

  float blocks[N_BLOCKS][MG_SPEAKER_BLOCK];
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
block_microseconds (const MgSpeaker *speaker)
{
  return G_USEC_PER_SEC * (MG_SPEAKER_BLOCK / speaker->rate);
}

static gint64
count_blocks (const MgSpeaker *speaker, double seconds)
{
  return (gint64) ceil (seconds * speaker->rate / MG_SPEAKER_BLOCK);
}

/* A gap counts only if it is in a sound. If our own queue ran dry, it is kept longer from then on.
 */
static void
note_gap (MgSpeaker *speaker, gint64 index, gboolean ready, gboolean host_was_late)
{
  gboolean starts_starving = !ready && !speaker->starved;

  speaker->starved = !ready;
  if (index >= speaker->silent_from)
    return;
  if (starts_starving || host_was_late)
    speaker->n_underruns++;
  if (starts_starving)
    speaker->lead = MIN (speaker->lead + count_blocks (speaker, MARGIN), MOST_QUEUED);
}

static int
take_block (G_GNUC_UNUSED const void *input, void *output, unsigned long n_frames,
            const PaStreamCallbackTimeInfo *time, PaStreamCallbackFlags flags, void *data)
{
  MgSpeaker *speaker = data;
  gint64 index = speaker->n_taken;
  gint64 now = g_get_monotonic_time ();
  gboolean ready = index < speaker->n_fed && n_frames == MG_SPEAKER_BLOCK;
  gboolean late =
      (double) (now - speaker->last_call) / G_USEC_PER_SEC > speaker->latency + SURELY_LATE;
  float *sample = output;

  for (gsize i = 0; i < n_frames; i++)
    for (int channel = 0; channel < speaker->n_channels; channel++)
      *sample++ = ready ? speaker->blocks[index % N_BLOCKS][i] : 0;

  speaker->last_call = now;
  note_gap (speaker, index, ready, late || (flags & paOutputUnderflow));
  if (ready)
    {
      double delay = mg_clamp (time->outputBufferDacTime - time->currentTime, 0, LONGEST_LATENCY);

      speaker->origin =
          now + (gint64) (G_USEC_PER_SEC * delay - (double) index * block_microseconds (speaker));
      speaker->first_delivery = index == 0 ? now : speaker->first_delivery;
      if (speaker->tags[index % N_BLOCKS].serial != 0)
        speaker->silent_from = index + 1 + count_blocks (speaker, speaker->latency);
      speaker->n_taken = index + 1;
    }
  return paContinue;
}

static PaError
open_stream (MgSpeaker *speaker)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = mg_audio_host_lock ();
  const PaDeviceInfo *device = Pa_GetDeviceInfo (speaker->device.index);
  PaStreamParameters output = { speaker->device.index, MIN (2, device->maxOutputChannels),
                                paFloat32, LATENCY, NULL };
  PaError status = paNoError;

  speaker->rate = device->defaultSampleRate;
  speaker->n_channels = output.channelCount;
  status = Pa_OpenStream (&speaker->stream, NULL, &output, speaker->rate, MG_SPEAKER_BLOCK,
                          paDitherOff, take_block, speaker);
  if (status != paNoError)
    return status;
  speaker->latency =
      mg_clamp (Pa_GetStreamInfo (speaker->stream)->outputLatency, LATENCY, LONGEST_LATENCY);
  speaker->lead = MIN (count_blocks (speaker, speaker->latency + MARGIN), MOST_QUEUED);
  return paNoError;
}

MgSpeaker *
mg_speaker_open (const char *device, GError **error)
{
  g_autofree MgSpeaker *speaker = g_new0 (MgSpeaker, 1);
  PaError status = mg_audio_host_acquire (device, MG_AUDIO_OUTPUT, &speaker->device);

  if (status == paNoError)
    {
      status = open_stream (speaker);
      if (status == paNoError)
        return g_steal_pointer (&speaker);
      mg_audio_host_release ();
    }
  g_set_error (
      error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
      _ ("There is no sound device to play on (%s). You can go on editing; connect one and play again."),
      Pa_GetErrorText (status));
  return NULL;
}

void
mg_speaker_free (MgSpeaker *speaker)
{
  GMutexLocker *locker = mg_audio_host_lock ();

  Pa_CloseStream (speaker->stream);
  g_mutex_locker_free (locker);
  mg_audio_host_release ();
  g_free (speaker);
}

double
mg_speaker_get_rate (const MgSpeaker *speaker)
{
  return speaker->rate;
}

const MgAudioDevice *
mg_speaker_get_device (const MgSpeaker *speaker)
{
  return &speaker->device;
}

double
mg_speaker_get_delay (const MgSpeaker *speaker)
{
  return speaker->latency + (double) speaker->lead * MG_SPEAKER_BLOCK / speaker->rate;
}

guint
mg_speaker_take_underruns (MgSpeaker *speaker)
{
  return atomic_exchange (&speaker->n_underruns, 0);
}

gboolean
mg_speaker_is_hungry (const MgSpeaker *speaker)
{
  return speaker->n_fed - speaker->n_taken < speaker->lead;
}

void
mg_speaker_feed (MgSpeaker *speaker, const float *block, MgBlockTag tag)
{
  gint64 slot = speaker->n_fed % N_BLOCKS;

  memcpy (speaker->blocks[slot], block, sizeof speaker->blocks[slot]);
  speaker->tags[slot] = tag;
  speaker->n_fed++;
}

gboolean
mg_speaker_keep_running (MgSpeaker *speaker)
{
  GMutexLocker *locker = NULL;

  if (speaker->running)
    return Pa_IsStreamActive (speaker->stream) == 1
           && g_get_monotonic_time () - speaker->last_call < STALL;

  locker = mg_audio_host_lock ();
  speaker->last_call = g_get_monotonic_time ();
  speaker->running = Pa_StartStream (speaker->stream) == paNoError;
  g_mutex_locker_free (locker);
  return speaker->running;
}

void
mg_speaker_rest (MgSpeaker *speaker)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = mg_audio_host_lock ();

  /* Aborting would cancel PortAudio's thread, perhaps while it holds a lock of the sound server's.
   */
  if (speaker->running)
    Pa_StopStream (speaker->stream);
  speaker->running = false;
  speaker->n_fed = speaker->n_taken = speaker->first_delivery = speaker->silent_from = 0;
}

MgBlockTag
mg_speaker_get_heard (const MgSpeaker *speaker)
{
  gint64 n_taken = speaker->n_taken;
  double index =
      (double) (g_get_monotonic_time () - speaker->origin) / block_microseconds (speaker);

  return speaker->tags[(gint64) mg_clamp (index, 0, (double) MAX (0, n_taken - 1)) % N_BLOCKS];
}

gint64
mg_speaker_get_first_delivery (const MgSpeaker *speaker)
{
  return speaker->first_delivery;
}
