#include "signal/encoder.h"

#include "base/error.h"
#include "base/path.h"

#include <sndfile.h>
#include <unistd.h>

struct MgEncoder
{
  char *path;
  MgOutput *output;
  SNDFILE *file;
  GError *write_error; /* the first */
};

/* libsndfile does not report a failure of the last writes of FLAC and Ogg, so it writes through
 * these. */

static sf_count_t
seek (sf_count_t offset, int whence, void *data)
{
  return lseek (mg_output_get_descriptor (((MgEncoder *) data)->output), offset, whence);
}

static sf_count_t
get_position (void *data)
{
  return seek (0, SEEK_CUR, data);
}

static sf_count_t
get_size (void *data)
{
  sf_count_t position = get_position (data);
  sf_count_t size = seek (0, SEEK_END, data);

  seek (position, SEEK_SET, data);
  return size;
}

static sf_count_t
write_bytes (const void *bytes, sf_count_t size, void *data)
{
  MgEncoder *encoder = data;
  GError **error = encoder->write_error == NULL ? &encoder->write_error : NULL;

  if (!mg_output_append (encoder->output, bytes, (gsize) size, error))
    return 0;
  return size;
}

static int
choose_format (const char *path, int bits)
{
  int pcm = bits == 16 ? SF_FORMAT_PCM_16 : SF_FORMAT_PCM_24;

  if (mg_path_has_suffix (path, ".wav"))
    return SF_FORMAT_WAV | (bits == 32 ? SF_FORMAT_FLOAT : pcm);
  if (mg_path_has_suffix (path, ".flac"))
    return SF_FORMAT_FLAC | pcm;
  if (mg_path_has_suffix (path, ".aiff") || mg_path_has_suffix (path, ".aif"))
    return SF_FORMAT_AIFF | pcm;
  if (mg_path_has_suffix (path, ".ogg"))
    return SF_FORMAT_OGG | SF_FORMAT_VORBIS;
  return 0;
}

static gboolean
fail (const MgEncoder *encoder, const char *cause, GError **error)
{
  if (encoder->write_error != NULL)
    {
      g_propagate_error (error, g_error_copy (encoder->write_error));
      return FALSE;
    }
  return mg_fail (error, MG_ERROR_UNWRITABLE, encoder->path, 0,
                  _ ("cannot be written (%s). Nothing was changed; choose another place."), cause);
}

MgEncoder *
mg_encoder_begin (const char *path, int rate, int bits, MgWriteMode mode, GError **error)
{
  static SF_VIRTUAL_IO io = { get_size, seek, NULL, write_bytes, get_position };
  SF_INFO info = { .samplerate = rate, .channels = 1, .format = choose_format (path, bits) };
  g_autoptr (MgEncoder) encoder = g_new0 (MgEncoder, 1);

  g_return_val_if_fail (bits == 16 || bits == 24 || bits == 32, NULL);

  if (info.format == 0)
    {
      mg_set_file_error (error, MG_ERROR_INVALID, path, 0,
                         _ ("the name of a sound must end in .wav, .flac, .aiff or .ogg."));
      return NULL;
    }
  encoder->path = g_strdup (path);
  encoder->output = mg_output_begin (path, mode, error);
  if (encoder->output == NULL)
    return NULL;
  encoder->file = sf_open_virtual (&io, SFM_WRITE, &info, encoder);
  if (encoder->file == NULL)
    {
      fail (encoder, sf_strerror (NULL), error);
      return NULL;
    }

  /* Clip rather than wrap round; and leave out the peak chunk, which holds the time of day. */
  sf_command (encoder->file, SFC_SET_UPDATE_HEADER_AUTO, NULL, mode == MG_WRITE_LIVE);
  sf_command (encoder->file, SFC_SET_CLIPPING, NULL, SF_TRUE);
  sf_command (encoder->file, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE);
  return g_steal_pointer (&encoder);
}

gboolean
mg_encoder_append (MgEncoder *encoder, const float *samples, gint64 length, GError **error)
{
  if (sf_writef_float (encoder->file, samples, length) != length || encoder->write_error != NULL)
    return fail (encoder, sf_strerror (encoder->file), error);
  return TRUE;
}

gboolean
mg_encoder_commit (MgEncoder *encoder, GError **error)
{
  int status = sf_close (g_steal_pointer (&encoder->file));

  if (status != SF_ERR_NO_ERROR || encoder->write_error != NULL)
    return fail (encoder, sf_error_number (status), error);
  return mg_output_commit (encoder->output, error);
}

void
mg_encoder_free (MgEncoder *encoder)
{
  g_clear_pointer (&encoder->file, sf_close);
  g_clear_pointer (&encoder->output, mg_output_free);
  g_clear_error (&encoder->write_error);
  g_free (encoder->path);
  g_free (encoder);
}
