/* The decoder's model as JSON. */
#pragma once

#include "prosody/decoder.h"

/* The starting model if @path is NULL. Free the result with mg_tune_model_free(); NULL on error. */
MgTuneModel *mg_tune_model_read (const char *path, GError **error);
/* Free the result. */
char *mg_tune_model_format (const MgTuneModel *model, const char *language);
