#include "signal/resample.h"

#include "base/error.h"
#include "signal/resampler.h"

#include <string.h>

#define BLOCK 16384

/* The filter's ringing dies within this many samples at the new rate. */
#define SETTLING 64

G_DEFINE_AUTO_CLEANUP_FREE_FUNC (soxr_t, soxr_delete, NULL);

static int
greatest_common_divisor (int a, int b)
{
  while (b != 0)
    {
      int remainder = a % b;

      a = b;
      b = remainder;
    }
  return a;
}

static gboolean
read_held (const MgSound *sound, gint64 start, gint64 length, float *samples, GError **error)
{
  float edge = 0;

  if (!mg_sound_read (sound, start, length, samples, error))
    return FALSE;
  if (start < 0 && mg_sound_read (sound, 0, 1, &edge, NULL))
    for (gint64 i = 0; i < MIN (-start, length); i++)
      samples[i] = edge;
  if (start + length > sound->length && mg_sound_read (sound, sound->length - 1, 1, &edge, NULL))
    for (gint64 i = MAX (sound->length - start, 0); i < length; i++)
      samples[i] = edge;
  return TRUE;
}

/* libsoxr fills shared tables when a resampler is made, without a lock of its own. */
G_LOCK_DEFINE_STATIC (creation);

soxr_t
mg_resampler_new (double from_rate, double to_rate, unsigned long quality, soxr_error_t *cause)
{
  soxr_quality_spec_t recipe = soxr_quality_spec (quality, 0);
  soxr_runtime_spec_t one_thread = soxr_runtime_spec (1);
  soxr_t resampler = NULL;

  G_LOCK (creation);
  resampler = soxr_create (from_rate, to_rate, 1, cause, NULL, &recipe, &one_thread);
  G_UNLOCK (creation);
  return resampler;
}

gboolean
mg_resample_read (const MgSound *sound, int rate, gint64 start, gint64 length, float *samples,
                  GError **error)
{
  g_return_val_if_fail (rate > 0 && length >= 0, FALSE);

  /* Start early, at an instant that has a sample at both rates. */
  int common = greatest_common_divisor (sound->rate, rate);
  gint64 grid = MAX (1, rate / common);
  gint64 lead = SETTLING + ((start - SETTLING) % grid + grid) % grid;
  gint64 position = (start - lead) / grid * (sound->rate / common);
  g_autofree float *input = g_new (float, BLOCK);
  g_autofree float *output = g_new (float, lead + length);
  soxr_error_t cause = NULL;
  g_auto (soxr_t) resampler = mg_resampler_new (sound->rate, rate, SOXR_LQ, &cause);

  for (gsize done = 0; cause == NULL && done < (gsize) (lead + length);)
    {
      gsize n_used = 0;
      gsize n_made = 0;

      if (!read_held (sound, position, BLOCK, input, error))
        return FALSE;
      cause = soxr_process (resampler, input, BLOCK, &n_used, output + done,
                            (gsize) (lead + length) - done, &n_made);
      position += (gint64) n_used;
      done += n_made;
    }
  if (cause != NULL)
    return mg_fail (error, MG_ERROR_INVALID, sound->path, 0, _ ("cannot be resampled (%s)."),
                    cause);
  memcpy (samples, output + lead, sizeof *samples * (gsize) length);
  return TRUE;
}
