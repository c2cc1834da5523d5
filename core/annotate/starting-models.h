/* What the user must know of the models that come with Melograph. */
#pragma once

#include "tiers/roles.h"

/* One line on the model that fills the tier of tunes or of tones: what it was trained on, and
 * whether @language, which may be NULL, is outside that. Free the result. */
char *mg_starting_model_describe (MgRole role, const char *language);
