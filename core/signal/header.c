#include "signal/header.h"

#include <string.h>

#define MAX_CHUNKS 256
#define CHUNK_HEADER_BYTES 8

/* Programs that write to a pipe cannot know the length, and claim this much or more. */
#define UNKNOWN_LENGTH 0x7f000000

typedef struct
{
  char id[4];
  guint32 size;
} Chunk;

static gboolean
read_chunk (GInputStream *stream, gint64 position, gboolean big_endian, Chunk *chunk)
{
  gsize n_read = 0;

  if (!g_seekable_seek (G_SEEKABLE (stream), position, G_SEEK_SET, NULL, NULL)
      || !g_input_stream_read_all (stream, chunk, sizeof *chunk, &n_read, NULL, NULL)
      || n_read < sizeof *chunk)
    return FALSE;
  chunk->size = big_endian ? GUINT32_FROM_BE (chunk->size) : GUINT32_FROM_LE (chunk->size);
  return TRUE;
}

static gboolean
is (const Chunk *chunk, const char *id)
{
  return memcmp (chunk->id, id, strlen (id)) == 0;
}

static gboolean
is_metadata (GInputStream *stream, gint64 position, gint64 file_size, gboolean big_endian)
{
  Chunk chunk;

  if (!read_chunk (stream, position, big_endian, &chunk) || is (&chunk, "ID3")
      || is (&chunk, "TAG"))
    return TRUE;
  for (gsize i = 0; i < sizeof chunk.id; i++)
    if (!g_ascii_isprint (chunk.id[i]))
      return FALSE;
  return position + CHUNK_HEADER_BYTES + chunk.size <= file_size + 1;
}

/* Makes the chunk at @position reach the end of the file. */
static void
extend_chunk (MgHeaderCheck *check, gint64 position, gint64 file_size, gboolean big_endian)
{
  MgHeaderPatch *patch = &check->patches[check->n_patches++];
  guint32 size = (guint32) MIN (file_size - position - CHUNK_HEADER_BYTES, G_MAXUINT32);

  size = big_endian ? GUINT32_TO_BE (size) : GUINT32_TO_LE (size);
  patch->position = position + G_STRUCT_OFFSET (Chunk, size);
  memcpy (patch->bytes, &size, sizeof size);
}

MgHeaderCheck
mg_header_check (GInputStream *stream, gint64 file_size)
{
  MgHeaderCheck check = { 0 };
  gint64 position = CHUNK_HEADER_BYTES + 4; /* after "RIFF", a size and "WAVE" */
  gboolean big_endian = FALSE;
  Chunk chunk;

  if (!read_chunk (stream, 0, FALSE, &chunk) || !(is (&chunk, "RIFF") || is (&chunk, "FORM")))
    return check;
  big_endian = is (&chunk, "FORM");

  for (int i = 0; i < MAX_CHUNKS && read_chunk (stream, position, big_endian, &chunk); i++)
    {
      gint64 end = position + CHUNK_HEADER_BYTES + chunk.size;
      gint64 padded_end = end + chunk.size % 2;

      if (!is (&chunk, "data") && !is (&chunk, "SSND"))
        {
          position = padded_end;
          continue;
        }
      if (end > file_size && chunk.size < UNKNOWN_LENGTH)
        check.damage = MG_DAMAGE_TRUNCATED;
      else if (!is_metadata (stream, padded_end, file_size, big_endian)
               && !is_metadata (stream, end, file_size, big_endian))
        {
          check.damage = MG_DAMAGE_UNDERSTATED;
          extend_chunk (&check, 0, file_size, big_endian);
          extend_chunk (&check, position, file_size, big_endian);
        }
      break;
    }
  return check;
}

void
mg_header_mend (const MgHeaderCheck *check, gint64 position, guchar *bytes, gsize size)
{
  for (const MgHeaderPatch *patch = check->patches; patch < check->patches + check->n_patches;
       patch++)
    for (int i = 0; i < (int) sizeof patch->bytes; i++)
      {
        gint64 offset = patch->position + i - position;

        if (offset >= 0 && offset < (gint64) size)
          bytes[offset] = patch->bytes[i];
      }
}
