/* Finding a language among eSpeak NG's. */
#pragma once

#include "align/espeak.h"

/* eSpeak NG's code for one that is given by that, by a code of ISO 639 with or without a region, or
 * by its English name. The error lists the nearest. Free the result. */
char *mg_language_find (const char *language, GError **error);
