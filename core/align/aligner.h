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
} MgScript;

/* The tiers "words", "syllables" and "phones". @warning, which may be NULL, is added to if the
 * words plainly are not what is said. Unref the result; NULL on error. */
MgTiers *mg_align (const MgSound *sound, const MgScript *script, char **warning, const MgJob *job,
                   GError **error);

/* The same for the tokens of a text. */
MgTiers *mg_align_text (const MgSound *sound, const char *text, const char *language,
                        char **warning, const MgJob *job, GError **error);
