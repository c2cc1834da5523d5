/* The decoder's model as JSON. */
#pragma once

#include "prosody/decoder.h"

/* The starting model if @path is NULL. */
MgTuneModel *mg_tune_model_read (const char *path, GError **error);
char *mg_tune_model_format (const MgTuneModel *model, const char *language);
