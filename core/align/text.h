/* Aligning a transcript as people write it, with whatever else is known of who says what when. */
#pragma once

#include "align/aligner.h"

typedef struct
{
  const char *text; /* as align/transcript.h reads it. NULL: the labels of the utterances */
  const char *language;
  gboolean verbatim;

  /* All of these may be missing. */
  MgSpan span;              /* the only part of the sound that the text is of */
  const MgTier *utterances; /* a labelled interval for each line of the text */
  const GArray *stretches;  /* those of the one speaker who is to be aligned, as in base/spans.h */
  const char *const *other_speakers; /* whose lines are left out */
} MgText;

/* Whether @name, which may be NULL, is among its other speakers. */
gboolean mg_text_is_anothers (const MgText *text, const char *name);

/* As mg_align(). The warning also says what was left out. */
MgTiers *mg_align_text (const MgSound *sound, const MgText *text, char **warning, const MgJob *job,
                        GError **error);

/* The labels of @tier, each on a line. Free the result. */
char *mg_utterances_to_text (const MgTier *tier);
