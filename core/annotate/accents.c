#include "annotate/accents.h"

#include "annotate/starting-models.h"
#include "formats/accent-model.h"
#include "prosody/phrases.h"

static void
clear_speech (MgSpeech *speech)
{
  g_free ((gpointer) speech->contours);
  g_free ((gpointer) speech->words);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgSpeech, clear_speech)

static gboolean
measure_speech (MgSpeech *speech, const MgSource *source, const MgTier *words, gboolean by_phrase,
                const MgJob *job, GError **error)
{
  const MgState *state = source->state;
  g_autoptr (MgSeries) bands = mg_bands_measure (source->sound, MG_SPAN_ALL, job, error);
  GArray *found = NULL;
  g_autoptr (GArray) phrases = NULL;

  if (bands == NULL)
    return FALSE;
  found = mg_words_find (bands, state->track, words);
  if (by_phrase)
    phrases = mg_phrases_divide (found, state->track);
  *speech = (MgSpeech){ mg_contours_measure (bands, state->track, phrases), state->targets,
                        mg_track_median (state->track), NULL, found->len };
  speech->words = (const MgWord *) g_array_free (found, FALSE);
  return TRUE;
}

gboolean
mg_accents_suggest (MgAnnotation *annotation, const MgSource *source,
                    const MgAccentOptions *options, const MgJob *job, GError **error)
{
  const MgTranscript *transcript = &options->transcript;
  g_autoptr (MgAccentModel) model = mg_accent_model_read (options->model_path, error);
  g_auto (MgSpeech) speech = { 0 };

  if (model == NULL || !mg_annotation_begin (annotation, source, transcript, error))
    return FALSE;
  if (mg_annotation_get (annotation, MG_ROLE_WORDS) == NULL && transcript->text != NULL)
    {
      g_autoptr (MgTiers) aligned =
          mg_words_find_text (source, transcript, &annotation->warning, job, error);

      if (aligned == NULL)
        return FALSE;
      mg_annotation_add (annotation, mg_tier_copy (mg_roles_find (NULL, aligned, MG_ROLE_WORDS)));
    }
  if (!measure_speech (&speech, source, mg_annotation_get (annotation, MG_ROLE_WORDS),
                       model->by_phrase, job, error))
    return FALSE;
  if (options->model_path == NULL)
    annotation->caution = mg_starting_model_describe (MG_ROLE_TONES, transcript->language);
  mg_annotation_add (annotation, mg_accents_find (model, &speech, annotation->tiers->domain,
                                                  options->mark_unsure));
  return TRUE;
}

GArray *
mg_accents_list_sure_boundaries (const MgSource *source, const MgTier *words, const MgJob *job,
                                 GError **error)
{
  g_autoptr (MgAccentModel) model = mg_accent_model_read (NULL, error);
  g_auto (MgSpeech) speech = { 0 };
  GArray *times = NULL;

  if (model == NULL || !measure_speech (&speech, source, words, model->by_phrase, job, error))
    return NULL;
  times = g_array_new (FALSE, FALSE, sizeof (double));
  for (guint i = 0; i < speech.n_words; i++)
    if (mg_accents_is_sure_boundary (model, &speech, i))
      g_array_append_vals (times, &speech.words[i].span.end, 1);
  return times;
}

MgLabelled *
mg_accents_read_labelled (const MgSource *source, const MgTier *words, const MgTier *tones,
                          const MgJob *job, GError **error)
{
  g_auto (MgSpeech) speech = { 0 };

  return measure_speech (&speech, source, words, TRUE, job, error)
             ? mg_labelled_new (&speech, tones)
             : NULL;
}
