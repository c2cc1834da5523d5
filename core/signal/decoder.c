#include "signal/decoder.h"

#include "base/error.h"
#include "base/input.h"
#include "base/limits.h"
#include "signal/header.h"

#include <glib/gstdio.h>
#include <string.h>

#define SPOOL_FRAMES 16384

struct MgDecoder
{
  GInputStream *stream;
  gint64 size;
  MgHeaderCheck header;
  SNDFILE *file;
  SF_INFO info;
  char *spool_path; /* only where the system cannot delete an open file */
};

/* libsndfile reads through these, so that it sees the mended header. */

static sf_count_t
get_size (void *data)
{
  return ((MgDecoder *) data)->size;
}

static sf_count_t
get_position (void *data)
{
  return g_seekable_tell (G_SEEKABLE (((MgDecoder *) data)->stream));
}

static sf_count_t
seek (sf_count_t offset, int whence, void *data)
{
  static const GSeekType types[] = {
    [SEEK_SET] = G_SEEK_SET, [SEEK_CUR] = G_SEEK_CUR, [SEEK_END] = G_SEEK_END
  };
  MgDecoder *decoder = data;

  if (!g_seekable_seek (G_SEEKABLE (decoder->stream), offset, types[whence], NULL, NULL))
    return -1;
  return get_position (data);
}

static sf_count_t
read_bytes (void *bytes, sf_count_t count, void *data)
{
  MgDecoder *decoder = data;
  gint64 position = decoder->header.n_patches > 0 ? get_position (data) : 0;
  gsize n_read = 0;

  g_input_stream_read_all (decoder->stream, bytes, (gsize) count, &n_read, NULL, NULL);
  mg_header_mend (&decoder->header, position, bytes, n_read);
  return (sf_count_t) n_read;
}

/* libsndfile keeps the error of a failed opening in a global. */
G_LOCK_DEFINE_STATIC (opening);

static gboolean
open_file (MgDecoder *decoder, const char *path, GError **error)
{
  static SF_VIRTUAL_IO io = { get_size, seek, read_bytes, NULL, get_position };

  if (decoder->size == 0)
    return mg_fail (error, MG_ERROR_INVALID, path, 0, _ ("the file is empty."));

  seek (0, SEEK_SET, decoder);
  decoder->info = (SF_INFO){ 0 };
  G_LOCK (opening);
  decoder->file = sf_open_virtual (&io, SFM_READ, &decoder->info, decoder);
  if (decoder->file == NULL)
    mg_set_file_error (error, MG_ERROR_INVALID, path, 0,
                       _ ("cannot be read as sound: %s Convert it to WAV or FLAC."),
                       sf_strerror (NULL));
  G_UNLOCK (opening);
  return decoder->file != NULL;
}

static gboolean
check_layout (const SF_INFO *info, const char *path, GError **error)
{
  if (info->channels > MG_MAX_CHANNELS)
    return mg_fail (error, MG_ERROR_LIMIT, path, 0,
                    _ ("it has %d channels, and the limit is %d. Extract the one you need."),
                    info->channels, MG_MAX_CHANNELS);
  if (info->samplerate < MG_MIN_RATE || info->samplerate > MG_MAX_RATE)
    return mg_fail (error, MG_ERROR_LIMIT, path, 0,
                    _ ("its rate is %d Hz, outside %d to %d Hz. Resample it."), info->samplerate,
                    MG_MIN_RATE, MG_MAX_RATE);
  return TRUE;
}

static gboolean
check_length (const SF_INFO *info, gint64 n_frames, const char *path, GError **error)
{
  if ((double) n_frames > MG_MAX_SECONDS * info->samplerate)
    return mg_fail (error, MG_ERROR_LIMIT, path, 0,
                    _ ("it lasts over %d hours, which is the limit. Cut it into parts."),
                    MG_MAX_HOURS);
  if (n_frames == 0)
    return mg_fail (error, MG_ERROR_INVALID, path, 0, _ ("the file has a header but no sound."));
  return TRUE;
}

/* libsndfile returns wrong samples after a seek in MP3 and Vorbis, and believes the length in the
 * header of a truncated FLAC. */
static gboolean
is_trustworthy (MgDecoder *decoder)
{
  int container = decoder->info.format & SF_FORMAT_TYPEMASK;
  int encoding = decoder->info.format & SF_FORMAT_SUBMASK;
  float last[MG_MAX_CHANNELS];

  if (container == SF_FORMAT_OGG || container == SF_FORMAT_MPEG
      || encoding == SF_FORMAT_MPEG_LAYER_III || !decoder->info.seekable)
    return FALSE;
  return decoder->info.frames == 0 || mg_decoder_read (decoder, decoder->info.frames - 1, 1, last);
}

/* For other containers, libsndfile notes in its log what a length should have been, or that the end
 * is missing. */
static void
consult_log (MgDecoder *decoder)
{
  int container = decoder->info.format & SF_FORMAT_TYPEMASK;
  char log[4096] = "";

  sf_command (decoder->file, SFC_GET_LOG_INFO, log, sizeof log);
  if ((container == SF_FORMAT_W64 || container == SF_FORMAT_RF64 || container == SF_FORMAT_AU
       || container == SF_FORMAT_CAF)
      && strstr (log, "(should be") != NULL)
    decoder->header.damage = MG_DAMAGE_TRUNCATED;
  if (container == SF_FORMAT_OGG && strstr (log, "lacks an end-of-stream") != NULL)
    decoder->header.damage = MG_DAMAGE_TRUNCATED;
}

static SNDFILE *
open_spool (MgDecoder *decoder)
{
  SF_INFO info = { .samplerate = decoder->info.samplerate,
                   .channels = decoder->info.channels,
                   .format = SF_FORMAT_RAW | SF_FORMAT_FLOAT };
  int descriptor = g_file_open_tmp ("melograph-XXXXXX", &decoder->spool_path, NULL);
  SNDFILE *spool = NULL;

  if (descriptor < 0)
    return NULL;
  if (g_unlink (decoder->spool_path) == 0)
    g_clear_pointer (&decoder->spool_path, g_free);
  G_LOCK (opening);
  spool = sf_open_fd (descriptor, SFM_RDWR, &info, SF_TRUE);
  G_UNLOCK (opening);
  return spool;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SNDFILE, sf_close)

/* Decodes from the start to the true end, into a file that is read from then on. */
static gboolean
spool (MgDecoder *decoder, const char *path, const MgJob *job, GError **error)
{
  g_autoptr (SNDFILE) copy = open_spool (decoder);
  g_autofree float *block = g_new (float, (gsize) SPOOL_FRAMES * decoder->info.channels);
  gint64 n_frames = 0;
  sf_count_t n_read = 0;

  g_clear_pointer (&decoder->file, sf_close);
  if (!open_file (decoder, path, error))
    return FALSE;
  while ((n_read = sf_readf_float (decoder->file, block, SPOOL_FRAMES)) > 0)
    {
      n_frames += n_read;
      if (copy == NULL || sf_writef_float (copy, block, n_read) != n_read)
        return mg_fail (error, MG_ERROR_UNWRITABLE, path, 0,
                        _ ("there is no room to decode it in %s."), g_get_tmp_dir ());
      if (!check_length (&decoder->info, n_frames, path, error)
          || !mg_job_advance (job, (double) get_position (decoder) / (double) decoder->size, error))
        return FALSE;
    }

  /* An MP3 without a length of its own gets an estimate, which may be a little long. */
  if ((double) n_frames < 0.99 * (double) decoder->info.frames - 4096)
    decoder->header.damage = MG_DAMAGE_TRUNCATED;
  decoder->info.frames = n_frames;
  sf_close (decoder->file);
  decoder->file = g_steal_pointer (&copy);
  return TRUE;
}

MgDecoder *
mg_decoder_open (const char *path, const MgJob *job, GError **error)
{
  g_autoptr (MgDecoder) decoder = g_new0 (MgDecoder, 1);

  decoder->stream = (GInputStream *) mg_input_open (path, error);
  if (decoder->stream == NULL)
    return NULL;
  decoder->size = seek (0, SEEK_END, decoder);
  decoder->header = mg_header_check (decoder->stream, decoder->size);

  if (!open_file (decoder, path, error) || !check_layout (&decoder->info, path, error))
    return NULL;
  consult_log (decoder);
  if (!(is_trustworthy (decoder) || spool (decoder, path, job, error))
      || !check_length (&decoder->info, decoder->info.frames, path, error))
    return NULL;
  return g_steal_pointer (&decoder);
}

void
mg_decoder_free (MgDecoder *decoder)
{
  g_clear_pointer (&decoder->file, sf_close);
  g_clear_object (&decoder->stream);
  if (decoder->spool_path != NULL)
    g_unlink (decoder->spool_path);
  g_free (decoder->spool_path);
  g_free (decoder);
}

const SF_INFO *
mg_decoder_get_info (const MgDecoder *decoder)
{
  return &decoder->info;
}

MgDamage
mg_decoder_get_damage (const MgDecoder *decoder)
{
  return decoder->header.damage;
}

gboolean
mg_decoder_read (MgDecoder *decoder, gint64 start, gint64 n_frames, float *frames)
{
  return sf_seek (decoder->file, start, SEEK_SET) == start
         && sf_readf_float (decoder->file, frames, n_frames) == n_frames;
}
