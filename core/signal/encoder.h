/* Writing a mono sound file, atomically. */
#pragma once

#include "base/output.h"

typedef struct MgEncoder MgEncoder;

/* The suffix of @path chooses the format: .wav, .flac, .aiff or .ogg. @bits is as in MgSound. @rate
 * is in hertz. */
MgEncoder *mg_encoder_begin (const char *path, int rate, int bits, MgWriteMode mode,
                             GError **error);
/* Full scale is 1. */
gboolean mg_encoder_append (MgEncoder *encoder, const float *samples, gint64 length,
                            GError **error);
/* Call it once. The encoder must still be freed. */
gboolean mg_encoder_commit (MgEncoder *encoder, GError **error);

/* Without a commit, this leaves the disk as it was. */
void mg_encoder_free (MgEncoder *encoder);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgEncoder, mg_encoder_free)
