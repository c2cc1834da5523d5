/* Compares the length in a WAV or AIFF header with the file's own. A recorder that loses power
 * leaves a header that says too little, and libsndfile would silently believe it. */
#pragma once

#include "signal/decoder.h"

typedef struct
{
  gint64 position;
  guchar bytes[4];
} MgHeaderPatch;

typedef struct
{
  MgDamage damage;
  MgHeaderPatch patches[2];
  guint n_patches;
} MgHeaderCheck;

/* Finds nothing wrong with other formats. Leaves the stream anywhere. */
MgHeaderCheck mg_header_check (GInputStream *stream, gint64 file_size);

/* Puts the true lengths into @bytes, which were read at @position. The file stays as it is. */
void mg_header_mend (const MgHeaderCheck *check, gint64 position, guchar *bytes, gsize size);
