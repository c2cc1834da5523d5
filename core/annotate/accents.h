/* The flow from sound and words to a first draft of accents and boundary tones. */
#pragma once

#include "annotate/syllables.h"
#include "prosody/accents-training.h"

typedef struct
{
  MgTranscript transcript;
  const char *model_path; /* NULL: the starting model */
  bool mark_unsure;
} MgAccentOptions;

/* The user's tiers, with "tones" in place of any that is there. The words are those of their tier
 * "words", else of the text, which is then aligned; else pseudo-syllables stand in for them.
 * @source must be analysed, and have its sound. */
MgTiers *mg_accents_suggest (const MgSource *source, const MgAccentOptions *options, char **warning,
                             const MgJob *job, GError **error);

/* What can be learnt from such a source. */
MgLabelled *mg_accents_read_labelled (const MgSource *source, const MgTier *words,
                                      const MgTier *tones, const MgJob *job, GError **error);
