/* Forced alignment of a text that may differ from the sound. eSpeak NG's reading of the text says
 * what to listen for. A first pass finds which words are said, and a second places their phones. */
#pragma once

#include "align/script.h"
#include "signal/sound.h"
#include "tiers/tiers.h"

/* The tiers "words", "syllables", "phones" and "confidence", and "mismatches" if there are any.
 * Those are also added to @warning, which may be NULL. Unref the result; NULL on error. */
MgTiers *mg_align (const MgSound *sound, const MgScript *script, char **warning, const MgJob *job,
                   GError **error);
