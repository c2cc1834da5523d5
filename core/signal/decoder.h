/* One sound file through libsndfile, or else FFmpeg, with their known traps dealt with: once open,
 * the length is the true one and seeks are exact. Not thread-safe; signal/sound.h is. */
#pragma once

#include "base/job.h"

#include <sndfile.h>

typedef enum
{
  MG_DAMAGE_NONE,
  MG_DAMAGE_TRUNCATED,   /* the file holds less than its header says */
  MG_DAMAGE_UNDERSTATED, /* it holds more */
  MG_DAMAGE_GARBLED,     /* parts of it could not be decoded */
  MG_DAMAGE_UNFINISHED,  /* it goes on, but only FFmpeg could read the rest */
} MgDamage;

typedef struct MgDecoder MgDecoder;

/* Quick, except for formats without exact seeks, which are decoded to a temporary file. */
MgDecoder *mg_decoder_open (const char *path, const MgJob *job, GError **error);
void mg_decoder_free (MgDecoder *decoder);

/* The decoder owns the result. */
const SF_INFO *mg_decoder_get_info (const MgDecoder *decoder);
MgDamage mg_decoder_get_damage (const MgDecoder *decoder);

/* A video can have several tracks of sound. The first is read. */
int mg_decoder_count_tracks (const MgDecoder *decoder);

/* How to get FFmpeg, as a translated sentence. */
const char *mg_decoder_advise_ffmpeg (void);

/* Reads interleaved frames, which must lie within the file. @frames has room for @n_frames of all
 * channels. */
gboolean mg_decoder_read (MgDecoder *decoder, gint64 start, gint64 n_frames, float *frames);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgDecoder, mg_decoder_free)
