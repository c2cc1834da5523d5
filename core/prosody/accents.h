/* Pitch accents and phrase boundaries, by the four classifiers of Rosenberg's AuToBI. */
#pragma once

#include "prosody/validation.h"
#include "tiers/tiers.h"

/* As in files and reports; ends with NULL. */
extern const char *const mg_decision_names[];

typedef struct
{
  MgClassifier *classifiers[MG_N_DECISIONS];
  GPtrArray *labels[MG_N_DECISIONS]; /* "no" and "yes", or the inventory */
  MgScores scores[MG_N_DECISIONS];
  bool by_phrase; /* its features are normalised within phrases, and not whole recordings */
} MgAccentModel;

/* With no labels or classifiers. */
MgAccentModel *mg_accent_model_new (void);
void mg_accent_model_free (MgAccentModel *model);

/* An array of MgWord: the spoken intervals of @words or, if that is NULL, the pseudo-syllables.
 * Unref the result. */
GArray *mg_words_find (const MgSeries *bands, const MgTrack *track, const MgTier *words);

/* Whether the model is sure that a phrase ends after @word. */
gboolean mg_accents_is_sure_boundary (const MgAccentModel *model, const MgSpeech *speech,
                                      guint word);

/* The point tier "tones": an accent in the loudest syllable of its word, a boundary tone at the
 * very end. No label contradicts the curve, and a model that cannot tell the types of accents
 * leaves them to it. With @mark_unsure, such a label starts with MG_UNSURE. Unref the result. */
MgTier *mg_accents_find (const MgAccentModel *model, const MgSpeech *speech, MgSpan domain,
                         gboolean mark_unsure);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgAccentModel, mg_accent_model_free)
