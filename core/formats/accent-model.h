/* The four classifiers of accents and boundaries as JSON. */
#pragma once

#include "prosody/accents.h"

/* The starting model if @path is NULL. Free the result with mg_accent_model_free(); NULL on
 * error. */
MgAccentModel *mg_accent_model_read (const char *path, GError **error);
/* Free the result. */
char *mg_accent_model_format (const MgAccentModel *model, const char *language);
