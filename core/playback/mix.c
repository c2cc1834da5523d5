#include "playback/mix.h"

#define FADE 0.01

struct MgMix
{
  GArray *only;
  GPtrArray *sounds;
  GPtrArray *stretches; /* of those */
};

MgMix *
mg_mix_new (GArray *only)
{
  MgMix mix = { only != NULL ? g_array_ref (only) : NULL,
                g_ptr_array_new_with_free_func ((GDestroyNotify) mg_sound_unref),
                g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref) };

  return g_atomic_rc_box_dup (sizeof mix, &mix);
}

MgMix *
mg_mix_ref (const MgMix *mix)
{
  return g_atomic_rc_box_acquire ((MgMix *) mix);
}

static void
clear (gpointer data)
{
  MgMix *mix = data;

  g_clear_pointer (&mix->only, g_array_unref);
  g_ptr_array_unref (mix->sounds);
  g_ptr_array_unref (mix->stretches);
}

void
mg_mix_unref (MgMix *mix)
{
  g_atomic_rc_box_release_full (mix, clear);
}

void
mg_mix_add (MgMix *mix, MgSound *sound, GArray *stretches)
{
  g_ptr_array_add (mix->sounds, mg_sound_ref (sound));
  g_ptr_array_add (mix->stretches, g_array_ref (stretches));
}

/* From 0 to 1: how much of the time around a sample is in @stretches. */
static float
find_gain (const GArray *stretches, gint64 sample, int rate)
{
  double time = (double) sample / rate;

  return (float) (mg_spans_overlap (stretches, (MgSpan){ time - FADE / 2, time + FADE / 2 })
                  / FADE);
}

gboolean
mg_mix_apply (const MgMix *mix, int rate, gint64 start, gint64 length, float *samples,
              GError **error)
{
  g_autofree float *other = mix->sounds->len > 0 ? g_new (float, length) : NULL;

  for (gint64 i = 0; mix->only != NULL && i < length; i++)
    samples[i] *= find_gain (mix->only, start + i, rate);
  for (guint n = 0; n < mix->sounds->len; n++)
    {
      if (!mg_sound_read (mix->sounds->pdata[n], start, length, other, error))
        return FALSE;
      for (gint64 i = 0; i < length; i++)
        samples[i] += other[i] * find_gain (mix->stretches->pdata[n], start + i, rate);
    }
  return TRUE;
}
