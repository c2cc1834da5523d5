#include "prosody/accents.h"

#include "tiers/roles.h"

const char *const mg_decision_names[] = { "accent", "accent-type", "boundary", "boundary-tone",
                                          NULL };

MgAccentModel *
mg_accent_model_new (void)
{
  MgAccentModel *model = g_new0 (MgAccentModel, 1);

  for (int i = 0; i < MG_N_DECISIONS; i++)
    model->labels[i] = g_ptr_array_new_with_free_func (g_free);
  return model;
}

void
mg_accent_model_free (MgAccentModel *model)
{
  for (int i = 0; i < MG_N_DECISIONS; i++)
    {
      g_clear_pointer (&model->classifiers[i], mg_classifier_free);
      g_ptr_array_unref (model->labels[i]);
    }
  g_free (model);
}

static MgWord
describe_word (const MgItem *item, const GArray *nuclei)
{
  MgWord word = { item->span, item->span, MAX (1, nuclei->len), 0 };
  double level = -G_MAXDOUBLE;

  for (guint i = 0; i < nuclei->len; i++)
    if (g_array_index (nuclei, MgNucleus, i).level > level)
      {
        level = g_array_index (nuclei, MgNucleus, i).level;
        word.loudest = g_array_index (nuclei, MgNucleus, i).span;
      }
  for (const char *at = item->label; *at != '\0'; at = g_utf8_next_char (at))
    word.n_letters += (guint) g_unichar_isalpha (g_utf8_get_char (at));
  return word;
}

GArray *
mg_words_find (const MgSeries *bands, const MgTrack *track, const MgTier *words)
{
  GArray *found = g_array_new (FALSE, FALSE, sizeof (MgWord));
  double threshold = mg_nuclei_threshold (bands);
  g_autoptr (GArray) all = NULL;

  if (words == NULL)
    all = mg_nuclei_find (bands, track, MG_SPAN_ALL, threshold);

  for (guint i = 0; all != NULL && i < all->len; i++)
    g_array_append_vals (found,
                         &((MgWord){ g_array_index (all, MgNucleus, i).span,
                                     g_array_index (all, MgNucleus, i).span, 1, 0 }),
                         1);
  for (guint i = 0; words != NULL && i < words->items->len; i++)
    if (mg_item_is_spoken (mg_tier_item (words, i)))
      {
        g_autoptr (GArray) nuclei =
            mg_nuclei_find (bands, track, mg_tier_item (words, i)->span, threshold);
        MgWord word = describe_word (mg_tier_item (words, i), nuclei);

        /* A dash between spaces is a token, but no word. */
        if (g_regex_match_simple ("\\w", mg_tier_item (words, i)->label, 0, 0))
          g_array_append_val (found, word);
      }
  return found;
}

/* NULL if the word has none. @finding is followed by the decision that names what it finds. */
static char *
find_label (const MgAccentModel *model, const MgSpeech *speech, guint word, MgDecision finding,
            gboolean mark_unsure)
{
  MgFeatures features = mg_features_measure (speech, word, finding);
  gboolean ends_recording = finding == MG_FIND_BOUNDARY && word + 1 == speech->n_words;
  bool unsure_of_it = false;
  bool unsure_of_name = false;
  guint label = 0;

  if (!ends_recording
      && mg_classifier_choose (model->classifiers[finding], &features, &unsure_of_it) == 0)
    return NULL;
  features = mg_features_measure (speech, word, finding + 1);
  label = mg_classifier_choose (model->classifiers[finding + 1], &features, &unsure_of_name);
  return g_strconcat (mark_unsure && (unsure_of_it || unsure_of_name) ? MG_UNSURE : "",
                      model->labels[finding + 1]->pdata[label], NULL);
}

MgTier *
mg_accents_find (const MgAccentModel *model, const MgSpeech *speech, MgSpan domain,
                 gboolean mark_unsure)
{
  MgTier *tier = mg_tier_new ("tones", true, domain);

  for (guint i = 0; i < speech->n_words; i++)
    {
      const MgWord *word = &speech->words[i];
      double middle = (word->loudest.start + word->loudest.end) / 2;
      g_autofree char *accent = find_label (model, speech, i, MG_FIND_ACCENT, mark_unsure);
      g_autofree char *boundary = find_label (model, speech, i, MG_FIND_BOUNDARY, mark_unsure);

      if (accent != NULL)
        mg_tier_append (tier, (MgSpan){ middle, middle }, accent);
      if (boundary != NULL)
        mg_tier_append (tier, (MgSpan){ word->span.end, word->span.end }, boundary);
    }
  mg_tier_sort (tier);
  return tier;
}
