#include "signal/sound.h"

#include <math.h>
#include <string.h>

MgSound *
mg_sound_new (const char *name, const float *samples, gint64 length, int rate)
{
  g_return_val_if_fail (length >= 0 && rate > 0, NULL);
  g_return_val_if_fail (samples != NULL || length == 0, NULL);

  MgSound *sound = g_atomic_rc_box_new (MgSound);

  *sound = (MgSound){ .path = g_strdup (name),
                      .rate = rate,
                      .length = length,
                      .duration = (double) length / rate,
                      .n_channels = 1,
                      .channel = 1,
                      .bits = 16,
                      .samples = g_memdup2 (samples, sizeof *samples * (gsize) length) };
  return sound;
}

MgSound *
mg_sound_ref (MgSound *sound)
{
  return g_atomic_rc_box_acquire (sound);
}

static void
clear (gpointer data)
{
  MgSound *sound = data;

  if (sound->source != NULL)
    sound->close (sound->source);
  g_free (sound->samples);
  g_free (sound->warning);
  g_free (sound->path);
}

void
mg_sound_unref (MgSound *sound)
{
  g_atomic_rc_box_release_full (sound, clear);
}

gint64
mg_sound_index (const MgSound *sound, double time)
{
  return llround (CLAMP (time, 0, sound->duration) * sound->rate);
}

gboolean
mg_sound_read (const MgSound *sound, gint64 start, gint64 length, float *samples, GError **error)
{
  gint64 first = CLAMP (-start, 0, length);
  gint64 end = CLAMP (sound->length - start, first, length);

  g_return_val_if_fail (length >= 0, FALSE);

  memset (samples, 0, sizeof *samples * (gsize) first);
  memset (samples + end, 0, sizeof *samples * (gsize) (length - end));
  if (end == first)
    return TRUE;
  if (sound->source != NULL)
    return sound->read (sound, start + first, end - first, samples + first, error);
  memcpy (samples + first, sound->samples + start + first, sizeof *samples * (gsize) (end - first));
  return TRUE;
}
