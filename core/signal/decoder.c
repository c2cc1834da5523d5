#include "signal/decoder.h"

#include "base/error.h"
#include "base/input.h"
#include "base/limits.h"
#include "base/simd.h"
#include "signal/ffmpeg.h"
#include "signal/header.h"

#include <glib/gstdio.h>
#include <string.h>

#define SPOOL_FRAMES 16384

/* What may be left of a compressed file that was read to its end: a closing tag, and padding. */
#define TAG_BYTES 128
#define PADDING_SECONDS 0.1

#define SHORTS_AT_ONCE 16384

struct MgDecoder
{
  GInputStream *stream;
  gint64 size;
  MgHeaderCheck header;
  SNDFILE *file;
  SF_INFO info;
  int n_tracks;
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

/* The error is libsndfile's own few words. */
static gboolean
open_file (MgDecoder *decoder, GError **error)
{
  static SF_VIRTUAL_IO io = { get_size, seek, read_bytes, NULL, get_position };

  seek (0, SEEK_SET, decoder);
  decoder->info = (SF_INFO){ 0 };
  G_LOCK (opening);
  decoder->file = sf_open_virtual (&io, SFM_READ, &decoder->info, decoder);
  if (decoder->file == NULL)
    g_set_error_literal (error, MG_ERROR, MG_ERROR_INVALID, sf_strerror (NULL));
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

static gboolean
is_flac (const MgDecoder *decoder)
{
  return (decoder->info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_FLAC;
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

static void
close_file (MgDecoder *decoder)
{
  g_clear_pointer (&decoder->file, sf_close);
  if (decoder->spool_path != NULL)
    g_unlink (decoder->spool_path);
  g_clear_pointer (&decoder->spool_path, g_free);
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

/* Gives the next frames, and returns how many: 0 at the end. */
typedef gint64 (*DecodeFunc) (gpointer source, float *frames, double *progress);

static gint64
decode_with_sndfile (gpointer source, float *frames, double *progress)
{
  MgDecoder *decoder = source;
  gint64 n_read = sf_readf_float (decoder->file, frames, SPOOL_FRAMES);

  if (n_read <= 0 && is_flac (decoder) && sf_error (decoder->file) != SF_ERR_NO_ERROR)
    decoder->header.damage = MG_DAMAGE_TRUNCATED;
  *progress = (double) get_position (decoder) / (double) decoder->size;
  return n_read;
}

static gint64
decode_with_ffmpeg (gpointer ffmpeg, float *frames, double *progress)
{
  *progress = mg_ffmpeg_get_progress (ffmpeg);
  return mg_ffmpeg_read (ffmpeg, frames, SPOOL_FRAMES);
}

/* Decodes all there is into a file, which is read from then on. */
static gboolean
spool (MgDecoder *decoder, DecodeFunc decode, gpointer source, const char *path, const MgJob *job,
       GError **error)
{
  g_autoptr (SNDFILE) copy = open_spool (decoder);
  g_autofree float *block = g_new (float, (gsize) SPOOL_FRAMES * decoder->info.channels);
  double progress = 0;
  gint64 n_read = 0;

  decoder->info.frames = 0;
  while ((n_read = decode (source, block, &progress)) > 0)
    {
      decoder->info.frames += n_read;
      if (copy == NULL || sf_writef_float (copy, block, n_read) != n_read)
        return mg_fail (error, MG_ERROR_UNWRITABLE, path, 0,
                        _ ("there is no room to decode it in %s."), g_get_tmp_dir ());
      if (!check_length (&decoder->info, decoder->info.frames, path, error)
          || !mg_job_advance (job, progress, error))
        return FALSE;
    }
  g_clear_pointer (&decoder->file, sf_close);
  decoder->file = g_steal_pointer (&copy);
  return TRUE;
}

/* A file that was written to a pipe has none. An Ogg file whose end is cut off claims the most. */
static gboolean
claims_length (MgDecoder *decoder)
{
  int container = decoder->info.format & SF_FORMAT_TYPEMASK;

  if (container == SF_FORMAT_MPEG)
    return mg_header_mp3_has_length (decoder->stream);
  return container == SF_FORMAT_OGG || decoder->info.frames != SF_COUNT_MAX;
}

static gboolean
spool_with_sndfile (MgDecoder *decoder, const char *path, const MgJob *job, GError **error)
{
  gint64 claimed = claims_length (decoder) ? decoder->info.frames : 0;

  close_file (decoder);
  if (!open_file (decoder, NULL))
    return mg_fail (error, MG_ERROR_UNREADABLE, path, 0, _ ("it has changed while it was read."));
  if (!spool (decoder, decode_with_sndfile, decoder, path, job, error))
    return FALSE;
  if ((double) decoder->info.frames < 0.99 * (double) claimed - 4096)
    decoder->header.damage = MG_DAMAGE_TRUNCATED;
  return TRUE;
}

/* libsndfile stops at the length that it has guessed, and at the end of the first of several files
 * that were joined. Call this when it has just read its last frame. */
static gboolean
has_stopped_short (MgDecoder *decoder)
{
  int container = decoder->info.format & SF_FORMAT_TYPEMASK;
  double seconds = (double) decoder->info.frames / decoder->info.samplerate;
  gint64 position = get_position (decoder);

  return (container == SF_FORMAT_MPEG || container == SF_FORMAT_OGG)
         && (double) (decoder->size - position - TAG_BYTES) * seconds
                >= PADDING_SECONDS * (double) position;
}

/* If ffmpeg finds no sound, that is no error here: there are then no frames. */
static gboolean
spool_with_ffmpeg (MgDecoder *decoder, const char *path, gboolean on_timeline,
                   MgFfmpegReport *report, const MgJob *job, GError **error)
{
  g_autoptr (MgFfmpeg) ffmpeg = mg_ffmpeg_start (path, on_timeline, error);

  close_file (decoder);
  decoder->info.frames = 0;
  if (ffmpeg == NULL)
    return FALSE;
  if (mg_ffmpeg_read_layout (ffmpeg, &decoder->info.samplerate, &decoder->info.channels)
      && !(check_layout (&decoder->info, path, error)
           && spool (decoder, decode_with_ffmpeg, ffmpeg, path, job, error)))
    return FALSE;
  *report = mg_ffmpeg_finish (ffmpeg);
  return TRUE;
}

/* ffmpeg complains of the joints. They do no harm, but in FLAC it drops some frames there. */
static gboolean
read_to_the_end (MgDecoder *decoder, const char *path, const MgJob *job, GError **error)
{
  MgFfmpegReport report = { 0 };

  if (!mg_ffmpeg_is_installed ())
    {
      decoder->header.damage = MG_DAMAGE_UNFINISHED;
      return TRUE;
    }
  if (!spool_with_ffmpeg (decoder, path, FALSE, &report, job, error))
    return FALSE;
  decoder->header.damage = report.gave_up || is_flac (decoder) ? MG_DAMAGE_GARBLED : MG_DAMAGE_NONE;
  return TRUE;
}

static gboolean
open_with_sndfile (MgDecoder *decoder, const char *path, const MgJob *job, GError **error)
{
  gint64 position = get_position (decoder);
  gboolean is_joined = is_flac (decoder) && mg_header_flac_is_joined (decoder->stream);

  seek (position, SEEK_SET, decoder);
  if (!check_layout (&decoder->info, path, error))
    return FALSE;
  consult_log (decoder);
  if ((is_joined || !is_trustworthy (decoder)) && !spool_with_sndfile (decoder, path, job, error))
    return FALSE;
  return !(is_joined || has_stopped_short (decoder)) || read_to_the_end (decoder, path, job, error);
}

const char *
mg_decoder_advise_ffmpeg (void)
{
  return _ ("Install FFmpeg, with “sudo apt install ffmpeg” or from ffmpeg.org.");
}

/* @report is NULL if there is no FFmpeg. @refusal is libsndfile's. */
static gboolean
explain_failure (MgDecoder *decoder, const char *path, const MgFfmpegReport *report,
                 const GError *refusal, GError **error)
{
  g_autofree char *coding = mg_header_find_coding (decoder->stream);
  const char *advice =
      report == NULL ? mg_decoder_advise_ffmpeg () : _ ("Convert it to WAV or FLAC.");

  if (coding == NULL && report != NULL && report->n_tracks > 0
      && !g_str_equal (report->coding, "none"))
    coding = g_strdup (report->coding);
  if (coding != NULL)
    return mg_fail (error, MG_ERROR_INVALID, path, 0,
                    _ ("its sound is coded as “%s”, and could not be decoded. %s"), coding, advice);
  if (report == NULL)
    return mg_fail (error, MG_ERROR_INVALID, path, 0,
                    _ ("cannot be read as sound: %s Is it from a phone, a browser or a camera? %s"),
                    refusal->message, advice);
  if (strstr (report->fault, "moov atom") != NULL)
    return mg_fail (
        error, MG_ERROR_INVALID, path, 0,
        _ ("its index is missing, as when recording or copying is cut short. Copy it again."));
  if (strstr (report->fault, "matches no streams") != NULL)
    return mg_fail (error, MG_ERROR_INVALID, path, 0, _ ("it has no track of sound."));
  return mg_fail (error, MG_ERROR_INVALID, path, 0, _ ("cannot be read as sound: %s %s"),
                  refusal->message, advice);
}

static gboolean
open_with_ffmpeg (MgDecoder *decoder, const char *path, const GError *refusal, const MgJob *job,
                  GError **error)
{
  MgFfmpegReport report = { 0 };

  if (!mg_ffmpeg_is_installed ())
    return explain_failure (decoder, path, NULL, refusal, error);
  decoder->info = (SF_INFO){ 0 };
  if (!spool_with_ffmpeg (decoder, path, TRUE, &report, job, error))
    return FALSE;
  if (decoder->info.frames == 0)
    return explain_failure (decoder, path, &report, refusal, error);
  decoder->n_tracks = report.n_tracks;
  if (report.ends_early)
    decoder->header.damage = MG_DAMAGE_TRUNCATED;
  else if (report.gave_up || *report.fault != '\0')
    decoder->header.damage = MG_DAMAGE_GARBLED;
  return TRUE;
}

MgDecoder *
mg_decoder_open (const char *path, const MgJob *job, GError **error)
{
  g_autoptr (MgDecoder) decoder = g_new0 (MgDecoder, 1);
  g_autoptr (GError) refusal = NULL;
  gboolean opened = FALSE;

  decoder->stream = (GInputStream *) mg_input_open (path, error);
  if (decoder->stream == NULL)
    return NULL;
  decoder->size = seek (0, SEEK_END, decoder);
  decoder->header = mg_header_check (decoder->stream, decoder->size);
  decoder->n_tracks = 1;

  if (decoder->size == 0)
    mg_set_file_error (error, MG_ERROR_INVALID, path, 0, _ ("the file is empty."));
  else if (open_file (decoder, &refusal))
    opened = open_with_sndfile (decoder, path, job, error);
  else
    opened = open_with_ffmpeg (decoder, path, refusal, job, error);
  if (!opened || !check_length (&decoder->info, decoder->info.frames, path, error))
    return NULL;
  return g_steal_pointer (&decoder);
}

void
mg_decoder_free (MgDecoder *decoder)
{
  close_file (decoder);
  g_clear_object (&decoder->stream);
  g_free (decoder);
}

int
mg_decoder_count_tracks (const MgDecoder *decoder)
{
  return decoder->n_tracks;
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

/* libsndfile would read these 4,096 at a time, and convert them one by one. */
MG_VECTORISED static gboolean
read_shorts (const MgDecoder *decoder, gint64 n_frames, float *frames)
{
  short block[SHORTS_AT_ONCE];

  while (n_frames > 0)
    {
      gint64 count = MIN (n_frames, SHORTS_AT_ONCE / decoder->info.channels);
      gint64 n_samples = count * decoder->info.channels;

      if (sf_readf_short (decoder->file, block, count) != count)
        return FALSE;
      for (gint64 i = 0; i < n_samples; i++)
        frames[i] = (float) block[i] / 32768;
      frames += n_samples;
      n_frames -= count;
    }
  return TRUE;
}

gboolean
mg_decoder_read (MgDecoder *decoder, gint64 start, gint64 n_frames, float *frames)
{
  if (sf_seek (decoder->file, start, SEEK_SET) != start)
    return FALSE;
  if ((decoder->info.format & SF_FORMAT_SUBMASK) == SF_FORMAT_PCM_16)
    return read_shorts (decoder, n_frames, frames);
  return sf_readf_float (decoder->file, frames, n_frames) == n_frames;
}
