/* Learning the four classifiers from labelled words. */
#pragma once

#include "prosody/accents.h"

/* The labelled words of one recording. Any thread may make one. */
typedef struct MgLabelled MgLabelled;

/* A label of @tones with a * is an accent of the word that it lies in, and one that ends in % is a
 * boundary at the nearest end of a word. Others are passed over. */
MgLabelled *mg_labelled_new (const MgSpeech *speech, const MgTier *tones);
void mg_labelled_free (MgLabelled *labelled);

/* @recordings is an array of those. @report gets a table of the cross-validation, and @cautions a
 * line for each reason to distrust the model. Neither may be NULL. Free the result with
 * mg_accent_model_free(); NULL on error. */
MgAccentModel *mg_accents_train (const GPtrArray *recordings, GString *report, GString *cautions,
                                 const MgJob *job, GError **error);
