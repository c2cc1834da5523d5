/* The loudspeaker and the microphone on a simulated host, which takes PortAudio's place. It runs
 * only when it is told to, so nothing here depends on the speed of the machine. */
#include "audio/loudspeaker.h"
#include "audio/microphone.h"
#include "support/support.h"

#define RATE 48000

static struct
{
  const char *plugged[3]; /* ends with NULL */
  PaDeviceInfo found[2];  /* as they were when the host was started */
  int n_found;
  int n_users;
  int buffer; /* in frames */
  PaStreamInfo info;
  PaStreamCallback *callback;
  void *data;
} host;

PaError
Pa_Initialize (void)
{
  if (host.n_users++ > 0)
    return paNoError;
  for (host.n_found = 0; host.plugged[host.n_found] != NULL; host.n_found++)
    host.found[host.n_found] = (PaDeviceInfo){ .name = host.plugged[host.n_found],
                                               .maxInputChannels = 1,
                                               .maxOutputChannels = 1,
                                               .defaultSampleRate = RATE };
  return paNoError;
}

PaError
Pa_Terminate (void)
{
  host.n_users--;
  return paNoError;
}

PaDeviceIndex
Pa_GetDeviceCount (void)
{
  return host.n_found;
}

PaDeviceIndex
Pa_GetDefaultOutputDevice (void)
{
  return 0;
}

PaDeviceIndex
Pa_GetDefaultInputDevice (void)
{
  return 0;
}

const PaDeviceInfo *
Pa_GetDeviceInfo (PaDeviceIndex device)
{
  return device >= 0 && device < host.n_found ? &host.found[device] : NULL;
}

PaError
Pa_OpenStream (PaStream **stream, G_GNUC_UNUSED const PaStreamParameters *inputParameters,
               G_GNUC_UNUSED const PaStreamParameters *outputParameters,
               G_GNUC_UNUSED double sampleRate, G_GNUC_UNUSED unsigned long framesPerBuffer,
               G_GNUC_UNUSED PaStreamFlags streamFlags, PaStreamCallback *streamCallback,
               void *userData)
{
  host.callback = streamCallback;
  host.data = userData;
  host.info.outputLatency = (double) host.buffer / RATE;
  *stream = &host;
  return paNoError;
}

const PaStreamInfo *
Pa_GetStreamInfo (G_GNUC_UNUSED PaStream *stream)
{
  return &host.info;
}

PaError
Pa_StartStream (G_GNUC_UNUSED PaStream *stream)
{
  return paNoError;
}

PaError
Pa_StopStream (G_GNUC_UNUSED PaStream *stream)
{
  return paNoError;
}

PaError
Pa_CloseStream (G_GNUC_UNUSED PaStream *stream)
{
  return paNoError;
}

static void
plug (const char *first, const char *second)
{
  host.plugged[0] = first;
  host.plugged[1] = second;
}

static void
feed (MgLoudspeaker *speaker, guint serial)
{
  float block[MG_LOUDSPEAKER_BLOCK];

  for (int i = 0; i < MG_LOUDSPEAKER_BLOCK; i++)
    block[i] = (float) serial;
  while (mg_loudspeaker_is_hungry (speaker))
    mg_loudspeaker_feed (speaker, block, (MgBlockTag){ .serial = serial });
}

/* The host fills its whole buffer at once. Returns the number of silent blocks. */
static int
take_buffer (PaStreamCallbackFlags flags)
{
  float block[MG_LOUDSPEAKER_BLOCK];
  int n_silent = 0;

  for (int done = 0; done < host.buffer; done += MG_LOUDSPEAKER_BLOCK)
    {
      host.callback (NULL, block, MG_LOUDSPEAKER_BLOCK, &(PaStreamCallbackTimeInfo){ 0 },
                     done == 0 ? flags : 0, host.data);
      n_silent += block[0] == 0;
    }
  return n_silent;
}

static void
large_host_buffer_has_no_gaps (void)
{
  plug ("built in", NULL);
  for (host.buffer = 256; host.buffer <= 16384; host.buffer *= 2)
    {
      MgLoudspeaker *speaker = mg_loudspeaker_open (NULL, NULL);

      for (int frames = 0; frames < 3 * RATE; frames += host.buffer)
        {
          feed (speaker, 1);
          g_assert_cmpint (take_buffer (0), ==, 0);
        }
      g_assert_cmpuint (mg_loudspeaker_take_underruns (speaker), ==, 0);
      mg_loudspeaker_free (speaker);
    }
}

static void
only_gaps_in_a_sound_are_underruns (void)
{
  MgLoudspeaker *speaker = NULL;

  plug ("built in", NULL);
  host.buffer = 4096;
  speaker = mg_loudspeaker_open (NULL, NULL);
  feed (speaker, 0);
  take_buffer (paOutputUnderflow);
  take_buffer (0);
  g_assert_cmpuint (mg_loudspeaker_take_underruns (speaker), ==, 0);

  /* The feeding thread is late once, and then the host is. */
  feed (speaker, 1);
  g_assert_cmpint (take_buffer (0) + take_buffer (0), >, 0);
  g_assert_cmpuint (mg_loudspeaker_take_underruns (speaker), ==, 1);
  feed (speaker, 1);
  take_buffer (paOutputUnderflow);
  g_assert_cmpuint (mg_loudspeaker_take_underruns (speaker), ==, 1);
  mg_loudspeaker_free (speaker);
}

static MgAudioDevice
find_output (const char *name)
{
  MgAudioDevice device;

  g_assert_cmpint (mg_audio_host_acquire (name, MG_AUDIO_OUTPUT, &device), ==, paNoError);
  mg_audio_host_release ();
  return device;
}

static void
missing_device_has_a_substitute_until_it_is_back (void)
{
  plug ("built in", NULL);
  g_assert_false (find_output ("").is_substitute);
  g_assert_true (find_output ("USB (hw:1,0)").is_substitute);
  plug ("built in", "USB (hw:2,0)");
  g_assert_false (find_output ("USB (hw:1,0)").is_substitute);
  g_assert_cmpstr (find_output ("USB (hw:1,0)").name, ==, "USB (hw:2,0)");
}

static void
chosen_microphone_counts_its_overflows (void)
{
  static const PaStreamCallbackFlags flags[] = { 0, paInputOverflow, paInputOverflow,
                                                 0, paInputOverflow, 0 };
  g_autoptr (MgMicrophone) microphone = NULL;
  const float samples[100] = { 0 };

  plug ("built in", "headset");
  microphone = mg_microphone_open ("headset", NULL);
  g_assert_cmpint (mg_microphone_get_device (microphone)->index, ==, 1);
  for (gsize i = 0; i < G_N_ELEMENTS (flags); i++)
    host.callback (samples, NULL, G_N_ELEMENTS (samples), &(PaStreamCallbackTimeInfo){ 0 },
                   flags[i], host.data);
  g_assert_cmpuint (mg_microphone_count_overflows (microphone), ==, 2);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/audio/large-host-buffer-has-no-gaps", large_host_buffer_has_no_gaps);
  add_test ("/audio/only-gaps-in-a-sound-are-underruns", only_gaps_in_a_sound_are_underruns);
  add_test ("/audio/missing-device-has-a-substitute-until-it-is-back",
            missing_device_has_a_substitute_until_it_is_back);
  add_test ("/audio/chosen-microphone-counts-its-overflows",
            chosen_microphone_counts_its_overflows);
  return g_test_run ();
}
