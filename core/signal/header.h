/* What libsndfile does not tell of a file's header. These leave the stream anywhere. */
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

/* Compares the length in a WAV or AIFF header with the file's own. A recorder that loses power
 * leaves a header that says too little, and libsndfile would silently believe it. */
MgHeaderCheck mg_header_check (GInputStream *stream, gint64 file_size);

/* Whether an MP3 gives its length. If not, libsndfile's is a guess from the first frame. */
gboolean mg_header_mp3_has_length (GInputStream *stream);

/* Whether a FLAC file has a second header, as when two were joined. It reads the whole file. */
gboolean mg_header_flac_is_joined (GInputStream *stream);

/* The coding that a NIST SPHERE header names, or NULL. Free the result. */
char *mg_header_find_coding (GInputStream *stream);

/* Puts the true lengths into @bytes, which were read at @position. The file stays as it is. */
void mg_header_mend (const MgHeaderCheck *check, gint64 position, guchar *bytes, gsize size);
