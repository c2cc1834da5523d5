/* Forced alignment with no acoustic model: a synthesised reading is warped onto the recording, and
 * then again as it is adapted to the speaker. */
#pragma once

#include "signal/sound.h"
#include "tiers/tiers.h"

typedef struct
{
  const char *const *words;
  const MgSpan *spans; /* of the words, if they are known; else NULL */
  const char *language;
  const MgSpan *cues; /* within which each word is expected, if that is known; else NULL */
} MgScript;

/* The tiers "words", "syllables" and "phones". @warning, which may be NULL, is added to if the
 * words plainly are not what is said. Unref the result; NULL on error. */
MgTiers *mg_align (const MgSound *sound, const MgScript *script, char **warning, const MgJob *job,
                   GError **error);

/* The same for a text, as align/transcript.h reads it. The warning says what was left out. */
MgTiers *mg_align_text (const MgSound *sound, const char *text, gboolean verbatim,
                        const char *language, char **warning, const MgJob *job, GError **error);
