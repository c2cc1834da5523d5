/* The sounds of signal/sound.h that are read from a file. */
#include "base/error.h"
#include "base/limits.h"
#include "base/simd.h"
#include "signal/decoder.h"
#include "signal/sound.h"

#include <math.h>

/* The lock is held for one block at a time, so that playing need not wait for an analysis. */
#define BLOCK_SAMPLES 32768
#define N_PROBES 64

/* The mix is taken if it keeps this share of the loudest channel's power. */
#define MIX_POWER 0.7

struct MgSoundSource
{
  GMutex lock;
  MgDecoder *decoder;
  float block[BLOCK_SAMPLES];
};

static float
mix (const float *frame, int n_channels)
{
  float sum = 0;

  for (int i = 0; i < n_channels; i++)
    sum += frame[i];
  return sum / (float) n_channels;
}

static double
block_power (const float *block, gint64 n_frames, int n_channels, int channel)
{
  double sum = 0;
  double squares = 0;

  for (gint64 i = 0; i < n_frames; i++)
    {
      const float *frame = block + i * n_channels;
      double sample = channel == MG_CHANNEL_MIX ? mix (frame, n_channels) : frame[channel - 1];

      sum += sample;
      squares += sample * sample;
    }
  return squares - sum * sum / (double) n_frames;
}

/* Listens to blocks spread over the file. Mixing would drown speech that is on one channel only,
 * and cancel speech that is inverted on the other. */
static int
choose_channel (const MgSound *sound)
{
  gint64 n_frames = MIN (BLOCK_SAMPLES / sound->n_channels, sound->length);
  gint64 stride = MAX (n_frames, sound->length / N_PROBES);
  double power[MG_MAX_CHANNELS + 1] = { 0 };
  int loudest = 1;

  for (gint64 start = 0; start + n_frames <= sound->length; start += stride)
    if (mg_decoder_read (sound->source->decoder, start, n_frames, sound->source->block))
      for (int channel = 0; channel <= sound->n_channels; channel++)
        power[channel] += block_power (sound->source->block, n_frames, sound->n_channels, channel);

  for (int channel = 2; channel <= sound->n_channels; channel++)
    if (power[channel] > power[loudest])
      loudest = channel;
  return power[MG_CHANNEL_MIX] >= MIX_POWER * power[loudest] ? MG_CHANNEL_MIX : loudest;
}

static int
count_bits (int format)
{
  switch (format & SF_FORMAT_SUBMASK)
    {
    case SF_FORMAT_PCM_24:
    case SF_FORMAT_ALAC_20:
    case SF_FORMAT_ALAC_24:
      return 24;
    case SF_FORMAT_PCM_32:
    case SF_FORMAT_ALAC_32:
    case SF_FORMAT_FLOAT:
    case SF_FORMAT_DOUBLE:
      return 32;
    default:
      return 16;
    }
}

static char *
describe_damage (const MgSound *sound)
{
  g_autofree char *name = g_filename_display_basename (sound->path);

  switch (mg_decoder_get_damage (sound->source->decoder))
    {
    case MG_DAMAGE_TRUNCATED:
      return g_strdup_printf (_ ("%s is truncated. The %.2f s that are there were read."), name,
                              sound->duration);
    case MG_DAMAGE_UNDERSTATED:
      return g_strdup_printf (_ ("%s has a wrong length in its header. All its %.2f s were read."),
                              name, sound->duration);
    case MG_DAMAGE_GARBLED:
      return g_strdup_printf (_ ("%s is damaged. Some of its sound may be missing."), name);
    case MG_DAMAGE_UNFINISHED:
      return g_strdup_printf (_ ("Only the first %.2f s of %s could be read. %s"), sound->duration,
                              name, mg_decoder_advise_ffmpeg ());
    case MG_DAMAGE_NONE:
      break;
    }
  if (mg_decoder_count_tracks (sound->source->decoder) > 1)
    return g_strdup_printf (_ ("%s has several tracks of sound. The first was read."), name);
  return NULL;
}

static gboolean
read_block (const MgSound *sound, gint64 start, gint64 length, float *samples)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&sound->source->lock);
  const float *frame = sound->source->block;

  if (sound->n_channels == 1)
    return mg_decoder_read (sound->source->decoder, start, length, samples);
  if (!mg_decoder_read (sound->source->decoder, start, length, sound->source->block))
    return FALSE;
  for (gint64 i = 0; i < length; i++, frame += sound->n_channels)
    if (sound->channel == MG_CHANNEL_MIX)
      samples[i] = mix (frame, sound->n_channels);
    else
      samples[i] = frame[sound->channel - 1];
  return TRUE;
}

/* A floating-point file can hold NaN or infinity, and one of them would poison every sum. */
MG_VECTORISED static void
silence_non_numbers (float *samples, gint64 length)
{
  for (gint64 i = 0; i < length; i++)
    samples[i] = fabsf (samples[i]) < 1e10F ? samples[i] : 0;
}

static gboolean
read_file (const MgSound *sound, gint64 start, gint64 length, float *samples, GError **error)
{
  gint64 block = BLOCK_SAMPLES / sound->n_channels;

  for (gint64 i = 0; i < length; i += block)
    if (!read_block (sound, start + i, MIN (block, length - i), samples + i))
      return mg_fail (error, MG_ERROR_UNREADABLE, sound->path, 0,
                      _ ("reading failed at %.1f s. The file is damaged, or its disk has gone."),
                      (double) (start + i) / sound->rate);
  if (sound->bits == 32)
    silence_non_numbers (samples, length);
  return TRUE;
}

static void
close_file (struct MgSoundSource *source)
{
  mg_decoder_free (source->decoder);
  g_mutex_clear (&source->lock);
  g_free (source);
}

MgSound *
mg_sound_open (const char *path, int channel, const MgJob *job, GError **error)
{
  g_autoptr (MgDecoder) decoder = mg_decoder_open (path, job, error);
  const SF_INFO *info = NULL;
  MgSound *sound = NULL;

  if (decoder == NULL)
    return NULL;
  info = mg_decoder_get_info (decoder);
  if (channel > info->channels)
    {
      mg_set_file_error (error, MG_ERROR_INVALID, path, 0,
                         _ ("there is no channel %d: the last one is %d."), channel,
                         info->channels);
      return NULL;
    }

  sound = g_atomic_rc_box_new0 (MgSound);
  sound->path = g_strdup (path);
  sound->rate = info->samplerate;
  sound->length = info->frames;
  sound->duration = (double) info->frames / info->samplerate;
  sound->n_channels = info->channels;
  sound->bits = count_bits (info->format);
  sound->source = g_new (struct MgSoundSource, 1);
  sound->source->decoder = g_steal_pointer (&decoder);
  sound->read = read_file;
  sound->close = close_file;
  g_mutex_init (&sound->source->lock);
  sound->warning = describe_damage (sound);
  if (sound->n_channels == 1)
    sound->channel = 1;
  else if (channel == MG_CHANNEL_AUTO)
    sound->channel = choose_channel (sound);
  else
    sound->channel = channel;
  return sound;
}
