#include "annotate/syllables.h"

#include "align/aligner.h"
#include "align/espeak.h"
#include "base/error.h"
#include "formats/tune-model.h"
#include "prosody/nuclei.h"
#include "prosody/top-down.h"

/* What stands for a syllable that was found in the sound alone. */
#define NAMELESS "σ"

gboolean
mg_transcript_check_tiers (const MgSource *source, char **warning, GError **error)
{
  static const char *const names[] = { "words", "syllables" };
  const double slack = 0.1;

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      const MgTier *tier = mg_tiers_find (source->state->tiers, names[i]);

      if (tier != NULL && tier->points)
        return mg_fail (error, MG_ERROR_INVALID, source->sound->path, 0,
                        _ ("its tier “%s” has points, where intervals are needed. Rename it."),
                        tier->name);
      if (tier != NULL && warning != NULL && *warning == NULL
          && tier->domain.end > source->sound->duration + slack
          && mg_tiers_find_spoken (source->state->tiers, names[i]) != NULL)
        *warning = g_strdup_printf (
            _ ("The tier “%s” is longer than the sound, and may be another recording’s."),
            tier->name);
    }
  return TRUE;
}

static MgTiers *
align_words (const MgSound *sound, const MgTier *tier, const char *language, const MgJob *job,
             GError **error)
{
  g_autoptr (GPtrArray) words = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  g_autoptr (GArray) spans = g_array_new (FALSE, FALSE, sizeof (MgSpan));

  for (guint i = 0; i < tier->items->len; i++)
    if (mg_item_is_spoken (mg_tier_item (tier, i)))
      {
        g_ptr_array_add (words, mg_tier_item (tier, i)->label);
        g_array_append_val (spans, mg_tier_item (tier, i)->span);
      }
  return mg_align (
      sound,
      &(MgScript){ (const char *const *) words->pdata, (const MgSpan *) spans->data, language },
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

MgTiers *
mg_syllables_complete (const MgSource *source, const MgTranscript *transcript, char **warning,
                       const MgJob *job, GError **error)
{
  const MgTiers *own = source->state->tiers;
  const MgTier *words = mg_tiers_find_spoken (own, "words");

  g_autoptr (MgTiers) found = NULL;
  MgTiers *tiers = NULL;

  if (!mg_transcript_check_tiers (source, warning, error))
    return NULL;
  if (mg_tiers_find_spoken (own, "syllables") != NULL)
    return mg_tiers_copy (own);
  if (words != NULL && transcript->language != NULL && mg_espeak_is_present ())
    found = align_words (source->sound, words, transcript->language, job, error);
  else if (words == NULL && transcript->text != NULL)
    found =
        mg_align_text (source->sound, transcript->text, transcript->language, warning, job, error);
  else
    found = find_nuclei (source, words, job, error);
  if (found == NULL)
    return NULL;

  tiers = own != NULL ? mg_tiers_copy (own) : mg_tiers_new (found->domain);
  for (guint i = 0; i < mg_tiers_count (found); i++)
    if (mg_tiers_find_spoken (own, mg_tiers_get (found, i)->name) == NULL)
      mg_tiers_put (tiers, mg_tier_copy (mg_tiers_get (found, i)));
  return tiers;
}

GArray *
mg_syllables_observe (const MgTiers *tiers, const MgSeries *comb, const MgTrack *track)
{
  g_autoptr (GArray) segments = mg_syllables_stylise (tiers, comb, FALSE);

  return mg_observe (segments, track, mg_tiers_find (tiers, "syllables"),
                     mg_tiers_find_spoken (tiers, "words"));
}

GArray *
mg_syllables_stylise (const MgTiers *tiers, const MgSeries *comb, gboolean top_down)
{
  g_autoptr (GArray) segments = mg_segments_find (comb, mg_tiers_find (tiers, "syllables"));
  const MgTier *tunes = mg_tiers_find_spoken (tiers, "tunes");

  return top_down && tunes != NULL ? mg_top_down (segments, tunes) : g_steal_pointer (&segments);
}

gboolean
mg_syllables_run (const MgSource *source, const MgStyliseOptions *options, MgStylised *result,
                  const MgJob *job, GError **error)
{
  g_autoptr (MgTuneModel) model = mg_tune_model_read (options->model_path, error);

  if (model == NULL)
    return FALSE;
  result->tiers =
      mg_syllables_complete (source, &options->transcript, &result->warning, job, error);
  if (result->tiers == NULL)
    return FALSE;
  result->comb = mg_comb_filter (source->sound, source->sound->duration, job, error);
  if (result->comb == NULL)
    return FALSE;

  if (mg_tiers_find_spoken (result->tiers, "syllables") == NULL)
    {
      g_free (result->warning);
      result->warning = g_strdup (_ ("No syllables were found."));
    }
  else if (!options->keep_tunes || mg_tiers_find_spoken (result->tiers, "tunes") == NULL)
    {
      g_autoptr (GArray) observations =
          mg_syllables_observe (result->tiers, result->comb, source->state->track);

      mg_tiers_put (result->tiers, mg_tunes_decode (model, observations, result->tiers->domain));
    }
  return TRUE;
}

void
mg_stylised_clear (MgStylised *result)
{
  g_clear_pointer (&result->tiers, mg_tiers_unref);
  g_clear_pointer (&result->comb, g_free);
  g_clear_pointer (&result->warning, g_free);
}

MgTargets *
mg_stylised_to_targets (const MgStylised *stylised, gboolean top_down)
{
  g_autoptr (GArray) segments = mg_syllables_stylise (stylised->tiers, stylised->comb, top_down);

  return mg_segments_to_targets (segments);
}
