/* The flow from sound and words to a first draft of accents and boundary tones. */
#pragma once

#include "annotate/words.h"
#include "prosody/accents-training.h"

typedef struct
{
  MgTranscript transcript;
  const char *model_path; /* NULL: the starting model */
  bool mark_unsure;
} MgAccentOptions;

/* Begins, and adds the tier "tones". The words are the user's, else those of the text, which is
 * then aligned; else pseudo-syllables stand in for them. @source must be analysed, and have its
 * sound. */
gboolean mg_accents_suggest (MgAnnotation *annotation, const MgSource *source,
                             const MgAccentOptions *options, const MgJob *job, GError **error);

/* An array of double: the ends of those @words after which the starting model is sure that a phrase
 * ends. Unref the result; NULL on error. */
GArray *mg_accents_list_sure_boundaries (const MgSource *source, const MgTier *words,
                                         const MgJob *job, GError **error);

/* What can be learnt from such a source. */
MgLabelled *mg_accents_read_labelled (const MgSource *source, const MgTier *words,
                                      const MgTier *tones, const MgJob *job, GError **error);
