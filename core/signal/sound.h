/* One channel of a recording, read from its file on demand, so that length costs no memory.
 * A sound never changes, and any thread may read it. */
#pragma once

#include "base/job.h"

/* Channels count from 1. These stand for none in particular. */
enum
{
  MG_CHANNEL_AUTO = -1, /* the mix if the channels are alike, else the loudest */
  MG_CHANNEL_MIX = 0,
};

typedef struct MgSound
{
  char *path;
  int rate;
  gint64 length; /* in samples */
  double duration;
  int n_channels;
  int channel;   /* never MG_CHANNEL_AUTO */
  int bits;      /* enough to write it again without loss: 16, 24, or 32 for floating point */
  char *warning; /* what was wrong with the file, for the user; usually NULL */

  float *samples; /* of a sound that has no file */

  /* Private, of one that has. */
  struct MgSoundSource *source;
  gboolean (*read) (const struct MgSound *sound, gint64 start, gint64 length, float *samples,
                    GError **error);
  void (*close) (struct MgSoundSource *source);
} MgSound;

/* Part of a sound, in memory. */
typedef struct
{
  float *samples;
  gint64 start; /* the place of samples[0] in the sound */
  int length;
  int rate;
} MgExcerpt;

/* @channel counts from 1, or is one of the two above. A compressed file may be decoded whole first,
 * which is slow. A sound opens whatever its suffix. NULL on error. */
MgSound *mg_sound_open (const char *path, int channel, const MgJob *job, GError **error);
/* A sound that has no file. It copies @samples; @name is for messages. */
MgSound *mg_sound_new (const char *name, const float *samples, gint64 length, int rate);
MgSound *mg_sound_ref (MgSound *sound);
void mg_sound_unref (MgSound *sound);

/* The sample nearest to @time, from 0 to the length. */
gint64 mg_sound_index (const MgSound *sound, double time);

/* Samples before the start and after the end are 0. This may wait for the disk. @start and @length
 * are in samples. */
gboolean mg_sound_read (const MgSound *sound, gint64 start, gint64 length, float *samples,
                        GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgSound, mg_sound_unref)
