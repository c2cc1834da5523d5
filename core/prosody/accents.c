#include "prosody/accents.h"

#include "prosody/shapes.h"
#include "tiers/roles.h"

/* A classifier of accent types is used if it makes at most this share of the errors that always
 * choosing the commonest would. */
#define MOST_ERRORS 0.75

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

typedef struct
{
  bool present;
  bool unsure;
} Finding;

static Finding
find (const MgAccentModel *model, const MgSpeech *speech, guint word, MgDecision decision)
{
  MgFeatures features = mg_features_measure (speech, word, decision);
  Finding finding = { .present = true };

  if (decision != MG_FIND_BOUNDARY || word + 1 < speech->n_words)
    finding.present =
        mg_classifier_choose (model->classifiers[decision], &features, &finding.unsure) > 0;
  return finding;
}

gboolean
mg_accents_is_sure_boundary (const MgAccentModel *model, const MgSpeech *speech, guint word)
{
  Finding finding = find (model, speech, word, MG_FIND_BOUNDARY);

  return finding.present && !finding.unsure;
}

static const char *
classify (const MgAccentModel *model, const MgSpeech *speech, guint word, MgDecision decision,
          bool *unsure)
{
  MgFeatures features = mg_features_measure (speech, word, decision);

  return model->labels[decision]
      ->pdata[mg_classifier_choose (model->classifiers[decision], &features, unsure)];
}

static const char *
keep_if_known (const GPtrArray *inventory, const char *label, const char *otherwise)
{
  return g_ptr_array_find_with_equal_func ((GPtrArray *) inventory, label, g_str_equal, NULL)
             ? label
             : otherwise;
}

/* An inventory of one label has nothing to get wrong. */
static const char *
name_accent (const MgAccentModel *model, const MgSpeech *speech, guint word, double limit,
             bool *unsure)
{
  const GPtrArray *inventory = model->labels[MG_NAME_ACCENT];
  MgScores scores = model->scores[MG_NAME_ACCENT];
  double movement = mg_shape_measure_accent (speech, word, limit);
  const char *label = classify (model, speech, word, MG_NAME_ACCENT, unsure);
  gboolean is_informed =
      inventory->len == 1 || 1 - scores.accuracy <= MOST_ERRORS * (1 - scores.baseline);

  if (is_informed && !mg_shape_contradicts (movement, label))
    return label;
  *unsure = is_informed || mg_shape_is_slight (movement);
  return keep_if_known (inventory, mg_shape_name_accent (movement), "*");
}

static const char *
name_boundary (const MgAccentModel *model, const MgSpeech *speech, guint word, bool *unsure)
{
  double movement = mg_shape_measure_ending (speech, word);
  const char *label = classify (model, speech, word, MG_NAME_BOUNDARY, unsure);

  if (!mg_shape_contradicts (movement, label))
    return label;
  *unsure = true;
  return keep_if_known (model->labels[MG_NAME_BOUNDARY], movement > 0 ? "H%" : "L%", "%");
}

static void
add_label (MgTier *tier, double time, const char *label, gboolean unsure)
{
  g_autofree char *marked = g_strconcat (unsure ? MG_UNSURE : "", label, NULL);

  mg_tier_append (tier, (MgSpan){ time, time }, marked);
}

/* From the last word back, since an accent's movement ends at the next accent or boundary. */
MgTier *
mg_accents_find (const MgAccentModel *model, const MgSpeech *speech, MgSpan domain,
                 gboolean mark_unsure)
{
  MgTier *tier = mg_tier_new ("tones", true, domain);
  double limit = domain.end;

  for (guint i = speech->n_words; i-- > 0;)
    {
      const MgWord *word = &speech->words[i];
      Finding boundary = find (model, speech, i, MG_FIND_BOUNDARY);
      Finding accent = find (model, speech, i, MG_FIND_ACCENT);
      const char *label = NULL;
      bool unsure = false;

      if (boundary.present)
        {
          label = name_boundary (model, speech, i, &unsure);
          add_label (tier, word->span.end, label, mark_unsure && (boundary.unsure || unsure));
          limit = word->span.end;
        }
      if (accent.present)
        {
          label = name_accent (model, speech, i, limit, &unsure);
          add_label (tier, mg_span_middle (word->loudest), label,
                     mark_unsure && (accent.unsure || unsure));
          limit = word->loudest.start;
        }
    }
  mg_tier_sort (tier);
  return tier;
}
