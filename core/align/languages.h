/* Finding a language among eSpeak NG's. */
#pragma once

#include "align/espeak.h"

/* The code of one that is given by its code or its English name. The error lists the nearest. Free
 * the result. */
char *mg_language_find (const char *language, GError **error);
