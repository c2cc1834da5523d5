#include "annotate/accents.h"

#include "align/aligner.h"
#include "formats/accent-model.h"

static void
clear_speech (MgSpeech *speech)
{
  g_free ((gpointer) speech->contours);
  g_free ((gpointer) speech->words);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgSpeech, clear_speech)

static gboolean
measure_speech (MgSpeech *speech, const MgSource *source, const MgTier *words, const MgJob *job,
                GError **error)
{
  const MgState *state = source->state;
  g_autoptr (MgSeries) bands = mg_bands_measure (source->sound, MG_SPAN_ALL, job, error);
  GArray *found = NULL;

  if (bands == NULL)
    return FALSE;
  found = mg_words_find (bands, state->track, words);
  *speech = (MgSpeech){ mg_contours_measure (bands, state->track), state->targets,
                        mg_track_median (state->track), NULL, found->len };
  speech->words = (const MgWord *) g_array_free (found, FALSE);
  return TRUE;
}

MgTiers *
mg_accents_suggest (const MgSource *source, const MgAccentOptions *options, char **warning,
                    const MgJob *job, GError **error)
{
  const MgTiers *own = source->state->tiers;
  g_autoptr (MgAccentModel) model = mg_accent_model_read (options->model_path, error);
  g_autoptr (MgTiers) tiers =
      own != NULL ? mg_tiers_copy (own) : mg_tiers_new ((MgSpan){ 0, source->sound->duration });
  g_auto (MgSpeech) speech = { 0 };

  if (model == NULL || !mg_transcript_check_tiers (source, warning, error))
    return NULL;
  if (mg_tiers_find_spoken (tiers, "words") == NULL && options->transcript.text != NULL)
    {
      g_autoptr (MgTiers) aligned =
          mg_align_text (source->sound, options->transcript.text, options->transcript.language,
                         warning, job, error);

      if (aligned == NULL)
        return NULL;
      mg_tiers_put (tiers, mg_tier_ref (mg_tiers_find (aligned, "words")));
    }
  if (!measure_speech (&speech, source, mg_tiers_find_spoken (tiers, "words"), job, error))
    return NULL;
  mg_tiers_put (tiers, mg_accents_find (model, &speech, tiers->domain, options->mark_unsure));
  return g_steal_pointer (&tiers);
}

MgLabelled *
mg_accents_read_labelled (const MgSource *source, const MgTier *words, const MgTier *tones,
                          const MgJob *job, GError **error)
{
  g_auto (MgSpeech) speech = { 0 };

  return measure_speech (&speech, source, words, job, error) ? mg_labelled_new (&speech, tones)
                                                             : NULL;
}
