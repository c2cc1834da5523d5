#define _GNU_SOURCE /* NOLINT: for fopencookie() */

#include "audio/host.h"

#include "config.h"

#include <gmodule.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#ifdef HAVE_ALSA
#include <alsa/asoundlib.h>
#endif

static GMutex host_lock;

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

/* PortAudio counts these calls itself. */
PaError
mg_audio_host_acquire (void)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = mg_audio_host_lock ();

  return Pa_Initialize ();
}

void
mg_audio_host_release (void)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = mg_audio_host_lock ();

  Pa_Terminate ();
}

static char *
name_output (PaDeviceIndex index)
{
  const PaDeviceInfo *device = Pa_GetDeviceInfo (index);

  return device->maxOutputChannels > 0 ? g_utf8_make_valid (device->name, -1) : NULL;
}

void
mg_audio_host_list_outputs (GPtrArray *names)
{
  if (mg_audio_host_acquire () != paNoError)
    return;
  for (PaDeviceIndex i = 0; i < Pa_GetDeviceCount (); i++)
    {
      char *name = name_output (i);

      if (name != NULL)
        g_ptr_array_add (names, name);
    }
  mg_audio_host_release ();
}

PaDeviceIndex
mg_audio_host_find_output (const char *name)
{
  for (PaDeviceIndex i = 0; name != NULL && i < Pa_GetDeviceCount (); i++)
    {
      g_autofree char *found = name_output (i);

      if (g_strcmp0 (found, name) == 0)
        return i;
    }
  return Pa_GetDefaultOutputDevice ();
}
