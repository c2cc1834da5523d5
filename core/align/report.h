/* Telling the user how far an alignment can be trusted: in tiers, and in a warning. */
#pragma once

#include "align/plan.h"
#include "tiers/tiers.h"

/* The tier "confidence": a number for each word of @phones, marked as unsure if it is low. */
MgTier *mg_confidences_to_tier (const GArray *phones, const float *confidences, double duration);

/* The tier "mismatches". Each label is marked as unsure, and has the words that were left out. */
MgTier *mg_mismatches_to_tier (const GArray *mismatches, const char *const *words, double duration);

/* Names the first few mismatches, with their times. */
void mg_mismatches_warn (const GArray *mismatches, const char *const *words, char **warning);
