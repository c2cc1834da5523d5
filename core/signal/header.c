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
  if (is (&chunk, "RIFF") || is (&chunk, "FORM"))
    return FALSE; /* another recording has been joined to this one */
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

/* As a string: zero bytes become spaces. */
static void
read_text (GInputStream *stream, gint64 position, char *text, gsize size)
{
  gsize n_read = 0;

  if (g_seekable_seek (G_SEEKABLE (stream), position, G_SEEK_SET, NULL, NULL))
    g_input_stream_read_all (stream, text, size - 1, &n_read, NULL, NULL);
  for (gsize i = 0; i < n_read; i++)
    if (text[i] == '\0')
      text[i] = ' ';
  text[n_read] = '\0';
}

/* An ID3v2 tag has ten bytes of header, which end with its size, seven bits to a byte. */
static gint64
skip_id3_tag (GInputStream *stream)
{
  guchar header[10] = { 0 };
  gint64 size = 0;

  if (!g_seekable_seek (G_SEEKABLE (stream), 0, G_SEEK_SET, NULL, NULL)
      || !g_input_stream_read_all (stream, header, sizeof header, NULL, NULL, NULL)
      || memcmp (header, "ID3", 3) != 0)
    return 0;
  for (gsize i = sizeof header - 4; i < sizeof header; i++)
    size = size << 7 | (header[i] & 0x7f);
  return size + (gint64) sizeof header;
}

gboolean
mg_header_mp3_has_length (GInputStream *stream)
{
  char frame[64];

  read_text (stream, skip_id3_tag (stream), frame, sizeof frame);
  return strstr (frame, "Xing") != NULL || strstr (frame, "Info") != NULL;
}

gboolean
mg_header_flac_is_joined (GInputStream *stream)
{
  /* The format's mark, and the start of the 34 bytes that describe a stream. */
  const guint64 header = G_GUINT64_CONSTANT (0x664c614300000022);
  const guint64 last_block_flag = 0x80000000;
  guchar block[16384];
  guint64 recent = 0;
  gssize size = 0;

  if (!g_seekable_seek (G_SEEKABLE (stream), skip_id3_tag (stream) + 1, G_SEEK_SET, NULL, NULL))
    return FALSE;
  while ((size = g_input_stream_read (stream, block, sizeof block, NULL, NULL)) > 0)
    for (gssize i = 0; i < size; i++)
      {
        recent = recent << 8 | block[i];
        if ((recent & ~last_block_flag) == header)
          return TRUE;
      }
  return FALSE;
}

char *
mg_header_find_coding (GInputStream *stream)
{
  char header[1024];
  const char *field = NULL;

  read_text (stream, 0, header, sizeof header);
  if (g_str_has_prefix (header, "NIST_1A"))
    field = strstr (header, "\nsample_coding -s");
  if (field == NULL)
    return NULL;
  field += strlen ("\nsample_coding -s");
  field += strspn (field, "0123456789 ");
  return g_utf8_make_valid (field, (gssize) MIN (strcspn (field, "\n"), 40));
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
