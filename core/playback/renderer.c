#include "playback/renderer.h"

#include "base/error.h"
#include "base/path.h"
#include "signal/encoder.h"
#include "synth/psola.h"

#define BLOCK 16384

struct MgRenderer
{
  MgSound *sound;
  MgProsody *prosody;
  MgPsola *psola; /* NULL for the untouched sound */
  bool hums;
};

static double
follow_prosody (gconstpointer prosody, double time)
{
  return mg_prosody_get_pitch (prosody, time);
}

MgRenderer *
mg_renderer_new (MgSound *sound, const MgProsody *prosody)
{
  MgRenderer *renderer = NULL;

  g_return_val_if_fail (sound != NULL && prosody != NULL, NULL);

  renderer = g_new0 (MgRenderer, 1);
  renderer->sound = mg_sound_ref (sound);
  renderer->prosody = mg_prosody_ref (prosody);
  if (prosody->resynthesised && prosody->measured != NULL)
    renderer->psola =
        mg_psola_new (sound, prosody->measured, (MgContour){ follow_prosody, prosody });
  return renderer;
}

double
mg_renderer_get_pitch (const MgRenderer *renderer, double time)
{
  const MgProsody *prosody = renderer->prosody;

  if (prosody->measured == NULL || mg_track_sample (prosody->measured, time) == 0)
    return 0;
  return mg_prosody_get_pitch (prosody, time);
}

void
mg_renderer_hum (MgRenderer *renderer)
{
  renderer->hums = renderer->psola != NULL;
  if (renderer->hums)
    mg_psola_hum (renderer->psola);
}

void
mg_renderer_free (MgRenderer *renderer)
{
  g_clear_pointer (&renderer->psola, mg_psola_free);
  mg_prosody_unref (renderer->prosody);
  mg_sound_unref (renderer->sound);
  g_free (renderer);
}

gboolean
mg_renderer_read (MgRenderer *renderer, gint64 start, gint64 length, float *samples, GError **error)
{
  const MgMix *mix = renderer->prosody->mix;
  gboolean was_read = renderer->psola != NULL
                          ? mg_psola_read (renderer->psola, start, length, samples, error)
                          : mg_sound_read (renderer->sound, start, length, samples, error);

  if (!was_read || mix == NULL || renderer->hums)
    return was_read;
  return mg_mix_apply (mix, renderer->sound->rate, start, length, samples, error);
}

gboolean
mg_check_not_recording (const MgSound *sound, const char *path, GError **error)
{
  return !mg_path_same_file (path, sound->path)
         || mg_fail (
             error, MG_ERROR_UNWRITABLE, path, 0,
             _ ("this is the recording itself, which Melograph never changes. Choose another name."));
}

typedef struct
{
  gint64 first;
  gint64 end;
  float gain;
  float peak; /* before the gain */
} Pass;

static gboolean
encode (MgRenderer *renderer, Pass *pass, MgEncoder *encoder, const MgJob *job, GError **error)
{
  g_autofree float *samples = g_new (float, BLOCK);

  for (gint64 start = pass->first; start < pass->end; start += BLOCK)
    {
      gint64 length = MIN (BLOCK, pass->end - start);
      double fraction =
          (double) (start + length - pass->first) / (double) (pass->end - pass->first);

      if (!mg_renderer_read (renderer, start, length, samples, error))
        return FALSE;
      for (gint64 i = 0; i < length; i++)
        {
          pass->peak = MAX (pass->peak, fabsf (samples[i]));
          samples[i] *= pass->gain;
        }
      if (!mg_encoder_append (encoder, samples, length, error)
          || !mg_job_advance (job, fraction, error))
        return FALSE;
    }
  return TRUE;
}

/* Few resyntheses clip, so the peak is found in writing, and only those few are written twice. */
gboolean
mg_renderer_write (MgRenderer *renderer, MgSpan span, const char *path, MgWriteMode mode,
                   char **warning, const MgJob *job, GError **error)
{
  const MgSound *sound = renderer->sound;
  Pass pass = { mg_sound_index (sound, span.start), mg_sound_index (sound, span.end), 1, 0 };
  g_autoptr (MgEncoder) encoder = NULL;

  g_return_val_if_fail (renderer->prosody->time_map == MG_TIME_AS_RECORDED, FALSE);

  if (!mg_check_not_recording (sound, path, error))
    return FALSE;
  encoder = mg_encoder_begin (path, sound->rate, sound->bits, mode, error);
  if (encoder == NULL || !encode (renderer, &pass, encoder, job, error))
    return FALSE;
  if (pass.peak <= 1)
    return mg_encoder_commit (encoder, error);

  pass.gain = MG_HIGHEST_PEAK / pass.peak;
  mg_encoder_free (encoder);
  encoder = mg_encoder_begin (path, sound->rate, sound->bits, mode, error);
  if (encoder == NULL || !encode (renderer, &pass, encoder, job, error))
    return FALSE;
  if (warning != NULL)
    *warning = g_strdup_printf (_ ("The sound would have clipped, so it was made %.1f dB quieter."),
                                -20 * log10f (pass.gain));
  return mg_encoder_commit (encoder, error);
}
