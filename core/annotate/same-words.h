/* Whether two readings have the same words, by their sound alone. */
#pragma once

#include "annotate/utterance.h"

typedef struct
{
  double mismatch; /* as from mg_dtw_measure(), for the part that was said */
  MgSpan missing;  /* the part of the model that was not; empty if there is none */
} MgWordMatch;

/* Beyond this mismatch the words are others. See docs/measurements.md for how often that is so. */
#define MG_SAME_WORDS_MISMATCH 0.72

/* Also gives @reading the cepstra of the vocal tract that is most like the model's, so that a
 * child's can be matched with a man's. Anything matches a model that has no words, such as a hum.
 */
MgWordMatch mg_same_words_check (const MgUtterance *model, MgUtterance *reading);
