#define _GNU_SOURCE /* NOLINT: for fopencookie() */

#include "audio/host.h"

#include "config.h"

#include <gmodule.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#ifdef HAVE_ALSA
#include <alsa/asoundlib.h>
#endif

/* In microseconds. A window that is playing does not let go, and the devices then stay as found. */
#define PATIENCE G_USEC_PER_SEC

static GMutex host_lock;
static GCond released;
static guint n_holders;
static _Atomic guint n_waiting;

GMutexLocker *
mg_audio_host_lock (void)
{
  return g_mutex_locker_new (&host_lock);
}

#ifdef HAVE_ALSA
static void
ignore_alsa (G_GNUC_UNUSED const char *file, G_GNUC_UNUSED int line,
             G_GNUC_UNUSED const char *function, G_GNUC_UNUSED int error,
             G_GNUC_UNUSED const char *format, ...)
{
}
#endif

static void
ignore_jack (G_GNUC_UNUSED const char *message)
{
}

#ifdef __GLIBC__
static ssize_t
write_unless_chatter (G_GNUC_UNUSED void *cookie, const char *text, size_t size)
{
  static const char chatter[] = "Expression '";

  if (size >= strlen (chatter) && memcmp (text, chatter, strlen (chatter)) == 0)
    return (ssize_t) size;
  return write (STDERR_FILENO, text, size);
}

/* PortAudio's ALSA back end prints each call that fails to stderr, and has no hook to stop it.
 * The filter is buffered by lines, so that it sees each message whole. */
static void
filter_stderr (void)
{
  FILE *filter = fopencookie (NULL, "w", (cookie_io_functions_t){ .write = write_unless_chatter });

  if (filter != NULL && setvbuf (filter, NULL, _IOLBF, BUFSIZ) == 0)
    {
      filter->_fileno = STDERR_FILENO; /* GLib logs only to a stream with a descriptor */
      stderr = filter;
    }
}
#endif

/* Probing for devices makes ALSA and JACK print a hundred lines that mean nothing to a user. */
void
mg_audio_host_silence (void)
{
  GModule *program = g_module_open (NULL, G_MODULE_BIND_LAZY);
  void (*set_jack_handler) (void (*) (const char *)) = NULL;

  if (g_module_symbol (program, "jack_set_error_function", (gpointer *) &set_jack_handler))
    set_jack_handler (ignore_jack);
  g_module_close (program);
#ifdef HAVE_ALSA
  snd_lib_error_set_handler (ignore_alsa);
#endif
#ifdef __GLIBC__
  filter_stderr ();
#endif
}

/* The functions from here on are called under the lock, unless they take it. */

static PaError
start (void)
{
  PaError status = Pa_Initialize ();

  n_holders += status == paNoError;
  return status;
}

static void
stop (void)
{
  Pa_Terminate ();
  if (--n_holders > 0)
    return;
#ifdef HAVE_ALSA
  snd_config_update_free_global (); /* or ALSA would not read its list of devices again */
#endif
  g_cond_broadcast (&released);
}

static PaError
start_afresh (void)
{
  gint64 deadline = g_get_monotonic_time () + PATIENCE;

  n_waiting++;
  while (n_holders > 0 && g_cond_wait_until (&released, &host_lock, deadline))
    continue;
  n_waiting--;
  return start ();
}

gboolean
mg_audio_host_is_wanted (void)
{
  return n_waiting > 0;
}

/* NULL if it does not work in that direction. */
static char *
get_name (PaDeviceIndex index, MgAudioDirection direction)
{
  const PaDeviceInfo *device = Pa_GetDeviceInfo (index);
  int n_channels = 0;

  if (device != NULL)
    n_channels =
        direction == MG_AUDIO_OUTPUT ? device->maxOutputChannels : device->maxInputChannels;
  return n_channels > 0 ? g_utf8_make_valid (device->name, -1) : NULL;
}

/* ALSA ends a name with its card's number, which can change when it is plugged in again. */
static gboolean
is_same_but_for_number (const char *a, const char *b)
{
  const char *number = strstr (a, " (hw:");

  return number != NULL && strncmp (a, b, (gsize) (number - a) + strlen (" (hw:")) == 0;
}

static PaDeviceIndex
find_named (const char *name, MgAudioDirection direction)
{
  PaDeviceIndex renumbered = paNoDevice;

  for (PaDeviceIndex i = 0; i < Pa_GetDeviceCount (); i++)
    {
      g_autofree char *found = get_name (i, direction);

      if (g_strcmp0 (found, name) == 0)
        return i;
      if (found != NULL && renumbered == paNoDevice && is_same_but_for_number (found, name))
        renumbered = i;
    }
  return renumbered;
}

/* Its name is NULL if there is none at all. */
static MgAudioDevice
find_device (const char *name, MgAudioDirection direction)
{
  gboolean is_chosen = name != NULL && *name != '\0';
  MgAudioDevice device = { is_chosen ? find_named (name, direction) : paNoDevice, NULL, false };
  g_autofree char *found = NULL;

  if (device.index == paNoDevice)
    {
      device.index =
          direction == MG_AUDIO_OUTPUT ? Pa_GetDefaultOutputDevice () : Pa_GetDefaultInputDevice ();
      device.is_substitute = is_chosen;
    }
  found = get_name (device.index, direction);
  device.name = g_intern_string (found);
  return device;
}

PaError
mg_audio_host_acquire (const char *name, MgAudioDirection direction, MgAudioDevice *device)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = mg_audio_host_lock ();
  PaError status = paNoError;

  /* A device that is missing from an old list may have been plugged in since. */
  if (n_holders > 0)
    {
      *device = find_device (name, direction);
      if (device->name != NULL && !device->is_substitute)
        return start ();
    }
  status = start_afresh ();
  if (status != paNoError)
    return status;
  *device = find_device (name, direction);
  if (device->name != NULL)
    return paNoError;
  stop ();
  return paDeviceUnavailable;
}

void
mg_audio_host_release (void)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = mg_audio_host_lock ();

  stop ();
}

static void
list_devices (MgAudioDirection direction, GPtrArray *names)
{
  for (PaDeviceIndex i = 0; i < Pa_GetDeviceCount (); i++)
    {
      char *name = get_name (i, direction);

      if (name != NULL)
        g_ptr_array_add (names, name);
    }
}

void
mg_audio_host_list (GPtrArray *outputs, GPtrArray *inputs)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = mg_audio_host_lock ();

  if (start_afresh () != paNoError)
    return;
  list_devices (MG_AUDIO_OUTPUT, outputs);
  list_devices (MG_AUDIO_INPUT, inputs);
  stop ();
}
