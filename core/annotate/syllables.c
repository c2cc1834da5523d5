#include "annotate/syllables.h"

#include "align/aligner.h"
#include "align/espeak.h"
#include "annotate/accents.h"
#include "annotate/starting-models.h"
#include "base/error.h"
#include "formats/tune-model.h"
#include "prosody/nuclei.h"
#include "prosody/top-down.h"
#include "tiers/roles.h"

/* What stands for a syllable that was found in the sound alone. */
#define NAMELESS "σ"

static MgTiers *
align_words (const MgSound *sound, const MgTier *tier, const char *language, const MgJob *job,
             GError **error)
{
  g_autoptr (GPtrArray) words = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  g_autoptr (GArray) passages = mg_passages_of_words (tier, words);

  return mg_align (
      sound, &(MgScript){ (const char *const *) words->pdata, language, passages, .exact = true },
      NULL, job, error);
}

static void
add_nuclei (MgTier *syllables, const GArray *nuclei)
{
  for (guint i = 0; i < nuclei->len; i++)
    mg_tier_extend (syllables, g_array_index (nuclei, MgNucleus, i).span, NAMELESS);
}

/* Each word has one at least. @words may be NULL. */
static MgTiers *
find_nuclei (const MgSource *source, const MgTier *words, const MgJob *job, GError **error)
{
  g_autoptr (MgSeries) bands = mg_bands_measure (source->sound, MG_SPAN_ALL, job, error);
  double threshold = bands != NULL ? mg_nuclei_threshold (bands) : 0;
  MgSpan whole = { 0, source->sound->duration };
  MgTier *syllables = NULL;
  MgTiers *tiers = NULL;

  if (bands == NULL)
    return NULL;
  syllables = mg_tier_new ("syllables", false, whole);
  for (guint i = 0; i < (words != NULL ? words->items->len : 1); i++)
    if (words == NULL || mg_item_is_spoken (mg_tier_item (words, i)))
      {
        MgSpan span = words != NULL ? mg_tier_item (words, i)->span : whole;
        g_autoptr (GArray) nuclei = mg_nuclei_find (bands, source->state->track, span, threshold);

        if (words != NULL && nuclei->len <= 1)
          mg_tier_extend (syllables, span, NAMELESS);
        else
          add_nuclei (syllables, nuclei);
      }
  mg_tier_close (syllables);
  tiers = mg_tiers_new (whole);
  mg_tiers_put (tiers, syllables);
  return tiers;
}

gboolean
mg_syllables_complete (MgAnnotation *annotation, const MgSource *source,
                       const MgTranscript *transcript, const MgJob *job, GError **error)
{
  const MgTier *words = NULL;
  g_autoptr (MgTiers) found = NULL;

  if (!mg_annotation_begin (annotation, source, transcript, error))
    return FALSE;
  if (mg_annotation_get (annotation, MG_ROLE_SYLLABLES) != NULL)
    return TRUE;
  words = mg_annotation_get (annotation, MG_ROLE_WORDS);
  if (words != NULL && transcript->language != NULL && mg_espeak_is_present ())
    found = align_words (source->sound, words, transcript->language, job, error);
  else if (words == NULL && transcript->text != NULL)
    found = mg_words_find_text (source, transcript, &annotation->warning, job, error);
  else
    found = find_nuclei (source, words, job, error);

  for (MgRole role = MG_ROLE_WORDS; role <= MG_ROLE_PHONES; role++)
    if (mg_annotation_get (annotation, role) == NULL && mg_roles_find (NULL, found, role) != NULL)
      mg_annotation_add (annotation, mg_tier_copy (mg_roles_find (NULL, found, role)));
  return found != NULL;
}

GArray *
mg_syllables_observe (const MgAnnotation *annotation, const MgSeries *comb, const MgTrack *track)
{
  const MgTier *syllables =
      mg_roles_find (&annotation->roles, annotation->tiers, MG_ROLE_SYLLABLES);
  g_autoptr (GArray) segments = mg_segments_find (comb, syllables);

  return mg_observe (segments, track, syllables, mg_annotation_get (annotation, MG_ROLE_WORDS));
}

GArray *
mg_syllables_stylise (const MgTiers *tiers, const MgRoles *roles, const MgSeries *comb,
                      gboolean top_down)
{
  g_autoptr (GArray) segments =
      mg_segments_find (comb, mg_roles_find (roles, tiers, MG_ROLE_SYLLABLES));
  const MgTier *tunes = mg_roles_find_spoken (roles, tiers, MG_ROLE_TUNES);

  return top_down && tunes != NULL ? mg_top_down (segments, tunes) : g_steal_pointer (&segments);
}

/* The starting model has only heard phrases that end at a pause. So their ends are found first, by
 * the pauses and by the classifier of boundaries, which has learnt from people's labels. */
static gboolean
find_phrases (GArray *observations, const MgSource *source, const MgTier *words, const MgJob *job,
              GError **error)
{
  g_autoptr (GArray) boundaries =
      words != NULL ? mg_accents_list_sure_boundaries (source, words, job, error) : NULL;

  mg_observations_set_junctures (observations, boundaries);
  return words == NULL || boundaries != NULL;
}

static gboolean
add_tunes (MgStylised *result, const MgSource *source, const MgTuneModel *model,
           const MgStyliseOptions *options, const MgJob *job, GError **error)
{
  MgAnnotation *annotation = &result->annotation;
  g_autoptr (GArray) observations =
      mg_syllables_observe (annotation, result->comb, source->state->track);

  if (options->model_path == NULL)
    {
      annotation->caution =
          mg_starting_model_describe (MG_ROLE_TUNES, options->transcript.language);
      if (!find_phrases (observations, source, mg_annotation_get (annotation, MG_ROLE_WORDS), job,
                         error))
        return FALSE;
    }
  mg_annotation_add (annotation, mg_tunes_decode (model, observations, annotation->tiers->domain));
  return TRUE;
}

gboolean
mg_syllables_run (const MgSource *source, const MgStyliseOptions *options, MgStylised *result,
                  const MgJob *job, GError **error)
{
  g_autoptr (MgTuneModel) model = mg_tune_model_read (options->model_path, error);
  MgAnnotation *annotation = &result->annotation;

  if (model == NULL
      || !mg_syllables_complete (annotation, source, &options->transcript, job, error))
    return FALSE;
  result->comb = mg_comb_filter (source->sound, source->sound->duration, job, error);
  if (result->comb == NULL)
    return FALSE;

  if (mg_annotation_get (annotation, MG_ROLE_SYLLABLES) == NULL)
    mg_warn (&annotation->warning, _ ("No syllables were found."));
  else if (!options->keep_tunes || mg_annotation_get (annotation, MG_ROLE_TUNES) == NULL)
    return add_tunes (result, source, model, options, job, error);
  return TRUE;
}

void
mg_stylised_clear (MgStylised *result)
{
  mg_annotation_clear (&result->annotation);
  g_clear_pointer (&result->comb, g_free);
}

MgTargets *
mg_stylised_to_targets (const MgStylised *stylised, gboolean top_down)
{
  g_autoptr (GArray) segments = mg_syllables_stylise (
      stylised->annotation.tiers, &stylised->annotation.roles, stylised->comb, top_down);

  return mg_segments_to_targets (segments);
}
