#include "playback/version.h"

#include "base/error.h"
#include "base/path.h"
#include "signal/encoder.h"
#include "synth/psola.h"

#define BLOCK 16384

struct MgRenderer
{
  MgSound *sound;
  MgState *state;
  MgSpline spline;
  MgContour contour;
  MgPsola *psola; /* NULL for the untouched sound */
};

static const struct
{
  const char *id;
  const char *name;
} versions[MG_N_VERSIONS] = {
  [MG_VERSION_RECORDING] = { "recording", N_ ("Recording") },
  [MG_VERSION_ORIGINAL] = { "original", N_ ("Original") },
  [MG_VERSION_MOMEL] = { "momel", N_ ("Momel") },
  [MG_VERSION_INTSINT] = { "intsint", N_ ("INTSINT") },
  [MG_VERSION_SYLLABLES] = { "syllables", N_ ("Syllables") },
  [MG_VERSION_TUNE] = { "tune", N_ ("Tune") },
};

const char *
mg_version_id (MgVersion version)
{
  return versions[version].id;
}

gboolean
mg_version_parse (const char *id, MgVersion *version)
{
  for (int i = 0; i < MG_N_VERSIONS; i++)
    if (g_ascii_strcasecmp (id, versions[i].id) == 0)
      {
        *version = (MgVersion) i;
        return TRUE;
      }
  return FALSE;
}

const char *
mg_version_name (MgVersion version)
{
  return _ (versions[version].name);
}

MgSpline
mg_version_spline (const MgState *state, MgVersion version)
{
  if (version == MG_VERSION_SYLLABLES)
    return (MgSpline){ .targets = state->stylised, .linear = true };
  if (version == MG_VERSION_TUNE)
    return (MgSpline){ .targets = state->tried, .estimated = true, .linear = state->linear };
  return (MgSpline){ .targets = state->targets,
                     .estimated = version == MG_VERSION_INTSINT,
                     .linear = state->linear };
}

static double
follow_track (gconstpointer track, double time)
{
  return mg_track_sample (track, time);
}

static double
follow_spline (gconstpointer data, double time)
{
  const MgRenderer *renderer = data;
  MgSpline base = { .targets = renderer->state->profile_base, .linear = renderer->state->linear };
  double measured = base.targets != NULL && base.targets->len > 0
                        ? mg_track_sample (renderer->state->track, time)
                        : 0;

  return mg_spline_at (&renderer->spline, time)
         * (measured > 0 ? measured / mg_spline_at (&base, time) : 1);
}

MgRenderer *
mg_renderer_new (MgSound *sound, const MgState *state, MgVersion version)
{
  MgRenderer *renderer = g_new0 (MgRenderer, 1);

  renderer->sound = mg_sound_ref (sound);
  renderer->state = mg_state_ref (state);
  renderer->spline = mg_version_spline (state, version);
  renderer->contour = version <= MG_VERSION_ORIGINAL || renderer->spline.targets == NULL
                          ? (MgContour){ follow_track, state->track }
                          : (MgContour){ follow_spline, renderer };
  if (version != MG_VERSION_RECORDING && state->track != NULL)
    renderer->psola = mg_psola_new (sound, state->track, renderer->contour);
  return renderer;
}

double
mg_renderer_get_pitch (const MgRenderer *renderer, double time)
{
  if (renderer->state->track == NULL || mg_track_sample (renderer->state->track, time) == 0)
    return 0;
  return renderer->contour.hz_at (renderer->contour.data, time);
}

void
mg_renderer_hum (MgRenderer *renderer)
{
  if (renderer->psola != NULL)
    mg_psola_hum (renderer->psola);
}

void
mg_renderer_free (MgRenderer *renderer)
{
  g_clear_pointer (&renderer->psola, mg_psola_free);
  mg_state_unref (renderer->state);
  mg_sound_unref (renderer->sound);
  g_free (renderer);
}

gboolean
mg_renderer_read (MgRenderer *renderer, gint64 start, gint64 length, float *samples, GError **error)
{
  if (renderer->psola == NULL)
    return mg_sound_read (renderer->sound, start, length, samples, error);
  return mg_psola_read (renderer->psola, start, length, samples, error);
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
