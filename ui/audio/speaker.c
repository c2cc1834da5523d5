#include "audio/speaker.h"

#include "audio/host.h"

#include <glib/gi18n.h>
#include <stdatomic.h>

/* In seconds: the device's own buffer, and what is queued before it. */
#define LATENCY 0.04
#define LEAD 0.08

/* A device that takes nothing for this long has gone. */
#define STALL ((gint64) 3 * G_USEC_PER_SEC)

/* Far more than are queued, so that a block's tag is still there when it is heard. */
#define N_BLOCKS 512

struct MgSpeaker
{
  PaStream *stream;
  double rate;
  int n_channels;
  bool running;

  float blocks[N_BLOCKS][MG_SPEAKER_BLOCK];
  MgBlockTag tags[N_BLOCKS];
  _Atomic gint64 n_fed;
  _Atomic gint64 n_taken;
  _Atomic gint64 origin; /* on the monotonic clock: when block 0 is heard, if none is late */
  _Atomic gint64 first_delivery;
  _Atomic gint64 last_call;
};

static double
block_microseconds (const MgSpeaker *speaker)
{
  return G_USEC_PER_SEC * (MG_SPEAKER_BLOCK / speaker->rate);
}

static int
take_block (G_GNUC_UNUSED const void *input, void *output, unsigned long n_frames,
            const PaStreamCallbackTimeInfo *time, G_GNUC_UNUSED PaStreamCallbackFlags flags,
            void *data)
{
  MgSpeaker *speaker = data;
  gint64 index = speaker->n_taken;
  gint64 now = g_get_monotonic_time ();
  gboolean ready = index < speaker->n_fed && n_frames == MG_SPEAKER_BLOCK;
  float *sample = output;

  for (gsize i = 0; i < n_frames; i++)
    for (int channel = 0; channel < speaker->n_channels; channel++)
      *sample++ = ready ? speaker->blocks[index % N_BLOCKS][i] : 0;

  speaker->last_call = now;
  if (ready)
    {
      double delay = mg_clamp (time->outputBufferDacTime - time->currentTime, 0, 0.5);

      speaker->origin =
          now + (gint64) (G_USEC_PER_SEC * delay - (double) index * block_microseconds (speaker));
      speaker->first_delivery = index == 0 ? now : speaker->first_delivery;
      speaker->n_taken = index + 1;
    }
  return paContinue;
}

static PaError
open_stream (MgSpeaker *speaker, const char *name)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = mg_audio_host_lock ();
  PaStreamParameters output = { .device = mg_audio_host_find_output (name),
                                .sampleFormat = paFloat32,
                                .suggestedLatency = LATENCY };
  const PaDeviceInfo *device = Pa_GetDeviceInfo (output.device);

  if (device == NULL)
    return paDeviceUnavailable;
  speaker->rate = device->defaultSampleRate;
  speaker->n_channels = output.channelCount = MIN (2, device->maxOutputChannels);
  return Pa_OpenStream (&speaker->stream, NULL, &output, speaker->rate, MG_SPEAKER_BLOCK,
                        paDitherOff, take_block, speaker);
}

MgSpeaker *
mg_speaker_open (const char *device, GError **error)
{
  g_autofree MgSpeaker *speaker = g_new0 (MgSpeaker, 1);
  PaError status = mg_audio_host_acquire ();

  if (status == paNoError)
    {
      status = open_stream (speaker, device);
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

gboolean
mg_speaker_is_hungry (const MgSpeaker *speaker)
{
  return (double) (speaker->n_fed - speaker->n_taken) * MG_SPEAKER_BLOCK < LEAD * speaker->rate;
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
  speaker->n_fed = speaker->n_taken = speaker->first_delivery = 0;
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
