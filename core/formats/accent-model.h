/* The four classifiers of accents and boundaries as JSON. */
#pragma once

#include "prosody/accents.h"

/* The starting model if @path is NULL. */
MgAccentModel *mg_accent_model_read (const char *path, GError **error);
char *mg_accent_model_format (const MgAccentModel *model, const char *language);
