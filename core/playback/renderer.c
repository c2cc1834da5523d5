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

/* Reads a span from its start to its end, in the prosody's rhythm. */
typedef struct
{
  MgRenderer *renderer;
  MgStretcher *stretcher; /* NULL without a rhythm */
  gint64 position;        /* in the recording */
  gint64 length;          /* of the result */
} Reader;

static gboolean
read_on (Reader *reader, float *samples, gint64 length, GError **error)
{
  reader->position += length;
  return mg_renderer_read (reader->renderer, reader->position - length, length, samples, error);
}

static gboolean
feed_stretcher (gpointer data, MgStretchInput input, int length, GError **error)
{
  Reader *reader = data;
  int rate = reader->renderer->sound->rate;

  mg_prosody_describe (reader->renderer->prosody, (double) reader->position / rate, rate, input,
                       length);
  return read_on (reader, input.samples, length, error);
}

static void
begin_reading (Reader *reader, MgRenderer *renderer, MgSpan span)
{
  const MgSound *sound = renderer->sound;
  const MgRhythm *rhythm = renderer->prosody->rhythm;
  gint64 first = mg_sound_index (sound, span.start);
  MgSpan own = { (double) first / sound->rate,
                 (double) mg_sound_index (sound, span.end) / sound->rate };

  *reader = (Reader){ renderer, NULL, first,
                      llround (mg_span_length (mg_rhythm_map_span (rhythm, own)) * sound->rate) };
  if (rhythm != NULL)
    reader->stretcher = mg_stretcher_new (feed_stretcher, reader, sound->rate);
}

static gboolean
read_next (Reader *reader, float *samples, gint64 length, GError **error)
{
  if (reader->stretcher == NULL)
    return read_on (reader, samples, length, error);
  return mg_stretcher_read (reader->stretcher, samples, length, error);
}

static void
clear_reader (Reader *reader)
{
  g_clear_pointer (&reader->stretcher, mg_stretcher_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Reader, clear_reader)

MgExcerpt
mg_renderer_render (MgRenderer *renderer, MgSpan span, GError **error)
{
  g_auto (Reader) reader = { 0 };
  MgExcerpt excerpt;

  begin_reading (&reader, renderer, span);
  excerpt = (MgExcerpt){ g_new (float, reader.length + 1), 0, (int) reader.length,
                         renderer->sound->rate };
  if (!read_next (&reader, excerpt.samples, excerpt.length, error))
    g_clear_pointer (&excerpt.samples, g_free);
  return excerpt;
}

typedef struct
{
  MgSpan span;
  float gain;
  float peak; /* before the gain */
} Pass;

static gboolean
encode (MgRenderer *renderer, Pass *pass, MgEncoder *encoder, const MgJob *job, GError **error)
{
  g_autofree float *samples = g_new (float, BLOCK);
  g_auto (Reader) reader = { 0 };

  begin_reading (&reader, renderer, pass->span);
  for (gint64 done = 0; done < reader.length; done += BLOCK)
    {
      gint64 length = MIN (BLOCK, reader.length - done);

      if (!read_next (&reader, samples, length, error))
        return FALSE;
      for (gint64 i = 0; i < length; i++)
        {
          pass->peak = MAX (pass->peak, fabsf (samples[i]));
          samples[i] *= pass->gain;
        }
      if (!mg_encoder_append (encoder, samples, length, error)
          || !mg_job_advance (job, (double) (done + length) / (double) reader.length, error))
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
  Pass pass = { span, 1, 0 };
  g_autoptr (MgEncoder) encoder = NULL;

  g_return_val_if_fail (!renderer->prosody->slow, FALSE);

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
  mg_warn (warning, _ ("The sound would have clipped, so it was made %.1f dB quieter."),
           -20 * log10f (pass.gain));
  return mg_encoder_commit (encoder, error);
}
