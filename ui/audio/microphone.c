#include "audio/microphone.h"

#include <glib/gi18n.h>
#include <stdatomic.h>

#define LATENCY 0.02
/* Some twenty seconds, for a disk that hesitates. */
#define RING (1 << 20)
/* A device that gives nothing for this long has gone. */
#define STALL ((gint64) 3 * G_USEC_PER_SEC)

struct MgMicrophone
{
  PaStream *stream;
  MgAudioDevice device;
  int rate;
  _Atomic guint n_overflows;
  bool overflowing; /* the callback's own */
  _Atomic gint64 n_given;
  _Atomic gint64 n_read;
  _Atomic gint64 last_call;
  float ring[RING];
};

static int
give (const void *input, G_GNUC_UNUSED void *output, unsigned long n_frames,
      G_GNUC_UNUSED const PaStreamCallbackTimeInfo *time, PaStreamCallbackFlags flags, void *data)
{
  MgMicrophone *microphone = data;
  gint64 first = microphone->n_given;
  gint64 count = input != NULL ? MIN ((gint64) n_frames, RING - (first - microphone->n_read)) : 0;
  bool overflowing = (flags & paInputOverflow) || count < (gint64) n_frames;

  for (gint64 i = 0; i < count; i++)
    microphone->ring[(first + i) % RING] = ((const float *) input)[i];
  microphone->n_given = first + count;
  microphone->n_overflows += overflowing && !microphone->overflowing && first > 0;
  microphone->overflowing = overflowing;
  microphone->last_call = g_get_monotonic_time ();
  return paContinue;
}

static PaError
start_stream (MgMicrophone *microphone)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = mg_audio_host_lock ();
  PaStreamParameters input = { microphone->device.index, 1, paFloat32, LATENCY, NULL };
  const PaDeviceInfo *device = Pa_GetDeviceInfo (input.device);
  PaError status = paNoError;

  microphone->rate = (int) device->defaultSampleRate;
  status = Pa_OpenStream (&microphone->stream, &input, NULL, microphone->rate,
                          paFramesPerBufferUnspecified, paDitherOff, give, microphone);
  if (status != paNoError)
    return status;
  microphone->last_call = g_get_monotonic_time ();
  status = Pa_StartStream (microphone->stream);
  if (status != paNoError)
    Pa_CloseStream (microphone->stream);
  return status;
}

MgMicrophone *
mg_microphone_open (const char *device, GError **error)
{
  g_autofree MgMicrophone *microphone = g_new0 (MgMicrophone, 1);
  PaError status = mg_audio_host_acquire (device, MG_AUDIO_INPUT, &microphone->device);

  if (status == paNoError)
    {
      status = start_stream (microphone);
      if (status == paNoError)
        return g_steal_pointer (&microphone);
      mg_audio_host_release ();
    }
  g_set_error (
      error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
      _ ("There is no microphone (%s). Connect one, choose it under Sound Devices, and record again."),
      Pa_GetErrorText (status));
  return NULL;
}

void
mg_microphone_free (MgMicrophone *microphone)
{
  GMutexLocker *locker = mg_audio_host_lock ();

  Pa_StopStream (microphone->stream);
  Pa_CloseStream (microphone->stream);
  g_mutex_locker_free (locker);
  mg_audio_host_release ();
  g_free (microphone);
}

int
mg_microphone_get_rate (const MgMicrophone *microphone)
{
  return microphone->rate;
}

const MgAudioDevice *
mg_microphone_get_device (const MgMicrophone *microphone)
{
  return &microphone->device;
}

guint
mg_microphone_count_overflows (const MgMicrophone *microphone)
{
  return microphone->n_overflows;
}

int
mg_microphone_read (MgMicrophone *microphone, float *samples, int room)
{
  gint64 first = microphone->n_read;
  gint64 waiting = microphone->n_given - first;
  int count = (int) MIN (room, waiting);

  if (count == 0
      && (Pa_IsStreamActive (microphone->stream) != 1
          || g_get_monotonic_time () - microphone->last_call > STALL))
    return -1;
  for (int i = 0; i < count; i++)
    samples[i] = microphone->ring[(first + i) % RING];
  microphone->n_read = first + count;
  return count;
}
