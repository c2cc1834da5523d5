/* What is to be aligned: the words, and what is known of their times. */
#pragma once

#include "tiers/tiers.h"

/* Words that lie within a span. */
typedef struct
{
  MgSpan span;
  guint first;
  guint end;
  bool fixed_start; /* the first word starts just where the span does */
  bool fixed_end;
} MgPassage;

typedef struct
{
  const char *const *words; /* ends with NULL */
  const char *language;

  /* Each of these may be NULL. */
  const GArray *passages;  /* of MgPassage, in order, with every word once; else the whole sound */
  const MgSpan *cues;      /* for each word, the time of its subtitle */
  const GArray *stretches; /* as in base/spans.h: nothing else is listened to */

  bool exact; /* all the words are said, and nothing else, so no mismatch is sought */

  /* For each word, whether it starts a line or a sentence, where mismatches are likelier. May be
   * NULL. */
  const bool *starts_sentence;
} MgScript;

/* A passage for each spoken word of @tier, with just its time. Adds the labels, which stay the
 * tier's, to @words. Unref the result. */
GArray *mg_passages_of_words (const MgTier *tier, GPtrArray *words);
