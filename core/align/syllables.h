/* Dividing words into syllables by sonority, with the rules and exceptions of data/syllables. */
#pragma once

#include "align/reading.h"
#include "tiers/tiers.h"

/* From 0 for a stop to MG_SONORITY_VOWEL. */
#define MG_SONORITY_VOWEL 5
int mg_phone_sonority (const char *symbol);

/* Marks each of @phones that starts a syllable. A word without a vowel leans on the next. */
void mg_syllables_divide (GArray *phones, const char *const *words, const char *language);

/* The tiers "words"; "syllables", in IPA with a mark of stress; and "phones". */
MgTier *mg_phones_to_words (const GArray *phones, const char *const *words, double duration);
MgTier *mg_phones_to_syllables (const GArray *phones, double duration);
MgTier *mg_phones_to_tier (const GArray *phones, double duration);
