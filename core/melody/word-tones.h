/* A tune whose tones are put on words, as in “M Mary:T B”. Plain tones are spread over the words
 * between those that are named. Where no tones are typed, the recording's melody stays. */
#pragma once

#include "melody/variant.h"

/* It owns none of these. */
typedef struct
{
  MgSpan span;
  const GArray *words; /* of MgItem */
  const MgTargets *targets;
  const MgTrack *track;
  MgRegister voice;
} MgPhrase;

/* What is typed before the colon: the word without punctuation, with #2 if it comes for the second
 * time, and so on. Free the result. */
char *mg_word_tones_name (const GArray *words, guint index);

/* A variant without a name. If no word is named, it is a plain tune. NULL on error. */
MgVariant *mg_word_tones_parse (const char *typed, const MgPhrase *phrase, GError **error);
